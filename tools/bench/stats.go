package bench

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// A Figure summarises one measure over the runs of a [Cell]. An unfinished run counts with what it had
// spent when it stopped, which makes the mean a lower bound.
type Figure struct {
	Mean        float64 `json:"mean"`
	MeanIsBound bool    `json:"mean_is_bound"`
	// Interval is half the width of the mean's 95% interval by Student's t. It needs two observations.
	Interval      *float64 `json:"interval,omitempty"`
	Median        float64  `json:"median"`
	MedianIsBound bool     `json:"median_is_bound"`
	// FinishedMean leaves out the unfinished runs, as some papers do.
	FinishedMean *float64 `json:"finished_mean,omitempty"`
	Published    *float64 `json:"published,omitempty"`
	// Test compares the algorithm with the experiment's first.
	Test *SignTest `json:"test,omitempty"`
}

// A SignTest is the exact two-sided sign test on paired observations. Unlike tests on the sizes of
// differences, it stays valid when runs hit a limit: a pair counts only if its smaller figure is exact.
type SignTest struct {
	Lower  int     `json:"lower"`  // pairs in which this algorithm is below the first
	Higher int     `json:"higher"` // and above it
	Tied   int     `json:"tied"`   // equal, or not to be told apart because of a limit
	P      float64 `json:"p"`
}

// An observation is a value, or a lower bound on one.
type observation struct {
	value   float64
	isBound bool
}

// observe returns independent observations, in the order of the jobs. Runs on one problem are alike, so
// each problem gives their mean, unless there is only one problem.
func observe(jobs []*job, m measure) []observation {
	var groups [][]*job
	place := map[*instance]int{}
	for _, j := range jobs {
		if _, known := place[j.instance]; !known {
			place[j.instance], groups = len(groups), append(groups, nil)
		}
		groups[place[j.instance]] = append(groups[place[j.instance]], j)
	}
	if len(groups) == 1 {
		groups = slices.Collect(slices.Chunk(jobs, 1))
	}
	observations := make([]observation, len(groups))
	for i, group := range groups {
		o := &observations[i]
		for _, j := range group {
			o.value, o.isBound = o.value+m.of(j.row), o.isBound || !m.exact(j.row)
		}
		o.value /= float64(len(group))
	}
	return observations
}

// describe summarises at least one job, and all must have the measure.
func describe(jobs []*job, m measure) Figure {
	var all, finished, unbounded, independent []float64
	for _, j := range jobs {
		value := m.of(j.row)
		if all = append(all, value); m.exact(j.row) {
			finished = append(finished, value)
		} else {
			value = math.Inf(1)
		}
		unbounded = append(unbounded, value)
	}
	f := Figure{Mean: stat.Mean(all, nil), MeanIsBound: len(finished) < len(all), Median: median(all)}
	f.MedianIsBound = median(unbounded) != f.Median
	if len(finished) > 0 {
		f.FinishedMean = new(stat.Mean(finished, nil))
	}
	for _, o := range observe(jobs, m) {
		independent = append(independent, o.value)
	}
	if n := float64(len(independent)); n > 1 {
		t := distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(0.975)
		f.Interval = new(t * stat.StdErr(stat.StdDev(independent, nil), n))
	}
	return f
}

func signTest(these, first []observation) *SignTest {
	test := &SignTest{P: 1}
	for i, a := range these {
		switch b := first[i]; {
		case a.value < b.value && !a.isBound:
			test.Lower++
		case a.value > b.value && !b.isBound:
			test.Higher++
		default:
			test.Tied++
		}
	}
	if n := test.Lower + test.Higher; n > 0 {
		test.P = min(1, 2*distuv.Binomial{N: float64(n), P: 0.5}.CDF(float64(min(test.Lower, test.Higher))))
	}
	return test
}
