package parties

import (
	"fmt"
	"slices"
	"strings"

	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/internal/strong"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// A border divides a part into the party's own problem and its interface.
type border struct {
	part      *problem.Part
	local     strong.Problem
	terms     map[wire.Term]int // each one's number in the local problem
	names     map[int]wire.Term // the reverse
	guarded   map[int]bool      // variables of which nearness means nothing, or would show exclusions
	statement *join             // which rests on nothing private
	declared  map[int]int       // by variable of the part: its place in the statement
	tariff
}

// newBorder needs the leader only to know who counts shared costs.
func newBorder(part *problem.Part, leader problem.AgentID) (*border, error) {
	domains := part.Domains()
	b := &border{
		part: part, terms: map[wire.Term]int{}, names: map[int]wire.Term{}, guarded: map[int]bool{}, declared: map[int]int{},
		local:     strong.Problem{Domains: domains[:part.Own()], Allowed: part.Allowed, Ranges: part.Ranges},
		statement: &join{neighbours: part.Neighbours()},
	}
	var mirrored map[int]int
	if part.Objective.Optimises() {
		mirrored = b.addMirrors(leader)
	}
	ranger := &linear.Ranger{Domains: domains}
	for c, constraint := range part.Constraints {
		if part.Shared[c] == problem.Local {
			b.local.Constraints = append(b.local.Constraints, constraint)
			continue
		}
		first := !slices.ContainsFunc(constraint.Scope, func(x int) bool { return part.Variables[x].ID.Agent < part.Agent })
		if rows := ranger.Rows(part, c); rows != nil && !joins(&constraint) {
			b.addRows(c, rows, first)
			continue
		}
		stated := problem.Constraint{Relation: constraint.Relation}
		for _, x := range constraint.Scope {
			if first || x < part.Own() {
				stated.Scope = append(stated.Scope, b.declare(x))
			}
		}
		if first {
			b.statement.shared.Constraints = append(b.statement.shared.Constraints, stated)
		}
	}
	if b.addIdentities(); part.Objective.Optimises() {
		return b, b.addCosts(leader, mirrored)
	}
	return b, nil
}

// quantity adds one to the local problem, and returns its number.
func (b *border) quantity(q strong.Quantity) int {
	b.local.Quantities = append(b.local.Quantities, q)
	return len(b.local.Domains) + len(b.local.Quantities) - 1
}

// joins reports whether a constraint is just x == y or x != y, which the leader handles best as it is.
func joins(c *problem.Constraint) bool {
	x, ok := c.Relation.(*problem.Expr)
	return ok && len(c.Scope) == 2 && (x.Op == problem.OpEq || x.Op == problem.OpNe) &&
		x.Args[0].Op == problem.OpVar && x.Args[1].Op == problem.OpVar && x.Args[0].Position != x.Args[1].Position
}

// declare returns the place of a variable in the statement. One of the party's own becomes a term.
func (b *border) declare(x int) int {
	place, known := b.declared[x]
	if known {
		return place
	}
	variable, shared := b.part.Variables[x], &b.statement.shared
	b.declared[x], shared.Variables = len(shared.Variables), append(shared.Variables, problem.Declaration{ID: variable.ID, Domain: variable.Domain})
	if x < b.part.Own() {
		b.name(x, wire.TermOf(variable.ID))
		b.local.Exposed = append(b.local.Exposed, x)
		b.guarded[x] = variable.Domain.HasText() || len(b.part.AllowedRanges(x)) > 1
	}
	return b.declared[x]
}

func (b *border) name(x int, t wire.Term) { b.terms[t], b.names[x] = x, t }

func (b *border) addRows(c int, rows []linear.Row, first bool) {
	scope := b.part.Constraints[c].Scope
	for i, r := range rows {
		if first {
			b.statement.rows = append(b.statement.rows, row{int(b.part.Shared[c]) + 1, i + 1, r.Cuts()})
		}
		for _, share := range r.Shares {
			switch x, isVariable := share.Term.Variable(); {
			case x.Agent != b.part.Agent:
			case isVariable:
				b.declare(int(x.Index))
			default:
				b.name(b.quantity(strong.Quantity{Span: share.Span, Expr: share.Expr, Scope: scope}), share.Term)
				b.statement.subtotals = append(b.statement.subtotals, wire.Bound{Term: share.Term, Lo: share.Span.Lo, Hi: share.Span.Hi})
			}
		}
	}
}

// addIdentities tells the leader of subtotals that are not free: those that add up variables which are
// terms anyway, and those that are the same sum as an earlier one, as in a lower and an upper limit.
func (b *border) addIdentities() {
	earlier := map[string]wire.Term{}
	for i, q := range b.local.Quantities {
		term := b.names[len(b.local.Domains)+i]
		sum, _ := linear.Flatten(q.Expr, nil)
		var same []wire.Summand
		for _, a := range sum.Addends {
			if a.Expr.Op == problem.OpVar {
				if t, known := b.names[q.Scope[a.Expr.Position]]; known {
					same = append(same, wire.Summand{Factor: a.Factor, Term: t})
				}
			}
		}
		var key strings.Builder
		spell(&key, q.Expr, q.Scope)
		if twin, known := earlier[key.String()]; known {
			same = []wire.Summand{{Factor: 1, Term: twin}}
		} else if earlier[key.String()] = term; len(same) < len(sum.Addends) {
			continue
		}
		same = append(same, wire.Summand{Factor: -1, Term: term})
		b.statement.identities = append(b.statement.identities, wire.Cut{{Sum: same, Lo: 1, Hi: wire.Open}}, wire.Cut{{Sum: same, Lo: -wire.Open, Hi: -1}})
	}
}

// spell writes an expression in a form that only an equal one has.
func spell(key *strings.Builder, x *problem.Expr, scope []int) {
	switch x.Op {
	case problem.OpVar:
		fmt.Fprintf(key, "x%d ", scope[x.Position])
	case problem.OpConst:
		key.WriteString(x.Value.Quoted() + " ")
	default:
		fmt.Fprintf(key, "%s/%d ", x.Op, len(x.Args))
	}
	for _, arg := range x.Args {
		spell(key, arg, scope)
	}
}
