// Package model is the msgpack form of problems and parts, which docs/protocol.md describes.
// Constraints travel as data. A domain or relation that is used again is written once, and
// afterwards named by its number.
package model

import (
	"github.com/parley-csp/parley/schemas/internal/pack"
	"github.com/parley-csp/parley/schemas/problem"
)

// The first element of a domain or a relation says which kind it is.
const (
	tagRange = iota
	tagList
	tagTimes
)

const (
	tagExpr = iota
	tagTable
	tagAllDifferent
	tagAutomaton
	tagCircuit
	tagNoOverlap
	tagCumulative
)

// A problem that optimises has its objective and costs in one more field.
const problemFields, costedProblemFields = 4, 5

// A wide part has its ranges in one more field. One that optimises has that field or nil, and then its costs.
const partFields, widePartFields, costedPartFields = 5, 6, 7

// A variable has one more field if it lasts.
const variableFields, lastingVariableFields = 5, 6

// An agent has two more fields if it caps its cuts or subtotals.
const agentFields, cappedAgentFields = 4, 6

// shared stands for the owner of a constraint that is not private.
const shared = -1

type writer struct {
	*pack.Writer
	// Repeats are found by content, so the bytes do not depend on which pointers happen to be shared.
	// That keeps a replayed agent's messages identical. The pointer maps only save encoding again.
	domainNumbers, relationNumbers map[content]int
	domains                        map[*problem.Domain]int
	relations                      map[problem.Relation]int
}

type content struct {
	bytes string
	shape int
}

func newWriter(w *pack.Writer) *writer {
	return &writer{w, map[content]int{}, map[content]int{}, map[*problem.Domain]int{}, map[problem.Relation]int{}}
}

func (w *writer) agent(agent problem.Agent) {
	policy := agent.Policy
	caps := []problem.Cap{{Set: policy.Capped, Most: policy.MaxValues}}
	if policy.MaxCuts.Set || policy.MaxSubtotals.Set {
		caps = append(caps, policy.MaxCuts, policy.MaxSubtotals)
		w.Array(cappedAgentFields)
	} else {
		w.Array(agentFields)
	}
	w.String(agent.Name)
	w.ints(agent.Uses)
	w.Int(int64(policy.SharePart))
	for _, limit := range caps {
		if limit.Set {
			w.Int(int64(limit.Most))
		} else {
			w.Nil()
		}
	}
}

// WriteProblem writes a valid problem.
func WriteProblem(to *pack.Writer, p *problem.Problem) {
	w := newWriter(to)
	if p.Objective.Optimises() {
		w.Array(costedProblemFields)
	} else {
		w.Array(problemFields)
	}
	w.String(p.Name)
	w.Array(len(p.Agents))
	for _, agent := range p.Agents {
		w.agent(agent)
	}
	w.Array(len(p.Variables))
	for _, x := range p.Variables {
		if x.Lasts > 0 {
			w.Array(lastingVariableFields)
		} else {
			w.Array(variableFields)
		}
		w.String(x.Name)
		w.Int(int64(x.Owner))
		w.domain(x.Domain)
		w.values(x.Exclude)
		if w.Int(int64(x.Line)); x.Lasts > 0 {
			w.Int(x.Lasts)
		}
	}
	w.Array(len(p.Constraints))
	for _, c := range p.Constraints {
		w.Array(5)
		w.String(c.Name)
		w.ints(c.Scope)
		w.relation(c.Relation, len(c.Scope))
		if c.Private {
			w.Int(int64(c.Owner))
		} else {
			w.Int(shared)
		}
		w.Int(int64(c.Line))
	}
	if p.Objective.Optimises() {
		w.costs(p.Objective, p.Costs)
	}
}

// WritePart writes a valid part.
func WritePart(to *pack.Writer, p *problem.Part) {
	w := newWriter(to)
	switch {
	case p.Objective.Optimises():
		w.Array(costedPartFields)
	case p.Wide():
		w.Array(widePartFields)
	default:
		w.Array(partFields)
	}
	w.Int(int64(p.Agent))
	w.Array(len(p.Variables))
	for _, x := range p.Variables {
		w.Array(5)
		w.Int(int64(x.ID.Agent))
		w.Int(int64(x.ID.Index))
		w.String(x.Name)
		w.domain(x.Domain)
		w.Bool(x.Copy)
	}
	w.Array(len(p.Allowed))
	for _, values := range p.Allowed {
		w.Array(len(values))
		for _, v := range values {
			w.Int(int64(v))
		}
	}
	w.Array(len(p.Constraints))
	for i, c := range p.Constraints {
		w.Array(3)
		w.Int(int64(p.Shared[i]))
		w.ints(c.Scope)
		w.relation(c.Relation, len(c.Scope))
	}
	if w.Bool(p.Contradicted); p.Wide() {
		w.Array(len(p.Ranges))
		for _, ranges := range p.Ranges {
			w.Array(2 * len(ranges))
			for _, r := range ranges {
				w.Int(int64(r.First))
				w.Int(int64(r.Last))
			}
		}
	}
	if p.Objective.Optimises() {
		if !p.Wide() {
			w.Nil()
		}
		w.costs(p.Objective, p.Costs)
	}
}

func (w *writer) ints(ns []int) {
	w.Array(len(ns))
	for _, n := range ns {
		w.Int(int64(n))
	}
}

func (w *writer) value(v problem.Value) {
	switch {
	case v == problem.Wildcard():
		w.Nil()
	case v.IsText():
		w.String(v.String())
	default:
		w.Int(v.Int())
	}
}

func (w *writer) values(vs []problem.Value) {
	w.Array(len(vs))
	for _, v := range vs {
		w.value(v)
	}
}

// once writes an item in full the first time, and its number after that. Items with the same
// bytes but different shapes count as different.
func once[K comparable](w *writer, item K, shape int, known map[K]int, numbers map[content]int, write func()) {
	number, repeated := known[item]
	if !repeated {
		start := len(w.Buffer)
		write()
		key := content{string(w.Buffer[start:]), shape}
		if number, repeated = numbers[key]; repeated {
			w.Buffer = w.Buffer[:start]
		} else {
			number = len(numbers)
			numbers[key] = number
		}
		known[item] = number
	}
	if repeated {
		w.Int(int64(number))
	}
}

func (w *writer) domain(d *problem.Domain) {
	once(w, d, 0, w.domains, w.domainNumbers, func() {
		switch {
		case d.Zone() != nil:
			w.tagged(tagTimes, 2)
			w.String(d.Zone().String())
			w.Array(d.Len())
			last := int64(0)
			for i := range int32(d.Len()) {
				w.Int(d.At(i).Int() - last)
				last = d.At(i).Int()
			}
		case d.IsRange():
			w.tagged(tagRange, 2)
			w.value(d.At(0))
			w.value(d.At(int32(d.Len() - 1)))
		default:
			w.tagged(tagList, 1)
			w.values(d.Values())
		}
	})
}

func (w *writer) tagged(tag int64, fields int) {
	w.Array(1 + fields)
	w.Int(tag)
}

func (w *writer) relation(relation problem.Relation, arity int) {
	columns := 0
	if _, isTable := relation.(*problem.Table); isTable {
		columns = arity // the cells alone do not say how long a row is
	}
	once(w, relation, columns, w.relations, w.relationNumbers, func() {
		switch r := relation.(type) {
		case *problem.Expr:
			w.tagged(tagExpr, 1)
			w.expr(r)
		case *problem.Table:
			w.tagged(tagTable, 2)
			w.Bool(r.Forbidden)
			w.values(r.Cells)
		case *problem.AllDifferent:
			w.tagged(tagAllDifferent, 2)
			w.terms(r.Terms)
			w.values(r.Except)
		case *problem.Automaton:
			w.tagged(tagAutomaton, 4)
			w.terms(r.Terms)
			w.Int(int64(r.States))
			w.ints(r.Final)
			w.Array(3 * len(r.Transitions))
			for _, t := range r.Transitions {
				w.Int(int64(t.From))
				w.value(t.On)
				w.Int(int64(t.To))
			}
		case *problem.Circuit:
			w.tagged(tagCircuit, 1)
			w.terms(r.Terms)
		case *problem.NoOverlap:
			w.tagged(tagNoOverlap, 2)
			w.terms(r.Starts)
			w.terms(r.Lengths)
		case *problem.Cumulative:
			w.tagged(tagCumulative, 4)
			w.terms(r.Starts)
			w.terms(r.Lengths)
			w.terms(r.Heights)
			w.expr(r.Capacity)
		}
	})
}

func (w *writer) terms(terms []*problem.Expr) {
	w.Array(len(terms))
	for _, term := range terms {
		w.expr(term)
	}
}

// expr writes a flat list in postfix order, a pair for each node: the operator, then the constant,
// the position or the number of operands.
func (w *writer) expr(e *problem.Expr) {
	w.Array(2 * nodes(e))
	w.postfix(e)
}

func nodes(e *problem.Expr) int {
	n := 1
	for _, arg := range e.Args {
		n += nodes(arg)
	}
	return n
}

func (w *writer) postfix(e *problem.Expr) {
	for _, arg := range e.Args {
		w.postfix(arg)
	}
	w.Int(int64(e.Op))
	switch e.Op {
	case problem.OpConst:
		w.value(e.Value)
	case problem.OpVar:
		w.Int(int64(e.Position))
	default:
		w.Int(int64(len(e.Args)))
	}
}
