package bench

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"time"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
	"github.com/parley-csp/parley/tools/solve"
)

// A Course is how the total of a run's best plan changed, in the file's own units and sense.
type Course struct {
	Maximises bool   `json:"maximises,omitempty"`
	Plans     []Plan `json:"plans"` // a few hundred at most, with the first and the last
}

// A Plan is one point of a [Course].
type Plan struct {
	Cycles  int     `json:"cycles"`
	Seconds float64 `json:"seconds"`
	Cost    float64 `json:"cost"`
}

// follow returns the course of a run that is about to start, and what fills it in. Both are nil without costs.
func follow(task *problem.Problem) (*Course, func(wire.Standing, record.Stats)) {
	const most = 400
	o, began := task.Objective, time.Now()
	if o.Sense == problem.Satisfy {
		return nil, nil
	}
	c := &Course{Maximises: o.Sense == problem.Maximise, Plans: []Plan{}}
	return c, func(s wire.Standing, stats record.Stats) {
		cost, _ := numeric(record.Amount(o.Show(s.Cost)))
		if !s.HasPlan(len(task.Agents)) || len(c.Plans) > 0 && c.Plans[len(c.Plans)-1].Cost == cost {
			return
		}
		if c.Plans = append(c.Plans, Plan{stats.Cycles, time.Since(began).Round(time.Microsecond).Seconds(), cost}); len(c.Plans) > most {
			for i := range most/2 + 1 {
				c.Plans[i] = c.Plans[2*i]
			}
			c.Plans = c.Plans[:most/2+1]
		}
	}
}

func numeric(a record.Amount) (float64, bool) {
	x, err := strconv.ParseFloat(string(a), 64)
	return x, err == nil
}

const costMeasure = "cost"

func (r *Row) hasCost() bool {
	_, known := numeric(r.Cost)
	return known && r.Status == record.Solved
}

func (r *Row) claimsOptimum() bool {
	return r.Status == record.Solved && r.Optimal != nil && *r.Optimal
}

// betters reports, exactly, whether one total is better than another of the same run's problem.
func (r *Row) betters(a, b record.Amount) bool {
	x, knowsA := new(big.Rat).SetString(string(a))
	y, knowsB := new(big.Rat).SetString(string(b))
	if !knowsA || !knowsB || r.Course == nil {
		return false
	}
	return x.Cmp(y) != 0 && x.Cmp(y) > 0 == r.Course.Maximises
}

// holdTo marks the run as wrong if someone's plan is better than its bound.
func (r *Row) holdTo(cost record.Amount, by string) {
	if !r.faulty() && r.betters(cost, r.Bound) {
		r.Status, r.Checked = wrong, false
		r.Reason = fmt.Sprintf("it reported that no plan is better than %s, but %s found one that comes to %s", r.Bound, by, cost)
	}
}

// crossCheckBounds holds each run's bound to the best plan that any run found for the same problem.
func crossCheckBounds(jobs []*job) {
	type posing struct {
		*instance
		*point
	}
	best := map[posing]*job{}
	for _, j := range jobs {
		key := posing{j.instance, j.posed()}
		if j.row != nil && j.row.hasCost() && (best[key] == nil || j.row.betters(j.row.Cost, best[key].row.Cost)) {
			best[key] = j
		}
	}
	for _, j := range jobs {
		if by := best[posing{j.instance, j.posed()}]; by != nil && j.row != nil {
			j.row.holdTo(by.row.Cost, by.arm.String())
		}
	}
}

// noteCosts makes cost a measure if some run had one, and then the first to show unless others were chosen.
func (p *plan) noteCosts(jobs []*job) {
	p.costs = slices.ContainsFunc(jobs, func(j *job) bool { return j.row != nil && j.row.Course != nil })
	if m, err := p.measure(costMeasure); err == nil && p.costs && p.showsDefaults {
		p.shown = slices.Insert(p.shown, 0, m)
	}
}

// An axis is what a course is plotted against.
type axis struct {
	name string
	at   func(Plan) float64
	end  func(*Row) float64
}

func (p *plan) axes() []axis {
	axes := []axis{{"seconds", func(at Plan) float64 { return at.Seconds }, func(r *Row) float64 { return r.Seconds }}}
	if p.Bus == solve.Sim { // which counts from 0, and the scale may be logarithmic
		axes = append(axes, axis{"cycles", func(at Plan) float64 { return float64(max(at.Cycles, 1)) }, func(r *Row) float64 { return float64(max(r.Cycles, 1)) }})
	}
	return axes
}

// courseChart has each arm's mean total over the runs that found a plan, from when the last of them did.
func (p *plan) courseChart(groups map[cellID][]*job, at *point, by axis) *chart {
	c := &chart{title: at.label, x: by.name, y: "total of the best plan so far", joined: true, stepped: true}
	for i, a := range p.arms {
		jobs := groups[cellID{at, a}]
		var courses [][]Plan
		var moments []float64
		var first, last float64
		for _, j := range jobs {
			if r := j.row; r.hasCost() && r.Course != nil && len(r.Course.Plans) > 0 {
				courses, first, last = append(courses, r.Course.Plans), max(first, by.at(r.Course.Plans[0])), max(last, by.end(r))
				for _, plan := range r.Course.Plans {
					moments = append(moments, by.at(plan))
				}
			}
		}
		s := series{name: a.short, number: i}
		if len(courses) < len(jobs) {
			s.name += fmt.Sprintf(" (%d of %d with a plan)", len(courses), len(jobs))
		}
		if len(jobs) > 1 {
			c.y = "mean total of the best plan so far"
		}
		moments = slices.DeleteFunc(append(moments, last), func(x float64) bool { return x < first || courses == nil })
		slices.Sort(moments)
		moments = slices.Compact(moments)
		for n, x := range moments {
			const mostMarks = 300
			if n%(1+len(moments)/mostMarks) == 0 || n >= len(moments)-2 {
				s.marks = append(s.marks, mark{x: x, y: meanAt(courses, by, x)})
			}
		}
		c.series = append(c.series, s)
	}
	return c
}

// meanAt returns the mean total at a moment by which every course has begun.
func meanAt(courses [][]Plan, by axis, x float64) (mean float64) {
	for _, plans := range courses {
		after, _ := slices.BinarySearchFunc(plans, x, func(at Plan, x float64) int { return cmp.Or(cmp.Compare(by.at(at), x), -1) })
		mean += plans[max(after, 1)-1].Cost / float64(len(courses))
	}
	return mean
}
