package report

import (
	"strconv"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
	"github.com/parley-csp/parley/tools/recorder"
)

// A course is how an optimisation's cost and bound changed, as far as a view shows.
type course struct {
	groups  map[problem.AgentID]wire.Standing // by who speaks for them
	total   wire.Standing
	changes []change
	stride  int // of the changes that are kept, less one
	skipped int
}

type change struct {
	wire.Standing
	time moment
}

// note takes in a step. The latest change is always kept, and the rest thin out evenly as they grow many.
func (c *course) note(e *recorder.Event, now moment) {
	const most = 600
	if e.Standing == (wire.Standing{}) {
		return
	}
	if c.groups == nil {
		c.groups = map[problem.AgentID]wire.Standing{}
	}
	c.total, c.groups[e.Agent] = c.total.Plus(e.Standing).Minus(c.groups[e.Agent]), e.Standing
	if len(c.changes) > 1 && c.skipped < c.stride {
		c.changes, c.skipped = c.changes[:len(c.changes)-1], c.skipped+1
	} else {
		c.skipped = 0
	}
	if c.changes = append(c.changes, change{c.total, now}); len(c.changes) > most {
		for i := range most/2 + 1 {
			c.changes[i] = c.changes[2*i]
		}
		c.changes, c.stride = c.changes[:most/2+1], 2*c.stride+1
	}
}

// A mark is a point of the chart of costs. Amounts are text, as a script's numbers might not hold them exactly.
type mark struct {
	Time  int64  `json:"time"`
	Cost  string `json:"cost,omitempty"`
	Bound string `json:"bound,omitempty"`
}

// marks returns the changes that cover everyone in view. A party knows only of a group for which it speaks.
func (c *course) marks(v *view, by clock) []mark {
	o, marks := v.Problem.Objective, []mark{}
	covers := func(agents int64) bool { return agents == int64(len(v.public)) || v.isParty() && agents > 0 }
	for _, s := range c.changes {
		m := mark{Time: by.read(s.time)}
		if covers(s.Planned) {
			m.Cost = o.Show(s.Cost)
		}
		if covers(s.Bounded) {
			m.Bound = o.Show(s.Bound)
		}
		if m.Cost+m.Bound != "" && o.Sense != problem.Satisfy {
			marks = append(marks, m)
		}
	}
	return marks
}

// A score is what a plan comes to, as far as a view shows.
type score struct {
	cost, bound record.Amount
	optimal     *bool
	own         map[problem.AgentID]string // of each party whose private costs are in view, with all their values
	moved       []string                   // nil unless an earlier plan is in view
}

func (v *view) score(result record.Result) score {
	s := score{cost: result.Cost, bound: result.Bound, optimal: result.Optimal, own: map[problem.AgentID]string{}}
	if result.Status != record.Solved {
		return s
	}
	whole := v.Problem.Score(result.Assignment)
	for id, total := range whole.Own {
		if v.owns(id) && !whole.Short[id] {
			s.own[id] = v.Problem.Objective.Show(total)
		}
	}
	kept := map[string]bool{}
	for _, c := range v.Problem.Costs {
		if c.Move && v.owns(c.Owner) {
			kept[v.Problem.Variables[c.Scope[0]].Name], s.moved = true, []string{}
		}
	}
	for _, name := range whole.Moved {
		if kept[name] {
			s.moved = append(s.moved, name)
		}
	}
	return s
}

// known returns an amount from a recording, unless it is no number.
func known(a record.Amount) (string, bool) {
	_, err := strconv.ParseFloat(string(a), 64)
	return tidy(string(a), longestName), err == nil
}

// appraise adds to the verdict how good the plan is.
func (s *summary) appraise(f *findings) {
	cost, hasCost := known(f.cost)
	bound, hasBound := known(f.bound)
	if hasCost {
		s.Standing += " Its total is " + cost + "."
	}
	switch {
	case f.optimal == nil || f.status == record.Unsatisfiable:
	case *f.optimal:
		s.Verdict = "The best plan was found"
		s.Standing += " The agents proved that no plan is better."
	case hasBound && f.status == record.Solved:
		s.Standing += " A better plan may exist, but none better than " + bound + "."
	case hasBound:
		s.Standing += " No plan is better than " + bound + "."
	case f.status == record.Solved:
		s.Standing += " A better plan may exist."
	}
}
