package bench

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strconv"
)

// A chart is what to draw, apart from how.
type chart struct {
	title, x, y string
	series      []series
	diagonal    bool // both axes have one scale, and the line of equality is drawn
	joined      bool
	stepped     bool // each y holds until the next mark
	counted     bool // x is a count of runs, up to the most that there were
	most        int
}

// A series belongs to one arm, whose number chooses its colour and shape.
type series struct {
	name      string
	number    int
	marks     []mark
	published []mark
}

type mark struct {
	x, y, interval float64
	isBound        bool
}

// charts yields the plots by name. No name has any of the user's text.
func (p *plan) charts(groups map[cellID][]*job) iter.Seq2[string, *chart] {
	return func(yield func(string, *chart) bool) {
		offer := func(name string, c *chart) bool {
			return !slices.ContainsFunc(c.series, func(s series) bool { return len(s.marks) > 0 }) || yield(name, c)
		}
		for i, at := range p.points {
			for _, by := range p.axes() {
				if !offer(fmt.Sprintf("%s-%s-%d", costMeasure, by.name, i+1), p.courseChart(groups, at, by)) {
					return
				}
			}
		}
		for _, m := range p.shown {
			if m.name != costMeasure && !offer(m.name+"-finished", p.finishedChart(groups, m)) || !offer(m.name+"-published", p.publishedChart(groups, m)) {
				return
			}
			for i, sweep := range p.sweeps() {
				if !offer(fmt.Sprintf("%s-sweep-%d", m.name, i+1), p.sweepChart(groups, m, sweep)) {
					return
				}
			}
		}
	}
}

// finishedChart sorts each arm's finished runs by cost, so a curve that stops short shows runs that hit a limit.
func (p *plan) finishedChart(groups map[cellID][]*job, m measure) *chart {
	const mostMarks = 200
	c := &chart{title: cmp.Or(p.Title, p.Name), x: "runs finished", y: m.name + " allowed for a run", joined: true, counted: true}
	for i, a := range p.arms {
		jobs := groups[cellID{nil, a}]
		var costs []float64
		for _, j := range jobs {
			if j.row.finished() {
				costs = append(costs, m.of(j.row))
			}
		}
		slices.Sort(costs)
		s := series{name: fmt.Sprintf("%s (%d of %d)", a.short, len(costs), len(jobs)), number: i}
		for rank, cost := range costs {
			if rank%(1+len(costs)/mostMarks) == 0 || rank == len(costs)-1 {
				s.marks = append(s.marks, mark{x: float64(rank + 1), y: cost})
			}
		}
		c.series, c.most = append(c.series, s), max(c.most, len(jobs))
	}
	return c
}

func meanMark(x float64, jobs []*job, m measure) mark {
	f := describe(m.among(jobs), m)
	return mark{x: x, y: f.Mean, interval: *cmp.Or(f.Interval, new(0.0)), isBound: f.MeanIsBound}
}

func (p *plan) publishedChart(groups map[cellID][]*job, m measure) *chart {
	c := &chart{title: cmp.Or(p.Title, p.Name), x: "published " + m.name, y: "measured " + m.name, diagonal: true}
	for i, a := range p.arms {
		s := series{name: a.short, number: i}
		for _, at := range p.points {
			id := cellID{at, a}
			if published := p.figure(id, m.name); published != nil && len(m.among(groups[id])) > 0 {
				s.marks = append(s.marks, meanMark(*published, groups[id], m))
			}
		}
		if len(s.marks) > 0 {
			c.series = append(c.series, s)
		}
	}
	return c
}

// rest is what a point has in common with the others along its axis.
func (at *point) rest() string {
	return at.without(func(s setting) bool { return s.key == at.axis }).String()
}

// sweeps returns the sets of points that differ only along their axis.
func (p *plan) sweeps() (sweeps [][]*point) {
	for _, at := range p.points {
		if at.axis == "" {
			continue
		}
		i := slices.IndexFunc(sweeps, func(s []*point) bool { return s[0].axis == at.axis && s[0].rest() == at.rest() })
		if i < 0 {
			i, sweeps = len(sweeps), append(sweeps, nil)
		}
		sweeps[i] = append(sweeps[i], at)
	}
	return slices.DeleteFunc(sweeps, func(s []*point) bool { return len(s) < 2 })
}

func (p *plan) sweepChart(groups map[cellID][]*job, m measure, sweep []*point) *chart {
	c := &chart{title: sweep[0].rest(), x: sweep[0].axis, y: "mean " + m.name, joined: true}
	place := func(at *point) float64 {
		x, _ := strconv.ParseFloat(at.get(at.axis), 64) // the generator has accepted it
		return x
	}
	slices.SortFunc(sweep, func(a, b *point) int { return cmp.Compare(place(a), place(b)) })
	for i, a := range p.arms {
		s := series{name: a.short, number: i}
		for _, at := range sweep {
			id := cellID{at, a}
			if len(m.among(groups[id])) > 0 {
				s.marks = append(s.marks, meanMark(place(at), groups[id], m))
			}
			if published := p.figure(id, m.name); published != nil {
				s.published = append(s.published, mark{x: place(at), y: *published})
			}
		}
		c.series = append(c.series, s)
	}
	return c
}
