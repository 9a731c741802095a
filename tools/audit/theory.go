package audit

import (
	"context"

	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/internal/proof"
	"github.com/parley-csp/parley/internal/strong"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// A budget is the work that searches for proofs may still do.
type budget struct {
	effort int64
	fault  error // the last proof that the checker rejected
}

// A search has the algorithms' own solver look for proofs, and believes only what the checker confirms.
type search struct {
	checker *proof.Checker
	prover  *strong.Prover
}

func newSearch(p proof.Problem) search {
	checker := proof.New(p)
	return search{checker, strong.NewProver(checker)}
}

// excludes decides whether no solution has all the atoms.
func (s search) excludes(ctx context.Context, atoms []proof.Atom, b *budget) answer {
	result, _ := s.counter(ctx, atoms, b)
	return result
}

// counter is excludes, and also returns the value of each quantity in a solution that disproves it.
func (s search) counter(ctx context.Context, atoms []proof.Atom, b *budget) (answer, []int64) {
	effort, before := b.effort, s.prover.Effort()
	defer func() { b.effort -= s.prover.Effort() - before }()
	for s.prover.Ask(atoms); ; {
		left := effort - (s.prover.Effort() - before)
		switch found, err := s.prover.Run(min(left, strong.Slice)); {
		case err != nil:
			b.fault = err
		case found.Status == strong.Searching && left > 0 && ctx.Err() == nil:
			continue
		case found.Status == strong.Searching:
		case found.Status == strong.Unsatisfiable && s.checker.Excludes(atoms, found.Lemma):
			return proved, nil
		case found.Status == strong.Solved && s.checker.Admits(found.Values, atoms):
			return disproved, found.Values
		default:
			b.fault = proof.ErrInvalid
		}
		return unknown, nil
	}
}

// A theory is some premises, from which cuts may follow. Its variables and constraints come first, and
// its cuts after start.
type theory struct {
	search
	catalogue *catalogue
	premises  proof.Problem
	variables map[problem.VarID]int
	// defines says which subtotals are the sums that they stand for. The rest are just integers in their spans.
	defines    func(wire.Term) bool
	quantities map[wire.Term]proof.Quantity
	partial    bool // a premise was left out, so a solution disproves nothing
}

func newTheory(c *catalogue, defines func(wire.Term) bool) *theory {
	return &theory{catalogue: c, defines: defines, variables: map[problem.VarID]int{}, quantities: map[wire.Term]proof.Quantity{}}
}

func (t *theory) variable(declared problem.Declaration) int {
	x, known := t.variables[declared.ID]
	if !known {
		x = len(t.premises.Domains)
		t.variables[declared.ID] = x
		t.premises.Domains = append(t.premises.Domains, declared.Domain)
		t.premises.Allowed = append(t.premises.Allowed, numbersOf(declared.Domain))
	}
	return x
}

// restrict keeps a part's own variables to their allowed values.
func (t *theory) restrict(part *problem.Part) {
	for i, declared := range part.Variables[:part.Own()] {
		x := t.variable(declared)
		t.premises.Allowed[x] = linear.Spans(declared.Domain, part.AllowedRanges(i))
	}
	if part.Contradicted {
		t.constrain(nil, problem.Constraint{Relation: problem.Const(problem.Int(0))})
	}
}

func (t *theory) constrain(variables []problem.Declaration, c problem.Constraint) {
	scope := make([]int, len(c.Scope))
	for i, x := range c.Scope {
		scope[i] = t.variable(variables[x])
	}
	t.premises.Constraints = append(t.premises.Constraints, problem.Constraint{Scope: scope, Relation: c.Relation})
}

func (t *theory) start() { t.search = newSearch(t.premises) }

func (t *theory) quantity(term wire.Term) proof.Quantity {
	q, known := t.quantities[term]
	if known {
		return q
	}
	id, isVariable := term.Variable()
	switch x, constrained := t.variables[id]; {
	case isVariable && constrained:
		q = t.checker.Variable(x)
	case !isVariable && t.defines(term):
		s := t.catalogue.entry(term.Agent).subtotals[term]
		scope := make([]int, len(s.scope))
		complete := true // as it is unless a part was misstated
		linear.EachVariable(s.Expr, func(position int) {
			scope[position], constrained = t.variables[s.scope[position]]
			complete = complete && constrained
		})
		if complete {
			q = t.checker.Define(s.Expr, scope)
			break
		}
		fallthrough
	default:
		q = t.checker.Integer(t.catalogue.numbers(term)...)
	}
	t.quantities[term] = q
	return q
}

func (t *theory) conditions(cut wire.Cut) []proof.Condition { return conditionsOf(cut, t.quantity) }

func conditionsOf(cut wire.Cut, quantity func(wire.Term) proof.Quantity) []proof.Condition {
	conditions := make([]proof.Condition, len(cut))
	for i, c := range cut {
		conditions[i].Span = linear.Span{Lo: c.Lo, Hi: c.Hi}
		for _, s := range c.Sum {
			conditions[i].Terms = append(conditions[i].Terms, proof.Term{Factor: s.Factor, Of: quantity(s.Term)})
		}
	}
	return conditions
}

// forbid adds cuts on declared terms to the premises.
func (t *theory) forbid(cuts ...wire.Cut) {
	for _, cut := range cuts {
		t.partial = !t.checker.Forbid(t.conditions(cut)) || t.partial
	}
}

// implies decides whether a cut on declared terms follows.
func (t *theory) implies(ctx context.Context, cut wire.Cut, b *budget) answer {
	atoms, ok := t.checker.Atoms(t.conditions(cut))
	if !ok {
		return unknown
	}
	if result := t.excludes(ctx, atoms, b); result != disproved || !t.partial {
		return result
	}
	return unknown
}
