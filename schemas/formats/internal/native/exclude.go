package native

import (
	"cmp"
	"slices"
	"strings"

	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/formats/internal/sheet"
	"github.com/parley-csp/parley/schemas/formats/internal/yamltree"
	"github.com/parley-csp/parley/schemas/problem"
)

// mostListed is the most values that a range of integers excludes one by one. A longer one becomes a constraint.
const mostListed = 10_000

// exclusions reads what a party excludes for variable x.
func (r *reader) exclusions(list *node, x int, party problem.AgentID) error {
	variable := &r.problem.Variables[x]
	items, err := yamltree.Items(list, "exclude", "exclude: [mon, tue], or exclude: 3..7")
	if err != nil || len(items) == 0 || variable.Domain.Zone() != nil { // keepDiaries excludes times
		return err
	}
	var excluded []problem.Value
	for _, item := range items {
		_, declared := variable.Domain.Index(problem.Text(item.Value))
		if first, last, isRange := strings.Cut(item.Value, ".."); isRange && !declared {
			within, err := r.excludeRange(item, sheet.Plain(strings.TrimSpace(first)), sheet.Plain(strings.TrimSpace(last)), x, party)
			if err != nil {
				return err
			}
			excluded = append(excluded, within...)
			continue
		}
		v, err := value(item)
		if err != nil {
			return err
		}
		if _, ok := variable.Domain.Index(v); !ok {
			return notInDomain(item, variable, v)
		}
		excluded = append(excluded, v)
	}
	r.exclude(x, party, list.Line, excluded)
	return nil
}

func notInDomain(n *node, x *problem.Variable, v problem.Value) error {
	return report.Errorf(n.Line, report.NearestValue(v, x.Domain), "variable %.80q excludes %.80s, which is not in its domain", x.Name, v.Quoted())
}

// excludeRange returns the values from first to last. Numbers and dates may reach past the domain, and other
// text goes by the domain's order.
func (r *reader) excludeRange(n *node, first, last problem.Value, x int, party problem.AgentID) (within []problem.Value, err error) {
	variable := &r.problem.Variables[x]
	d := variable.Domain
	rank := func(v problem.Value) (int64, bool) { return v.Int(), !v.IsText() }
	if _, dated := sheet.Day(first.String()); dated {
		rank = func(v problem.Value) (int64, bool) { return sheet.Day(v.String()) }
	} else if first.IsText() || last.IsText() {
		rank = func(v problem.Value) (int64, bool) { i, ok := d.Index(v); return int64(i), ok }
	}
	lo, hasFirst := rank(first)
	hi, hasLast := rank(last)
	switch {
	case !hasFirst:
		return nil, notInDomain(n, variable, first)
	case !hasLast:
		return nil, notInDomain(n, variable, last)
	case hi < lo:
		return nil, report.Errorf(n.Line, "put the earlier end first", "variable %.80q excludes the range %.80s, which is empty", variable.Name, n.Value)
	}
	start, end := int64(0), int64(d.Len())
	if d.IsRange() && !first.IsText() {
		start, end = max(start, lo-d.At(0).Int()), min(end, hi-d.At(0).Int()+1)
		if end-start > mostListed {
			outside := problem.Apply(problem.OpOr,
				problem.Apply(problem.OpLt, problem.Var(0), problem.Const(first)), problem.Apply(problem.OpGt, problem.Var(0), problem.Const(last)))
			r.restrict(x, party, n.Line, r.share(appendKey([]byte("outside "), first, last), outside).relation)
			return nil, nil
		}
	}
	if err := r.spend(int(max(0, end-start)), n); err != nil {
		return nil, err
	}
	for i := start; i < end; i++ {
		if at, ranked := rank(d.At(int32(i))); ranked && lo <= at && at <= hi {
			within = append(within, d.At(int32(i)))
		}
	}
	if within == nil && !r.expressions.Looping() {
		r.warnings.Addf(n.Line, "", "variable %.80q excludes the range %.80s, which has none of its values", variable.Name, n.Value)
	}
	return within, nil
}

// An excluder is a party with a variable that it owns or shares.
type excluder struct {
	variable int
	party    problem.AgentID
}

// exclusion is all that an excluder refuses.
type exclusion struct {
	excluder
	line   int
	values []problem.Value
}

// exclude notes values that a party refuses. They may come from several places, so settleExclusions states them.
func (r *reader) exclude(x int, party problem.AgentID, line int, values []problem.Value) {
	if len(values) == 0 {
		return
	}
	key := excluder{x, party}
	if at, known := r.excluders[key]; known {
		r.excluded[at].values = append(r.excluded[at].values, values...)
		return
	}
	r.excluders[key] = len(r.excluded)
	r.excluded = append(r.excluded, exclusion{key, line, values})
}

// settleExclusions gives an owner's exclusions to its variable. A sharer's become a private table, which Split
// takes out of the allowed values of its copy, just as it does with an owner's.
func (r *reader) settleExclusions(*node) error {
	for _, e := range r.excluded {
		values := distinct(e.values)
		if x := &r.problem.Variables[e.variable]; x.Owner == e.party {
			x.Exclude = values
			continue
		}
		key := appendKey([]byte("excluded "), values...)
		r.restrict(e.variable, e.party, e.line, r.share(key, &problem.Table{Forbidden: true, Cells: values}).relation)
	}
	r.excluded, r.excluders = nil, nil
	return nil
}

func (r *reader) restrict(x int, party problem.AgentID, line int, relation problem.Relation) {
	r.problem.Constraints = append(r.problem.Constraints, problem.Constraint{Scope: []int{x}, Relation: relation, Private: true, Owner: party, Line: line})
}

// distinct drops repeats in place. A calendar's many values come in rising order, and need no set.
func distinct(values []problem.Value) []problem.Value {
	if !slices.ContainsFunc(values, problem.Value.IsText) && slices.IsSortedFunc(values, func(a, b problem.Value) int { return cmp.Compare(a.Int(), b.Int()) }) {
		return slices.Compact(values)
	}
	seen := make(map[problem.Value]bool, len(values))
	return slices.DeleteFunc(values, func(v problem.Value) bool {
		repeated := seen[v]
		seen[v] = true
		return repeated
	})
}
