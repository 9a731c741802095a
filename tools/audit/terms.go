package audit

import (
	"fmt"
	"slices"

	"github.com/parley-csp/parley/internal/claims"
	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// A catalogue has what is public about terms and shared constraints. It needs nobody's private part.
type catalogue struct {
	directory *problem.Directory
	public    []*problem.Part // by agent; only their shared constraints are read
	entries   map[problem.AgentID]*entry
	ranger    linear.Ranger
}

// An entry is what one agent's shared constraints say.
type entry struct {
	rows       map[int32][]linear.Row // by the number of a shared constraint
	subtotals  map[wire.Term]subtotal // the agent's own
	cuts       map[string]bool        // of the rows
	statements map[string]bool        // made on first use
}

type subtotal struct {
	linear.Share
	scope []problem.VarID
}

func scopeOf(variables []problem.Declaration, c problem.Constraint) []problem.VarID {
	scope := make([]problem.VarID, len(c.Scope))
	for i, x := range c.Scope {
		scope[i] = variables[x].ID
	}
	return scope
}

func (c *catalogue) entry(agent problem.AgentID) *entry {
	if e := c.entries[agent]; e != nil {
		return e
	}
	part := c.public[agent]
	e := &entry{rows: map[int32][]linear.Row{}, subtotals: map[wire.Term]subtotal{}, cuts: map[string]bool{}}
	c.entries[agent], c.ranger.Domains = e, part.Domains()
	for i, constraint := range part.Constraints {
		e.rows[part.Shared[i]] = c.ranger.Rows(part, i)
		for _, row := range e.rows[part.Shared[i]] {
			for _, cut := range row.Cuts() {
				e.cuts[string(claims.AppendKey(nil, cut))] = true
			}
			for _, share := range row.Shares {
				if share.Term.Agent == agent && share.Term.Sum != 0 {
					e.subtotals[share.Term] = subtotal{share, scopeOf(part.Variables, constraint)}
				}
			}
		}
	}
	return e
}

func (c *catalogue) domain(id problem.VarID) *problem.Domain {
	return c.directory.Variables[id.Agent][id.Index].Domain
}

// numbers returns all that a declared term can be by the declared domains.
func (c *catalogue) numbers(t wire.Term) []linear.Span {
	if id, isVariable := t.Variable(); isVariable {
		return numbersOf(c.domain(id))
	}
	return []linear.Span{c.entry(t.Agent).subtotals[t].Span}
}

func numbersOf(d *problem.Domain) []linear.Span { return linear.Spans(d, claims.Whole(d)) }

// declares reports whether every term of a field exists, and has the domain that the field gives it.
func (c *catalogue) declares(d *wire.Datum) bool {
	for t := range d.Terms() {
		var declared bool
		switch id, isVariable := t.Variable(); {
		case isVariable:
			_, declared = c.directory.Lookup(id)
		case t.IsCost():
			declared = true
		case d.Role == wire.Rest && d.Type == wire.TypeBounds: // which names a sum, whatever share of it the receiver has
			declared = int(t.Sum) <= len(c.entry(t.Agent).rows[t.Index])
		default:
			_, declared = c.entry(t.Agent).subtotals[t]
		}
		if !declared {
			return false
		}
	}
	return !slices.ContainsFunc(d.Shared.Variables, func(x problem.Declaration) bool { return !x.Domain.Equal(c.domain(x.ID)) })
}

// shares reports whether a constraint on declared variables is one of the problem's shared constraints.
func (c *catalogue) shares(variables []problem.Declaration, constraint problem.Constraint) bool {
	if len(constraint.Scope) == 0 {
		return false
	}
	knower := variables[constraint.Scope[0]].ID.Agent
	e, part := c.entry(knower), c.public[knower]
	if e.statements == nil {
		e.statements = map[string]bool{}
		for i, genuine := range part.Constraints {
			if part.Shared[i] != problem.Local {
				e.statements[statement(part.Variables, genuine)] = true
			}
		}
	}
	return e.statements[statement(variables, constraint)]
}

// statement encodes a constraint in a form that only the same relation on the same variables has.
func statement(variables []problem.Declaration, c problem.Constraint) string {
	alone := problem.Constraint{Scope: make([]int, len(c.Scope)), Relation: c.Relation}
	return fmt.Sprint(scopeOf(variables, c)) + string(wire.EncodePart(&problem.Part{Constraints: []problem.Constraint{alone}, Shared: []int32{0}}))
}

// outside returns the cuts that keep a term within a bound.
func outside(b wire.Bound) (cuts []wire.Cut) {
	if b.Lo > -wire.Open {
		cuts = append(cuts, wire.Cut{wire.Bound{Term: b.Term, Lo: -wire.Open, Hi: b.Lo - 1}.Condition()})
	}
	if b.Hi < wire.Open {
		cuts = append(cuts, wire.Cut{wire.Bound{Term: b.Term, Lo: b.Hi + 1, Hi: wire.Open}.Condition()})
	}
	return cuts
}

// asserted returns, as cuts, what a field says of every solution.
func asserted(d *wire.Datum) (cuts []wire.Cut) {
	if d.Role != wire.Public && d.Role != wire.Excluded && d.Role != wire.Refused {
		return nil
	}
	for _, b := range d.Bounds {
		if d.Role == wire.Public {
			cuts = append(cuts, outside(b)...)
		} else {
			cuts = append(cuts, wire.Cut{b.Condition()})
		}
	}
	return append(cuts, d.Cuts...)
}
