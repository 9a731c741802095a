package xcsp

import (
	"math"
	"slices"
	"strings"

	"github.com/parley-csp/parley/schemas/formats/internal/ledger"
	"github.com/parley-csp/parley/schemas/problem"
)

// A use applies a soft relation or a function. Whether the file has anything to optimise shows only at its
// end, so uses are first read for what they forbid, and then if need be for their exact costs.
type use struct {
	definition *element
	at         problem.Constraint // its name, owner and line
	terms      []term             // the scope of a relation, or the body of a function
	asymmetric bool
	superseded []int // constraints that the second reading makes needless
}

// note records a use, whose constraints start at an index. If replaced, the second reading does without them.
func (r *reader2) note(u use, from int, replaced bool) {
	r.spend(1, 2*nodeCost)
	for u.at = r.current; replaced && from < len(r.problem.Constraints); from++ {
		u.superseded = append(u.superseded, from)
	}
	r.uses = append(r.uses, u)
}

// readCosts gives an optimisation problem its costs. Without them, asymmetric relations may still forbid.
func (r *reader2) readCosts(section *element) {
	tables := map[tableKey][]*ledger.Table{}
	for _, u := range r.uses {
		if r.hardOnly && !u.asymmetric {
			continue
		}
		for _, c := range u.superseded {
			r.problem.Constraints[c].Relation = nil
		}
		if r.current = u.at; u.definition.tag == "function" {
			if cost := r.finite(u.terms[0], true); cost != nil {
				r.charge(r.sign(), cost)
			}
			continue
		}
		key := tableKey{from: u.definition, arity: len(u.terms)}
		if tables[key] == nil {
			tables[key] = r.costTables(u)
		}
		r.chargeTables(u, tables[key])
	}
	r.problem.Constraints = slices.DeleteFunc(r.problem.Constraints, func(c problem.Constraint) bool { return c.Relation == nil })
	if r.hardOnly {
		return
	}
	if r.current = (problem.Constraint{Name: "initialCost", Line: r.line}); section.has("initialcost") {
		check(r.ledger.Post(r.currentCost(nil), &ledger.Table{Default: r.loss(r.line, section.get("initialcost"))}))
	}
	if r.maximise {
		check(r.ledger.Settle(problem.Maximise, 0))
		return
	}
	if check(r.ledger.Settle(problem.Minimise, 0)); section.has("maximalcost") {
		r.ledger.LimitIfReached(r.amount(r.line, section.get("maximalcost")))
	}
}

func (r *reader2) sign() int64 {
	if r.maximise {
		return -1
	}
	return 1
}

func (r *reader2) amount(line int, text string) ledger.Amount {
	a, exact, ok := ledger.Parse(strings.TrimSpace(text))
	if !ok {
		fail(line, "write a number, infinity or -infinity", "%.40q is not a cost", strings.TrimSpace(text))
	}
	if !exact && !r.rounded {
		r.rounded = true
		r.warn(line, "", "the cost %.40s, and any others like it, is rounded to %d decimals", strings.TrimSpace(text), problem.MaxDecimals)
	}
	return a
}

func (r *reader2) loss(line int, text string) ledger.Amount {
	switch {
	case r.forbids(parseCost(line, text)):
		return ledger.Infinite
	case r.maximise:
		return r.amount(line, text).Neg()
	default:
		return r.amount(line, text)
	}
}

// costTables reads a soft relation, into a table for each variable if it is asymmetric. A lone cost is then the first's.
func (r *reader2) costTables(u use) []*ledger.Table {
	e, arity := u.definition, len(u.terms)
	losses := make([]ledger.Amount, 1, arity)
	if u.asymmetric {
		losses = losses[:arity]
	}
	if e.has("defaultcost") {
		losses[0] = r.loss(e.line, e.get("defaultcost"))
	}
	tables := mapped(losses, func(_ int, loss ledger.Amount) *ledger.Table { return &ledger.Table{Default: loss} })
	cells := make([]problem.Value, 0, countCells(e.text))
	for text := range strings.SplitSeq(e.text, "|") {
		if strings.TrimSpace(text) == "" {
			continue
		}
		if prefix, rest, priced := strings.Cut(text, ":"); priced {
			words := strings.Fields(prefix)
			if len(words) != 1 && len(words) != arity {
				fail(e.line, "give one cost, or one for each variable", "relation %.80q has the costs %.60q for %d variables", e.get("name"), prefix, arity)
			}
			clear(losses)
			for i, word := range words {
				losses[i] = r.loss(e.line, word)
			}
			text = rest
		}
		cells = r.appendRow(cells, e, text, arity)
		for i, table := range tables {
			table.Cells, table.Losses = cells, append(table.Losses, losses[i])
		}
	}
	return tables
}

func (r *reader2) chargeTables(u use, tables []*ledger.Table) {
	for i, table := range tables {
		if u.asymmetric {
			if u.terms[i].Op != problem.OpVar || r.problem.Variables[u.terms[i].Position].Owner == unowned {
				r.fail(`give each variable agent="NAME"`, "the costs are asymmetric, but item %d of the scope has no owner to pay its share", i+1)
			}
			r.current.Private, r.current.Owner = true, r.problem.Variables[u.terms[i].Position].Owner
		}
		r.traceAll(u.terms)
		if len(r.scope) < len(u.terms) {
			table = r.projectCosts(u.terms, table)
		}
		check(r.ledger.Post(r.currentCost(r.scope), table))
	}
}

// projectCosts takes constants and repeated variables out of a table's columns.
func (r *reader2) projectCosts(terms []term, table *ledger.Table) *ledger.Table {
	r.spend(len(table.Cells)+valueCost*len(terms), itemCost)
	projected, merged := &ledger.Table{Default: table.Default}, make([]problem.Value, len(r.scope))
	for i, loss := range table.Losses {
		if r.merge(merged, terms, table.Cells[i*len(terms):]) {
			projected.Cells, projected.Losses = append(projected.Cells, merged...), append(projected.Losses, loss)
		}
	}
	return projected
}

// finite returns a function's cost where that is not forbidden, or nil if it always is. A whole cost is forbidden
// from the bound on, and a part of one only by being infinite.
func (r *reader2) finite(cost term, whole bool) term {
	r.spend(1, 1)
	switch n, constant := intOf(cost); {
	case constant && whole && r.forbids(float64(n)), cost.Op == opInfinity && r.forbids(math.Inf(int(n))):
		return nil
	case cost.Op == opInfinity:
		r.fail("what is forbidden has infinity when minimising, and -infinity when maximising", "the function gives an infinite gain, so no plan would be best")
	case cost.Op == problem.OpIf:
		then, otherwise := r.finite(cost.Args[1], whole), r.finite(cost.Args[2], whole)
		switch {
		case then == nil:
			return otherwise
		case otherwise == nil:
			return then
		}
		return r.apply(problem.OpIf, cost.Args[0], then, otherwise)
	case cost.Op == problem.OpAdd:
		parts := mapped(cost.Args, func(_ int, t term) term { return r.finite(t, false) })
		if slices.Contains(parts, nil) {
			return nil
		}
		return r.sum(parts...)
	}
	return cost
}

// vacuous recognises what [reader2.affordable] gives for a function that forbids nothing.
func (r *reader2) vacuous(formula term) bool {
	r.spend(1, 1)
	switch formula.Op {
	case problem.OpIf:
		return !r.partial[formula] && r.vacuous(formula.Args[1]) && r.vacuous(formula.Args[2])
	case problem.OpNe:
		return isNumber(formula.Args[1], 0) && r.vacuous(formula.Args[0])
	case problem.OpAnd:
		return !slices.ContainsFunc(formula.Args, func(t term) bool { return !r.vacuous(t) })
	default:
		return isNumber(formula, 1)
	}
}
