package leak

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/parley-csp/parley/internal/claims"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// This file has the rules for fields of costs, and for the costs in a part.

// A figure sums up one field of costs. The recording has the numbers themselves.
type figure struct {
	label           // where it stood
	from            problem.AgentID
	count, infinite int
	lo, hi          int64
	beside          []problem.Literal // the first few values, or variables with no value
}

// A label is a field of one kind of message.
type label struct {
	kind, field string
	role        wire.Role
}

// A ledger numbers each distinct figure, and stores it once, in a few bytes.
type ledger struct {
	numbering
	labels []label
}

func (c *ledger) number(f figure) int32 {
	place := slices.Index(c.labels, f.label)
	if place < 0 {
		place, c.labels = len(c.labels), append(c.labels, f.label)
	}
	c.key = c.key[:0]
	put := func(numbers ...int64) {
		for _, n := range numbers {
			c.key = binary.AppendVarint(c.key, n)
		}
	}
	put(int64(place), int64(f.from), int64(f.count), int64(f.infinite), f.lo, f.hi)
	for _, l := range f.beside {
		put(int64(l.Var.Agent), int64(l.Var.Index), int64(l.Value))
	}
	return c.intern()
}

func (c *ledger) at(number int32) figure {
	rest := []byte(c.keys[number])
	next := func() int64 {
		n, size := binary.Varint(rest)
		rest = rest[size:]
		return n
	}
	f := figure{label: c.labels[next()], from: problem.AgentID(next()), count: int(next()), infinite: int(next()), lo: next(), hi: next()}
	for len(rest) > 0 {
		f.beside = append(f.beside, problem.Literal{Var: problem.VarID{Agent: problem.AgentID(next()), Index: int32(next())}, Value: int32(next())})
	}
	return f
}

// readFigures notes the fields of costs in the present message.
func (a *analysis) readFigures(kind *wire.Kind, content *wire.Content) error {
	const mostBeside = 8
	m := &a.message
	for costs := range claims.AllFigures(content) {
		f := figure{label: label{kind.Name, costs.Name, costs.Role}, from: m.from, count: len(costs.Costs)}
		f.lo, f.hi, f.infinite = costs.Extent()
		for _, x := range costs.Variables() {
			if _, declared := a.Directory.Lookup(x); !declared {
				return errUndeclared
			}
			f.beside = append(f.beside, problem.Literal{Var: x, Value: problem.Unassigned})
		}
		if f.beside = append(f.beside, costs.Values()...); len(f.beside) > mostBeside {
			f.beside = f.beside[:mostBeside]
		}
		m.figures = append(m.figures, a.figures.number(f))
		m.refuses = m.refuses || f.infinite > 0 && costs.Type != wire.TypeTable
	}
	return nil
}

// hearCosts takes in a message's fields of costs. The same number counts each time, as it may be that of other values.
func (d *dossier) hearCosts(m *message) {
	for _, number := range m.figures {
		d.figures = append(d.figures, claim{m.seq, number})
	}
}

func (p *Pair) countCosts() {
	for _, c := range p.dossier.figures {
		f := p.observer.figures.at(c.number)
		if p.InfiniteCosts += f.infinite; f.role == wire.Own {
			p.Costs += f.count
		} else {
			p.CostTotals += f.count
		}
	}
	p.functionFacts(func(Fact) bool { p.CostFunctions++; return true })
	p.remainderFacts(func(Fact) bool { p.Costs++; return true })
}

func (p Pair) figureFacts(yield func(Fact) bool) bool {
	unit := claims.Unit(p.observer.objective())
	for _, c := range p.dossier.figures {
		told := p.observer.figures.at(c.number)
		f := p.fact(CostTotal, source{c.seq, told.from})
		if told.role == wire.Own {
			f.Kind = Cost
		}
		f.Numbers = told.count
		f.Conditions = []string{fmt.Sprintf("%q in %q at %s%s", told.field, told.kind, claims.Numbers(told.count, told.lo, told.hi, told.infinite), unit)}
		for _, l := range told.beside {
			if l.Value == problem.Unassigned {
				f.Variables = append(f.Variables, p.term(l))
			} else {
				f.Values = append(f.Values, p.term(l))
			}
		}
		if !yield(f) {
			return false
		}
	}
	return true
}

// functionFacts yields the costs in a shipped part that the observer did not know.
func (p Pair) functionFacts(yield func(Fact) bool) bool {
	o, part := p.observer, p.dossier.part
	if part == nil {
		return true
	}
	for _, c := range part.Costs {
		if !c.Private && (o.members == nil || slices.ContainsFunc(c.Scope, func(x int) bool { return o.includes(part.Variables[x].ID.Agent) })) {
			continue
		}
		f := p.fact(SharedCost, p.dossier.shipped)
		if c.Move {
			f.Kind = KeptValue
		} else if c.Private {
			f.Kind = PrivateCost
		}
		for _, x := range c.Scope {
			f.Variables = append(f.Variables, p.term(problem.Literal{Var: part.Variables[x].ID, Value: problem.Unassigned}))
		}
		if !yield(f) {
			return false
		}
	}
	return true
}

func (a *analysis) objective() problem.Objective { return a.Public[0].Objective }

// costSentence completes "A learned " for a fact on costs.
func (f Fact) costSentence() string {
	about := ""
	if beside := slices.Concat(f.Variables, f.Values); len(beside) > 0 {
		about = ", for " + listed(beside)
	}
	on := " on " + listed(f.Variables)
	if len(f.Variables) == 0 {
		on = ", a constant"
	}
	conditions := claims.Together(f.Conditions)
	switch f.Kind {
	case Cost:
		if f.Numbers > 0 {
			return "from " + f.Subject + "'s own costs, " + conditions + about
		}
		return "that " + f.Subject + " has " + conditions
	case CostTotal:
		if f.Numbers == 0 {
			conditions = "that it wanted " + conditions
		}
		return "from the costs of " + f.Subject + " and those who reported to it, " + conditions + about
	case CostCut:
		return "from " + f.Subject + "'s costs that it cannot have " + conditions
	case PrivateCost:
		return "the whole of " + f.Subject + "'s private cost" + on
	case SharedCost:
		return "the whole of " + f.Subject + "'s shared cost" + on
	case KeptValue:
		return "the value of " + listed(f.Variables) + " in " + f.Subject + "'s earlier plan"
	default: // a standing or a remainder, which has its words ready
		return conditions
	}
}
