package wire

import (
	"math"

	"github.com/parley-csp/parley/schemas/problem"
)

// A Table gives a cost to each combination of some declared values, which their owners need not allow.
//
// An [Infinite] cost claims that its combination is a [Nogood]. Any other claims that the sender has allowed
// values that fit the combination, by each constraint on one of its variables and another agent's in the table.
type Table struct {
	Axes []Axis
	// Costs go by combination, with the last axis changing fastest. A table with none asks for them,
	// and claims nothing.
	Costs []int64
}

// An Axis is a run of a variable's declared values, by their indices.
type Axis struct {
	Var          problem.VarID
	First, Count int32
}

// Table declares a table of costs.
func (f *Fields) Table(name string, p *Table) {
	if f.declared(name, TypeTable, Total) {
		return
	}
	f.tuple(2)
	rows(f, &p.Axes, 4, f.axis)
	rows(f, &p.Costs, 1, f.cost)
	if f.mode != decoding || f.r.Err() != nil || len(p.Costs) == 0 {
		return
	}
	combinations := int64(1)
	for _, axis := range p.Axes {
		combinations = min(combinations*int64(axis.Count), math.MaxInt32)
	}
	if combinations != int64(len(p.Costs)) {
		f.r.Failf("%d costs do not fill a table", len(p.Costs))
	}
}

func (f *Fields) axis(p *Axis) {
	if f.variable(&p.Var); f.mode == encoding {
		f.w.Int(int64(p.First))
		f.w.Int(int64(p.Count))
		return
	}
	p.First = int32(f.r.Index(problem.MaxDomainSize))
	p.Count = int32(f.r.Int(1, problem.MaxDomainSize))
	if f.receiver != nil {
		if x, known := f.receiver.Find(p.Var); known && int(p.First+p.Count) > f.receiver.Variables[x].Domain.Len() {
			f.r.Failf("a table goes outside the domain of %q", f.receiver.Variables[x].Name)
		}
	}
}

// table shows each axis by its first and last value, and then the costs.
func (s *shower) table(dst []byte, t *Table) []byte {
	dst = showAll(s, s.either(dst, "(", `{"axes":`), t.Axes, func(dst []byte, axis Axis) []byte {
		x, declared := s.directory.Lookup(axis.Var)
		if axis.Count == 1 || !declared || int(axis.First+axis.Count) > x.Domain.Len() {
			return s.literal(dst, problem.Literal{Var: axis.Var, Value: axis.First})
		}
		dst = s.value(s.either(s.unclosed(dst, axis.Var), " in ", `,"from":`), x.Domain.At(axis.First))
		return s.either(s.value(s.either(dst, "..", `,"to":`), x.Domain.At(axis.First+axis.Count-1)), "", "}")
	})
	return s.either(showAll(s, s.either(dst, ": ", `,"costs":`), t.Costs, s.cost), ")", "}")
}
