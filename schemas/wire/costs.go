package wire

import (
	"math"

	"github.com/parley-csp/parley/schemas/problem"
)

// Infinite is the cost of what is forbidden. Any other cost in a message is at most [MaxCost] in magnitude.
const (
	Infinite = Open
	MaxCost  = 1 << 58
)

// The roles of costs. They may also be [Own]: they come from costs and constraints that the sender knows,
// and from no figure that another agent has sent.
const (
	// Total costs add up, or are derived from, figures of several agents.
	Total Role = "total"
)

// Tuples are rows of values for some variables.
type Tuples struct {
	Vars   []problem.VarID
	Values []int32 // the rows one after another, each as long as Vars
}

// Len returns the number of rows. With no variables there are none.
func (t *Tuples) Len() int { return len(t.Values) / max(len(t.Vars), 1) }

// Row returns one row.
func (t *Tuples) Row(i int) []int32 { return t.Values[i*len(t.Vars):][:len(t.Vars)] }

// distinct appends each literal that the rows have, once.
func (t *Tuples) distinct(dst []problem.Literal) []problem.Literal {
	const small = 64
	for column, x := range t.Vars {
		var low uint64
		high := map[int32]bool{}
		for i := column; i < len(t.Values); i += len(t.Vars) {
			switch v := t.Values[i]; {
			case v < small && low&(1<<v) == 0:
				low, dst = low|1<<v, append(dst, problem.Literal{Var: x, Value: v})
			case v >= small && !high[v]:
				high[v], dst = true, append(dst, problem.Literal{Var: x, Value: v})
			}
		}
	}
	return dst
}

func (f *Fields) cost(p *int64) {
	switch {
	case f.mode == encoding && *p == Infinite:
		f.w.Nil()
	case f.mode == encoding:
		f.w.Int(*p)
	case f.r.Nil():
		*p = Infinite
	default:
		*p = f.r.Int(-MaxCost, MaxCost)
	}
}

// Cost declares a number that tells something of what values cost, such as a total, a bound or a gain.
func (f *Fields) Cost(name string, role Role, p *int64) {
	if !f.declared(name, TypeCost, role) {
		f.cost(p)
	}
}

// Costs declares a list of such numbers.
func (f *Fields) Costs(name string, role Role, p *[]int64) {
	if !f.declared(name, TypeCosts, role) {
		rows(f, p, 1, f.cost)
	}
}

// Tuples declares rows of values, each of which its owner allows. The receiver must check the values
// against the domains.
func (f *Fields) Tuples(name string, p *Tuples) {
	if f.declared(name, TypeTuples, Possible) {
		return
	}
	f.tuple(2)
	rows(f, &p.Vars, 2, f.variable)
	rows(f, &p.Values, 1, func(v *int32) {
		if f.mode == encoding {
			f.w.Int(int64(*v))
		} else {
			*v = int32(f.r.Index(math.MaxInt32))
		}
	})
	if f.mode == decoding && p.Len()*len(p.Vars) != len(p.Values) {
		f.r.Failf("%d values do not make rows of %d", len(p.Values), len(p.Vars))
	}
}

// A Standing is how far an optimisation has come. One agent speaks for each connected group, and the
// standings of groups add up. Costs are in the objective's units.
type Standing struct {
	Planned int64 `json:"planned,omitempty"` // agents that have a plan to fall back on
	Cost    int64 `json:"cost,omitempty"`    // of their plan
	Bounded int64 `json:"bounded,omitempty"` // agents for which a bound is proved
	// Bound is a total that no plan of theirs is below. With a ranked objective there is none until the
	// earlier ranks are proved, and it holds among the plans that are best in those.
	Bound int64 `json:"bound,omitempty"`
}

// Plus returns the standing of two sets of agents together.
func (s Standing) Plus(other Standing) Standing {
	return Standing{s.Planned + other.Planned, s.Cost + other.Cost, s.Bounded + other.Bounded, s.Bound + other.Bound}
}

// Minus reverses [Standing.Plus].
func (s Standing) Minus(other Standing) Standing {
	return s.Plus(Standing{-other.Planned, -other.Cost, -other.Bounded, -other.Bound})
}

// HasPlan reports whether all of so many agents have a plan.
func (s Standing) HasPlan(agents int) bool { return s.Planned == int64(agents) }

// HasBound reports whether the bound covers all of so many agents.
func (s Standing) HasBound(agents int) bool { return s.Bounded == int64(agents) }

// Refutes reports whether the bound leaves no plan below the objective's limit.
func (s Standing) Refutes(o problem.Objective, agents int) bool {
	return o.Limited && !o.Ranked() && s.HasBound(agents) && s.Bound >= o.Limit
}

// Suffices reports whether the plan is within a gap above 0, and below any limit of the objective.
func (s Standing) Suffices(o problem.Objective, gap float64, agents int) bool {
	return gap > 0 && s.Within(gap, agents) && (!o.Limited || s.Cost < o.Limit)
}

// Within reports whether the cost is proved to be at most a share of its own size above the least.
// With a gap of 0, the plan is optimal.
func (s Standing) Within(gap float64, agents int) bool {
	return s.HasPlan(agents) && s.HasBound(agents) && (s.Bound >= s.Cost || float64(s.Cost-s.Bound) <= gap*float64(max(s.Cost, -s.Cost)))
}
