package wire

import (
	"cmp"
	"iter"
	"math"

	"github.com/parley-csp/parley/schemas/internal/model"
	"github.com/parley-csp/parley/schemas/problem"
)

// A Term is a number at an agent's interface: one of its variables, or its subtotal in a shared sum.
// A variable's number is its value or, if its declared domain has a string, the index of its value.
type Term struct {
	Agent problem.AgentID
	// Index is that of the variable. For a subtotal it is the number of the shared constraint.
	Index int32
	// Sum is 0 for a variable. Otherwise it says which of the constraint's comparisons, from 1, has the sum,
	// or which kind of cost term this is.
	Sum int32
}

// The Sum of a cost term, in the order that plans rank by them. With an Index of 0 the term is the agent's
// total of that kind. With a higher one it is a share of that total: the costs on some of its other terms.
const (
	MovesSum    int32 = math.MaxInt32 - 3 + iota // how many of its variables move from an earlier plan
	OwnCostsSum                                  // its private costs, when the objective is fair
	CostsSum                                     // all costs that it counts, those of OwnCostsSum included
)

// IsCost reports whether the term is a cost term, which only a [Priced] field may have.
func (t Term) IsCost() bool { return t.Sum >= MovesSum }

// TermOf returns the term for a variable.
func TermOf(x problem.VarID) Term { return Term{Agent: x.Agent, Index: x.Index} }

// Variable returns the variable that the term is, or false for a subtotal.
func (t Term) Variable() (problem.VarID, bool) {
	return problem.VarID{Agent: t.Agent, Index: t.Index}, t.Sum == 0
}

// Compare orders terms by agent, and an agent's variables before its subtotals.
func (t Term) Compare(u Term) int {
	return cmp.Or(cmp.Compare(t.Agent, u.Agent), cmp.Compare(t.Sum, u.Sum), cmp.Compare(t.Index, u.Index))
}

// Open is the upper end of a range that has none, and -Open the lower.
const Open = problem.MaxInt

// A Bound puts a term between Lo and Hi, both included.
type Bound struct {
	Term   Term
	Lo, Hi int64
}

// Condition returns the condition that the bound holds.
func (b Bound) Condition() Condition {
	return Condition{Sum: []Summand{{Factor: 1, Term: b.Term}}, Lo: b.Lo, Hi: b.Hi}
}

// A Summand is a multiple of a term.
type Summand struct {
	Factor int64
	Term   Term
}

// A Condition puts a sum between Lo and Hi, both included.
type Condition struct {
	Sum    []Summand
	Lo, Hi int64
}

// A Cut lists conditions that cannot all hold.
type Cut []Condition

// Shared holds constraints that several agents know, and so nothing private.
type Shared struct {
	Variables   []problem.Declaration // only their IDs and domains travel
	Constraints []problem.Constraint  // their scopes index Variables
}

// The roles of bounds and cuts. Bounds may also be [Own]: the sender's terms lie within them now.
const (
	// Asked bounds are a request or a question to their terms' owner. They claim nothing.
	Asked Role = "asked"
	// Excluded bounds are on the sender's variables. Every value within them fails its private restrictions.
	Excluded Role = "excluded"
	// Rest bounds name a subtotal of the receiver, and hold the total of the other agents' in that sum.
	Rest Role = "rest"
	// Refused cuts are on the sender's terms, and follow from its allowed values and the constraints
	// that it alone knows.
	Refused Role = "refused"
	// Public bounds and cuts follow from declared domains and the shared constraints that the sender knows.
	Public Role = "public"
	// Priced bounds and cuts may have cost terms, and variables of the sender's or the receiver's shared costs.
	// A bound on the sender's cost term says where that lies, and any other bound is a request. A cut follows
	// from the sender's own constraints and costs. No verdict rests on them but a bound on the total.
	Priced Role = "priced"
)

// Terms yields every term that the field names. A term may come more than once.
func (d *Datum) Terms() iter.Seq[Term] {
	return func(yield func(Term) bool) {
		more := true
		for _, b := range d.Bounds {
			more = more && yield(b.Term)
		}
		for _, cut := range d.Cuts {
			for _, c := range cut {
				for _, s := range c.Sum {
					more = more && yield(s.Term)
				}
			}
		}
		for _, x := range d.Shared.Variables {
			more = more && yield(TermOf(x.ID))
		}
	}
}

func (f *Fields) number(p *int64) {
	if f.mode == encoding {
		f.w.Int(*p)
	} else {
		*p = f.r.Int(-Open, Open)
	}
}

// ends visits a range, with nil for an open end.
func (f *Fields) ends(lo, hi *int64) {
	end := func(p *int64, open int64) {
		switch {
		case f.mode == encoding && *p == open:
			f.w.Nil()
		case f.mode == decoding && f.r.Nil():
			*p = open
		default:
			f.number(p)
		}
	}
	end(lo, -Open)
	if end(hi, Open); f.mode == decoding && *lo > *hi {
		f.r.Failf("the range %d..%d is empty", *lo, *hi)
	}
}

func (f *Fields) term(role Role, p *Term) {
	if f.agent(&p.Agent); f.mode == encoding {
		f.w.Int(int64(p.Index))
		f.w.Int(int64(p.Sum))
		return
	}
	p.Index, p.Sum = int32(f.r.Index(math.MaxInt32)), int32(f.r.Index(math.MaxInt32))
	if (role == Own || role == Excluded || role == Refused) && p.Agent != f.sender {
		f.r.Failf("agent %d speaks for a term of agent %d", f.sender, p.Agent)
	}
	if role == Excluded && p.Sum != 0 || role == Rest && p.Sum == 0 || role != Priced && p.IsCost() {
		f.r.Failf("the role %s does not suit the term", role)
	}
}

// Bounds declares a list of terms with a range for each, and what the message claims about them.
func (f *Fields) Bounds(name string, role Role, p *[]Bound) {
	if !f.declared(name, TypeBounds, role) {
		rows(f, p, 5, func(b *Bound) {
			f.term(role, &b.Term)
			f.ends(&b.Lo, &b.Hi)
		})
	}
}

// Cuts declares a list of cuts, and what they follow from.
func (f *Fields) Cuts(name string, role Role, p *[]Cut) {
	if f.declared(name, TypeCuts, role) {
		return
	}
	rows(f, p, 1, func(cut *Cut) {
		rows(f, (*[]Condition)(cut), 3, func(c *Condition) {
			rows(f, &c.Sum, 4, func(s *Summand) {
				f.number(&s.Factor)
				f.term(role, &s.Term)
			})
			f.ends(&c.Lo, &c.Hi)
		})
	})
}

// Shared declares variables with their declared domains, and shared constraints on them.
func (f *Fields) Shared(name string, p *Shared) {
	switch {
	case f.declared(name, TypeShared, ""):
	case f.mode == encoding:
		model.WriteShared(f.w, p.Variables, p.Constraints)
	default:
		p.Variables, p.Constraints = model.ReadShared(f.r, f.agents)
	}
}
