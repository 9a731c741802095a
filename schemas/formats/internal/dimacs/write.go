package dimacs

import (
	"fmt"
	"strconv"

	"github.com/parley-csp/parley/schemas/formats/internal/flat"
	"github.com/parley-csp/parley/schemas/problem"
)

// An encoding gives a variable of two values one Boolean, and any other variable one for each value.
type encoding struct {
	domains []*problem.Domain
	first   []int // by variable
	top     int64

	text    []byte
	clauses int
}

// RenderWCNF states a valid problem as weighted clauses with a p line, and says what of it the file lacks.
func RenderWCNF(p *problem.Problem) (text []byte, lost []string, err error) {
	listed, err := flat.Of(p)
	if err != nil {
		return nil, nil, err
	}
	e := &encoding{domains: p.Domains(), top: 1 + listed.Constant}
	for _, f := range listed.Functions {
		for _, c := range f.Cases {
			// The top must pass all soft weights together, which the reader holds to the limit on totals too.
			if c.Cost != flat.Forbidden {
				e.top += c.Cost
			}
			if e.top > problem.MaxCost {
				return nil, nil, &problem.Error{Line: f.Line, Cause: fmt.Sprintf("as WCNF the weights would add up past the limit of %d", int64(problem.MaxCost)), Fix: "write .wcsp instead"}
			}
		}
	}
	booleans, renamed := 0, false
	for i, x := range p.Variables {
		size := x.Domain.Len()
		e.first = append(e.first, booleans+1)
		if size > MaxWeighted || e.clauses+size*(size-1)/2 > MaxWeighted || booleans+size > problem.MaxVariables {
			return nil, nil, flat.TooLarge(x.Line, 1)
		}
		if size == 2 {
			if booleans++; x.Name != "x"+strconv.Itoa(booleans) || x.Domain.At(0) != problem.Int(0) || !x.Domain.IsRange() {
				text, renamed = fmt.Appendf(text, "c x%d: %q is %s, and otherwise %s\n", booleans, x.Name, x.Domain.At(1).Quoted(), x.Domain.At(0).Quoted()), true
			}
			continue
		}
		for v := range int32(size) {
			booleans++
			text, renamed = fmt.Appendf(text, "c x%d: %q is %s\n", booleans, x.Name, x.Domain.At(v).Quoted()), true
		}
		e.oneValue(i)
	}
	if listed.Constant > 0 {
		e.clause(listed.Constant, nil)
	}
	for _, f := range listed.Functions {
		if e.function(f); e.clauses > MaxWeighted {
			return nil, nil, flat.TooLarge(f.Line, len(f.Scope))
		}
	}
	if lost = listed.Unstated(p); renamed {
		lost = append(lost, "the format has only the Booleans x1, x2 and so on, so comments in the file say which value each stands for")
	}
	if o := p.Objective; o.Limited {
		lost = append(lost, fmt.Sprintf("the format has no limit on the total, so the file also allows plans that are no better than %s", o.Show(o.Limit)))
	}
	return append(fmt.Appendf(text, "p wcnf %d %d %d\n", booleans, e.clauses, e.top), e.text...), lost, nil
}

// literal says that variable x has the value at an index.
func (e *encoding) literal(x int, v int32) int {
	if e.domains[x].Len() == 2 {
		return e.first[x] * int(2*v-1)
	}
	return e.first[x] + int(v)
}

func (e *encoding) oneValue(x int) {
	var some []int
	for v := range int32(e.domains[x].Len()) {
		for _, earlier := range some {
			e.clause(flat.Forbidden, []int{-earlier, -e.literal(x, v)})
		}
		some = append(some, e.literal(x, v))
	}
	e.clause(flat.Forbidden, some)
}

func (e *encoding) function(f flat.Function) {
	var literals []int
	for _, c := range f.Cases {
		if c.Cost == 0 {
			continue
		}
		literals = literals[:0]
		for position, v := range c.Values {
			literals = append(literals, -e.literal(f.Scope[position], v))
		}
		e.clause(c.Cost, literals)
	}
}

func (e *encoding) clause(weight int64, literals []int) {
	e.clauses, e.text = e.clauses+1, strconv.AppendInt(e.text, min(weight, e.top), 10)
	for _, literal := range literals {
		e.text = strconv.AppendInt(append(e.text, ' '), int64(literal), 10)
	}
	e.text = append(e.text, " 0\n"...)
}
