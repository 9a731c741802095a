package model

import (
	"math"
	"slices"

	"github.com/parley-csp/parley/schemas/internal/pack"
	"github.com/parley-csp/parley/schemas/problem"
)

type reader struct {
	*pack.Reader
	domains   []*problem.Domain
	relations []problem.Relation
}

// list reads an array. The slice grows as elements arrive, so a declared length alone costs nothing.
func list[T any](r *reader, read func() T) []T {
	var items []T
	for n := r.Array(); n > 0 && r.Err() == nil; n-- {
		items = append(items, read())
	}
	return items
}

// ReadProblem reads and validates a problem. A fault is left in the reader.
func ReadProblem(from *pack.Reader) *problem.Problem {
	r := &reader{Reader: from}
	size := r.Array()
	if size != problemFields && size != costedProblemFields {
		r.Failf("a problem of %d fields, where %d or %d belong", size, problemFields, costedProblemFields)
	}
	p := &problem.Problem{Name: r.Text()}
	p.Agents = list(r, func() problem.Agent {
		fields := r.Array()
		if fields != agentFields && fields != cappedAgentFields {
			r.Failf("an agent of %d fields, where %d or %d belong", fields, agentFields, cappedAgentFields)
		}
		agent := problem.Agent{Name: r.Text(), Uses: list(r, r.number), Policy: problem.Policy{SharePart: problem.Consent(r.Int(0, int64(problem.Refused)))}}
		values := r.limit()
		agent.Policy.Capped, agent.Policy.MaxValues = values.Set, values.Most
		if fields == cappedAgentFields {
			agent.Policy.MaxCuts, agent.Policy.MaxSubtotals = r.limit(), r.limit()
		}
		return agent
	})
	p.Variables = list(r, func() problem.Variable {
		fields := r.Array()
		if fields != variableFields && fields != lastingVariableFields {
			r.Failf("a variable of %d fields, where %d or %d belong", fields, variableFields, lastingVariableFields)
		}
		x := problem.Variable{Name: r.Text(), Owner: r.agent(), Domain: r.domain(), Exclude: list(r, r.value), Line: r.number()}
		if fields == lastingVariableFields {
			x.Lasts = r.Int(1, problem.MaxLasts)
		}
		return x
	})
	p.Constraints = list(r, func() problem.Constraint {
		r.Tuple(5)
		c := problem.Constraint{Name: r.Text(), Scope: list(r, r.number), Relation: r.relation()}
		if owner := r.Int(shared, problem.MaxVariables); owner != shared {
			c.Private, c.Owner = true, problem.AgentID(owner)
		}
		c.Line = r.number()
		return c
	})
	if size == costedProblemFields {
		p.Objective, p.Costs = r.costs()
	}
	r.validate(p.Validate)
	return p
}

// ReadPart reads and validates a part. A fault is left in the reader.
func ReadPart(from *pack.Reader) *problem.Part {
	r := &reader{Reader: from}
	fields := r.Array()
	if fields < partFields || fields > costedPartFields {
		r.Failf("a part of %d fields, where %d to %d belong", fields, partFields, costedPartFields)
	}
	p := &problem.Part{Agent: r.agent()}
	p.Variables = list(r, func() problem.Declaration {
		r.Tuple(5)
		return problem.Declaration{ID: problem.VarID{Agent: r.agent(), Index: r.index()}, Name: r.Text(), Domain: r.domain(), Copy: r.Bool()}
	})
	p.Allowed = list(r, func() []int32 { return list(r, r.index) })
	p.Constraints = list(r, func() problem.Constraint {
		r.Tuple(3)
		p.Shared = append(p.Shared, int32(r.Int(problem.Local, math.MaxInt32)))
		return problem.Constraint{Scope: list(r, r.number), Relation: r.relation()}
	})
	if p.Contradicted = r.Bool(); fields == widePartFields || fields == costedPartFields && !r.Nil() {
		p.Ranges = append([][]problem.Interval{}, list(r, r.ranges)...)
	}
	if fields == costedPartFields {
		p.Objective, p.Costs = r.costs()
	}
	r.validate(p.Validate)
	return p
}

func (r *reader) ranges() (ranges []problem.Interval) {
	for n := r.Rows(2); n > 0 && r.Err() == nil; n-- {
		ranges = append(ranges, problem.Interval{First: r.index(), Last: r.index()})
	}
	return ranges
}

func (r *reader) validate(check func() error) {
	if r.Err() == nil {
		r.check(check())
	}
}

func (r *reader) check(err error) {
	if err != nil {
		r.Failf("%w", err)
	}
}

func (r *reader) agent() problem.AgentID { return problem.AgentID(r.Index(problem.MaxVariables)) }

func (r *reader) limit() problem.Cap {
	if r.Nil() {
		return problem.Cap{}
	}
	return problem.Cap{Set: true, Most: r.number()}
}

func (r *reader) number() int { return r.Index(math.MaxInt32) }

func (r *reader) index() int32 { return int32(r.number()) }

func (r *reader) value() problem.Value {
	switch {
	case r.Nil():
		return problem.Wildcard()
	case r.AtString():
		return problem.Text(r.Text())
	default:
		return problem.Int(r.Int(math.MinInt64, math.MaxInt64))
	}
}

// again reads the number of an item that was written earlier.
func again[T any](r *reader, earlier []T) (item T) {
	if i := r.Index(len(earlier)); r.Err() == nil {
		item = earlier[i]
	}
	return item
}

// tag reads the start of a tagged array, given how many fields follow each tag.
func (r *reader) tag(fields ...int) int {
	n, tag := r.Array(), r.Index(len(fields))
	if n != 1+fields[tag] {
		r.Failf("kind %d has %d fields, not %d", tag, fields[tag], n-1)
	}
	return tag
}

func (r *reader) domain() *problem.Domain {
	if !r.AtArray() {
		return again(r, r.domains)
	}
	var d *problem.Domain
	var err error
	switch r.tag(2, 1, 2) {
	case tagRange:
		d, err = problem.Range(r.Int(-problem.MaxInt, problem.MaxInt), r.Int(-problem.MaxInt, problem.MaxInt))
	case tagList:
		d, err = problem.NewDomain(list(r, r.value)...)
	case tagTimes:
		zone, last := r.Text(), int64(0)
		d, err = problem.NewTimes(zone, list(r, func() int64 {
			last += r.Int(math.MinInt32, math.MaxInt32)
			return last
		})...)
	}
	r.check(err)
	r.domains = append(r.domains, d)
	return d
}

func (r *reader) relation() problem.Relation {
	if !r.AtArray() {
		return again(r, r.relations)
	}
	var relation problem.Relation
	switch r.tag(1, 2, 2, 4, 1, 2, 4) {
	case tagExpr:
		relation = r.expr()
	case tagTable:
		relation = &problem.Table{Forbidden: r.Bool(), Cells: list(r, r.value)}
	case tagAllDifferent:
		relation = &problem.AllDifferent{Terms: list(r, r.expr), Except: list(r, r.value)}
	case tagAutomaton:
		a := &problem.Automaton{Terms: list(r, r.expr), States: r.number(), Final: list(r, r.number)}
		for n := r.Rows(3); n > 0 && r.Err() == nil; n-- {
			a.Transitions = append(a.Transitions, problem.Transition{From: r.number(), On: r.value(), To: r.number()})
		}
		relation = a
	case tagCircuit:
		relation = &problem.Circuit{Terms: list(r, r.expr)}
	case tagNoOverlap:
		relation = &problem.NoOverlap{Starts: list(r, r.expr), Lengths: list(r, r.expr)}
	case tagCumulative:
		relation = &problem.Cumulative{Starts: list(r, r.expr), Lengths: list(r, r.expr), Heights: list(r, r.expr), Capacity: r.expr()}
	}
	r.relations = append(r.relations, relation)
	return relation
}

func (r *reader) expr() *problem.Expr {
	var stack []*problem.Expr
	n := r.Rows(2)
	if n > problem.MaxNodes {
		r.Failf("an expression of %d nodes, more than the limit of %d", n, problem.MaxNodes)
	}
	for ; n > 0 && r.Err() == nil; n-- {
		e := &problem.Expr{Op: problem.Op(r.Index(math.MaxUint8))}
		switch e.Op {
		case problem.OpConst:
			e.Value = r.value()
		case problem.OpVar:
			e.Position = r.number()
		default:
			rest := len(stack) - r.Index(len(stack)+1)
			e.Args, stack = slices.Clone(stack[rest:]), stack[:rest]
		}
		stack = append(stack, e)
	}
	if len(stack) != 1 {
		r.Failf("an expression that leaves %d results", len(stack))
		return nil
	}
	return stack[0]
}
