package agenttest

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// A term is a subtotal as an expression on a scope, or with no expression a sum in which its agent has none.
type term struct {
	linear.Share
	scope   []problem.VarID
	numbers map[string]int64 // by the values of its variables
}

// A rule is a constraint on variables of the directory.
type rule struct {
	scope  []problem.VarID
	values []int32 // scratch
	judge  *problem.Judge
}

func (o *Oracle) domain(id problem.VarID) *problem.Domain {
	return o.directory.Variables[id.Agent][id.Index].Domain
}

func (o *Oracle) rule(variables []problem.Declaration, c problem.Constraint) rule {
	var r rule
	var domains []*problem.Domain
	var positions []int
	for i, x := range c.Scope {
		r.scope, domains, positions = append(r.scope, variables[x].ID), append(domains, variables[x].Domain), append(positions, i)
	}
	r.values = make([]int32, len(r.scope))
	r.judge = problem.NewJudge(domains, []problem.Constraint{{Scope: positions, Relation: c.Relation}})
	return r
}

type assignment map[problem.VarID]int32

// broken needs a value for each variable of the rule.
func (r rule) broken(a assignment) bool {
	for i, id := range r.scope {
		r.values[i] = a[id]
	}
	return r.judge.Violated(0, r.values)
}

func (o *Oracle) listTerms() {
	o.terms, o.verified = map[wire.Term]term{}, map[string]bool{}
	for _, part := range o.parts {
		ranger := &linear.Ranger{Domains: part.Domains()}
		for c, constraint := range part.Constraints {
			for i, row := range ranger.Rows(part, c) {
				name, t := wire.Term{Agent: part.Agent, Index: part.Shared[c], Sum: int32(i + 1)}, term{scope: o.rule(part.Variables, constraint).scope, numbers: map[string]int64{}}
				if at := slices.IndexFunc(row.Shares, func(s linear.Share) bool { return s.Term == name }); at >= 0 {
					t.Share = row.Shares[at]
				}
				o.terms[name] = t
			}
		}
	}
}

func (o *Oracle) verifyTerms(d *wire.Datum) error {
	for t := range d.Terms() {
		if o.terms == nil {
			o.listTerms()
		}
		subtotal, declared := o.terms[t]
		if id, isVariable := t.Variable(); isVariable {
			_, declared = o.directory.Lookup(id)
		} else if subtotal.Expr == nil && d.Role != wire.Rest {
			declared = false
		}
		if !declared && !t.IsCost() {
			return errors.New("has a term that is not declared")
		}
	}
	if slices.ContainsFunc(d.Shared.Variables, func(x problem.Declaration) bool { return !x.Domain.Equal(o.domain(x.ID)) }) {
		return errors.New("misstates a domain")
	}
	for _, c := range d.Shared.Constraints {
		if !o.implied(o.rule(d.Shared.Variables, c)) {
			return errors.New("has a constraint that the shared ones do not imply")
		}
	}
	cuts := slices.Clone(d.Cuts)
	for _, b := range d.Bounds {
		switch cut := (wire.Cut{b.Condition()}); {
		case d.Role == wire.Own && !o.meets(wire.Excluded, cut):
			return errors.New("puts a term where its owner could never have it")
		case d.Role == wire.Public:
			sum := cut[0].Sum
			cuts = append(cuts, wire.Cut{{Sum: sum, Lo: -wire.Open, Hi: b.Lo - 1}}, wire.Cut{{Sum: sum, Lo: b.Hi + 1, Hi: wire.Open}})
		default:
			cuts = append(cuts, cut)
		}
	}
	if d.Role != wire.Public && d.Role != wire.Refused && d.Role != wire.Excluded {
		return nil
	}
	for _, cut := range cuts {
		key := fmt.Sprint(d.Role, cut)
		if !o.verified[key] && o.meets(d.Role, cut) {
			return fmt.Errorf("rules out %v, which does not follow as %s", cut, d.Role)
		} else if o.verified != nil {
			o.verified[key] = true
		}
	}
	return nil
}

// implied reports whether a rule holds wherever the shared constraints do.
func (o *Oracle) implied(r rule) bool {
	return !o.exists(wire.Public, r.scope, r.broken)
}

// meets reports whether all the conditions of a cut can hold, by what a claim in the role may rest on.
func (o *Oracle) meets(role wire.Role, cut wire.Cut) bool {
	var named []problem.VarID
	for t := range (&wire.Datum{Cuts: []wire.Cut{cut}}).Terms() {
		if id, isVariable := t.Variable(); isVariable {
			named = append(named, id)
		} else {
			linear.EachVariable(o.terms[t].Expr, func(position int) { named = append(named, o.terms[t].scope[position]) })
		}
	}
	total, factor, number := new(big.Int), new(big.Int), new(big.Int)
	holds := func(a assignment) bool {
		return !slices.ContainsFunc(cut, func(c wire.Condition) bool {
			total.SetInt64(0)
			for _, s := range c.Sum {
				total.Add(total, number.Mul(factor.SetInt64(s.Factor), number.SetInt64(o.number(s.Term, a))))
			}
			return !total.IsInt64() || total.Int64() < c.Lo || total.Int64() > c.Hi
		})
	}
	if len(named) == 0 { // nothing names the sender, so only a problem with no solution can make it true
		return holds(nil) && (role != wire.Refused || o.solutions > 0)
	}
	return o.exists(role, named, holds)
}

// number finds a subtotal by bisection, so that only the judge evaluates expressions.
func (o *Oracle) number(t wire.Term, a assignment) int64 {
	if id, isVariable := t.Variable(); isVariable {
		return linear.Number(o.domain(id), a[id])
	}
	subtotal, key := o.terms[t], make([]byte, 0, 32)
	for _, id := range subtotal.scope {
		if id.Agent == t.Agent {
			key = binary.AppendUvarint(key, uint64(a[id]))
		}
	}
	if n, known := subtotal.numbers[string(key)]; known {
		return n
	}
	domains, scope, values := make([]*problem.Domain, len(subtotal.scope)), make([]int, len(subtotal.scope)), make([]int32, len(subtotal.scope))
	for i, id := range subtotal.scope {
		domains[i], scope[i], values[i] = o.domain(id), i, a[id]
	}
	lo, hi := subtotal.Span.Lo, subtotal.Span.Hi
	for lo < hi {
		middle := lo + (hi-lo)/2
		atMost := problem.Constraint{Scope: scope, Relation: problem.Apply(problem.OpLe, subtotal.Expr, problem.Const(problem.Int(middle)))}
		if problem.NewJudge(domains, []problem.Constraint{atMost}).Violated(0, values) {
			lo = middle + 1
		} else {
			hi = middle
		}
	}
	subtotal.numbers[string(key)] = lo
	return lo
}

// exists reports whether some accepted values of the named variables keep to what a claim in the role may
// rest on: the shared constraints, or their owner's allowed values and, if it is Refused, its local constraints.
func (o *Oracle) exists(role wire.Role, named []problem.VarID, accepted func(assignment) bool) bool {
	var rules []rule
	for _, part := range o.parts {
		owns := len(named) > 0 && part.Agent == named[0].Agent
		if role != wire.Public && owns && part.Hopeless() {
			return false
		}
		for c, constraint := range part.Constraints {
			if local := part.Shared[c] == problem.Local; role == wire.Public && !local || role == wire.Refused && local && owns {
				rules = append(rules, o.rule(part.Variables, constraint))
			}
		}
	}
	order := slices.Compact(slices.SortedFunc(slices.Values(named), problem.VarID.Compare))
	due := len(order)
	for _, r := range rules {
		for _, id := range r.scope {
			if !slices.Contains(order, id) {
				order = append(order, id)
			}
		}
	}
	complete := make([][]rule, len(order)+1) // the rules that are complete once so many variables have values
	for _, r := range rules {
		assigned := 0
		for _, id := range r.scope {
			assigned = max(assigned, slices.Index(order, id)+1)
		}
		complete[assigned] = append(complete[assigned], r)
	}
	a := assignment{}
	var extend func(i int) bool
	extend = func(i int) bool {
		if i == due && !accepted(a) || slices.ContainsFunc(complete[i], func(r rule) bool { return r.broken(a) }) {
			return false
		} else if i == len(order) {
			return true
		}
		id := order[i]
		defer delete(a, id)
		for v := range int32(o.domain(id).Len()) {
			if a[id] = v; (role == wire.Public || o.parts[id.Agent].Allows(int(id.Index), v)) && extend(i+1) {
				return true
			}
		}
		return false
	}
	return extend(0)
}
