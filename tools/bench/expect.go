package bench

import (
	"fmt"
	"maps"
	"math"
	"slices"
)

// Shares of runs, which may be published and expected like measures.
const (
	finishedShare = "finished"
	solvedShare   = "solved"
)

// An Expectation is a claim about means, which must hold on each problem that On selects. It sets one of
// Below, AtMost and Finishes.
type Expectation struct {
	Say     string `yaml:"say"`
	Measure string `yaml:"measure"`
	On      string `yaml:"on"` // selects problems
	Of      string `yaml:"of"` // selects algorithms
	// Below selects the algorithms with higher means. Each is compared with those of Of that differ
	// from it only in what the two selectors name.
	Below string `yaml:"below"`
	// AtMost bounds the mean, as a multiple of the published one.
	AtMost float64 `yaml:"at-most"`
	// Finishes is the least share of runs that reach a verdict. It needs no measure.
	Finishes float64 `yaml:"finishes"`
	// Known says why the claim is known not to hold. It is then reported, and is no failure.
	Known string `yaml:"known"`
}

// A Finding says whether an [Expectation] held.
type Finding struct {
	Say        string   `json:"say"`
	Holds      bool     `json:"holds"`
	Cases      int      `json:"cases"`
	Exceptions []string `json:"exceptions,omitempty"`
	Known      string   `json:"known,omitempty"`
}

type figureID struct {
	cellID
	measure string
}

func (p *plan) figure(id cellID, measure string) *float64 {
	if value, known := p.published[figureID{id, measure}]; known {
		return &value
	}
	return nil
}

func (p *plan) planPublished() error {
	p.published = map[figureID]float64{}
	for _, on := range slices.Sorted(maps.Keys(p.Published)) {
		_, points, err := pick(p, on, p.points)
		if err != nil {
			return err
		} else if len(points) > 1 {
			return p.fault(on, "%q selects %d problems; add words so that it selects one", on, len(points))
		}
		for _, of := range slices.Sorted(maps.Keys(p.Published[on])) {
			_, arms, err := pick(p, of, p.arms)
			if err != nil {
				return err
			}
			for name, value := range p.Published[on][of] {
				if name != finishedShare && name != solvedShare && !slices.Contains(Measures(), name) {
					_, err := p.measure(name)
					return err
				}
				if !(value >= 0) || math.IsInf(value, 0) {
					return p.fault(on, "the published %s cannot be %v; write a number, 0 or more", name, value)
				}
				for _, a := range arms {
					p.published[figureID{cellID{points[0], a}, name}] = value
				}
			}
		}
	}
	return nil
}

// A claim is an expectation with its cases spelled out.
type claim struct {
	Expectation
	measure measure
	cases   []comparison
}

type comparison struct {
	cellID
	rival *arm // for Below
}

func (p *plan) planClaims() error {
	for _, x := range p.Expect {
		forms := slices.DeleteFunc([]bool{x.Below != "", x.AtMost > 0, x.Finishes > 0}, func(set bool) bool { return !set })
		if x.Say == "" || len(forms) != 1 || x.Finishes > 1 {
			return p.fault("expect", "an expectation needs say, and one of below, at-most and finishes (a share, up to 1)")
		}
		m, err := p.measure(x.Measure)
		if err != nil && x.Finishes == 0 {
			return err
		}
		c, err := p.spellOut(x, m)
		if err != nil {
			return err
		}
		if len(c.cases) == 0 {
			return p.fault(x.Say, "%q compares nothing; check that the figures are published, or that the algorithms differ only as of and below say", x.Say)
		}
		p.claims = append(p.claims, c)
	}
	return nil
}

func (p *plan) spellOut(x Expectation, m measure) (claim, error) {
	c := claim{Expectation: x, measure: m}
	_, points, err := pick(p, x.On, p.points)
	if err != nil {
		return c, err
	}
	of, arms, err := pick(p, x.Of, p.arms)
	if err != nil {
		return c, err
	}
	below, rivals, err := pick(p, x.Below, p.arms)
	if err != nil {
		return c, err
	}
	for _, at := range points {
		for _, a := range arms {
			id := cellID{at, a}
			if x.Finishes > 0 || x.AtMost > 0 && p.figure(id, x.Measure) != nil {
				c.cases = append(c.cases, comparison{cellID: id})
			}
			for _, rival := range rivals {
				differs := func(s setting) bool {
					other := rival.get(s.key)
					return !of.has(s.key) && !below.has(s.key) && other != "" && other != s.value
				}
				if x.Below != "" && rival != a && !slices.ContainsFunc(a.variant, differs) {
					c.cases = append(c.cases, comparison{id, rival})
				}
			}
		}
	}
	return c, nil
}

// judge tests the claims on the cells that there are, as a reduced experiment lacks some.
func (p *plan) judge(cells map[cellID]Cell, groups map[cellID][]*job) (findings []Finding) {
	for _, c := range p.claims {
		finding := Finding{Say: c.Say, Known: c.Known}
		for _, x := range c.cases {
			cell, ran := cells[x.cellID]
			rival, rivalRan := cells[cellID{x.point, x.rival}]
			if !ran || x.rival != nil && !rivalRan {
				continue
			}
			finding.Cases++
			test := func() *SignTest {
				these, those := paired(c.measure.among(groups[x.cellID]), c.measure.among(groups[cellID{x.point, x.rival}]))
				return signTest(observe(these, c.measure), observe(those, c.measure))
			}
			if objection := c.objection(cell, rival, test); objection != "" {
				finding.Exceptions = append(finding.Exceptions, fmt.Sprintf("%s on %s %s", cell.ShortAlgorithm, cell.ShortProblem, objection))
			}
		}
		if finding.Holds = len(finding.Exceptions) == 0; finding.Cases > 0 {
			findings = append(findings, finding)
		}
	}
	return findings
}

// significance is the p below which a sign test counts as evidence.
const significance = 0.05

// objection says why a case fails. A mean that is only a lower bound is not known to be below anything,
// so the paired runs must then show it too.
func (c *claim) objection(cell, rival Cell, signs func() *SignTest) string {
	f, measured := cell.Figures[c.Measure]
	unfinished := fmt.Sprintf("finished %d of %d runs", cell.Solved-cell.CutShort+cell.Unsatisfiable, cell.Runs)
	switch {
	case c.Finishes > 0:
		if cell.Finished < c.Finishes {
			return unfinished
		}
	case c.Measure == costMeasure && (!measured || cell.Solved < cell.Runs): // the mean would leave out its worst runs
		return "has runs with no plan, or no costs"
	case c.Measure == costMeasure && c.AtMost == 0 && rival.Solved == 0: // any plan is better than none
	case c.AtMost > 0:
		// A paper that also stopped runs has a mean of the same kind.
		if f.MeanIsBound && (cell.PublishedFinished == nil || *cell.PublishedFinished == 1) {
			return unfinished
		}
		if most := c.AtMost * *f.Published; f.Mean > most {
			return fmt.Sprintf("has %.2f times the published %s", f.Mean / *f.Published, c.Measure) + f.doubt(most)
		}
	default:
		if other := rival.Figures[c.Measure].Mean; f.Mean >= other {
			return fmt.Sprintf("has %.6g, and %s has %.6g", f.Mean, rival.ShortAlgorithm, other) + f.doubt(other)
		}
		if !f.MeanIsBound {
			break
		}
		if test := signs(); test.Lower <= test.Higher || test.P >= significance {
			return fmt.Sprintf("%s, and is below %s in %d of the pairs and above it in %d", unfinished, rival.ShortAlgorithm, test.Lower, test.Higher)
		}
	}
	return ""
}

// doubt remarks on a mean that is past a bound by less than its interval.
func (f Figure) doubt(bound float64) string {
	if f.Interval == nil || *f.Interval == 0 || f.Mean-*f.Interval > bound {
		return ""
	}
	return "; that may be chance, so try more trials"
}
