package audit

import (
	"context"
	"errors"
	"slices"

	"github.com/parley-csp/parley/internal/waiting"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
)

// Explain finds the items of the party's own file that a run with no solution used. It sends nothing.
//
// A party lists items from which, with what it had been told, everything follows that it ruled out, and its
// verdict if it gave one. So by induction over the run, the lists of all parties together have no solution.
// When the party cannot tell, or ctx ends first, it lists all that it has.
func (v View) Explain(ctx context.Context, options Options) record.Explanation {
	const more = " With every party's folder, `parley audit --explain` narrows the whole conflict."
	effort, items := options.effort(), itemsOf(v.File)
	r, err := newRetrace(v, items)
	// Its file alone most likely has a solution, unless it gave the verdict with no refusal from others.
	own := min(effort, briefEffort)
	if err == nil && r.refuted && len(holders(r.hearsay)) == 0 {
		own = effort
	}
	if conflict, _ := explain(ctx, v.File, own, effort/2); conflict != nil {
		const alone = "They conflict whatever the other parties keep private. "
		if conflict.Minimal {
			return conflict.whole(alone + minimalNote)
		}
		return conflict.whole(alone + "This set may not be minimal." + more)
	}

	var used []*item
	var minimal bool
	if err == nil {
		used, minimal, err = r.used(ctx, effort)
	}
	if err != nil {
		reason := "it could not read its steps back (" + err.Error() + ")"
		if ctx.Err() != nil {
			reason = "it was stopped"
		} else if known := blindness(""); errors.As(err, &known) {
			reason = string(known)
		}
		return record.Explanation{
			Conflict: (&Conflict{Causes: causes(v.File, items)}).Items(), ConflictBasis: record.BasisPart,
			ConflictNote: "This party cannot tell which of its items were used, as " + reason + "." + more,
		}
	}
	e := record.Explanation{Conflict: (&Conflict{Causes: causes(v.File, used)}).Items(), ConflictBasis: record.BasisRefusals}
	if r.refuted {
		e.ConflictBasis = record.BasisVerdict
	}
	if e.ConflictNote = r.account(used, len(e.Conflict)); !minimal {
		e.ConflictNote += " The search for fewer items ran out."
	}
	e.ConflictNote += more
	return e
}

// account says what a party's list shows, and what it cannot.
func (r *retrace) account(used []*item, listed int) string {
	var others []string
	for _, id := range holders(without(used, func(it *item) bool { return it.kind != hearsayItem })) {
		others = append(others, r.Names[id])
	}
	told := "what others told it"
	if len(others) > 0 && len(others) <= mostParties {
		told = "what " + joined(others, "and") + " ruled out"
	}
	if len(others) > 0 && slices.ContainsFunc(used, func(it *item) bool { return it.kind == hearsayItem && it.holder == nobody }) {
		told += ", through constraints that others share"
	}
	switch {
	case r.refuted && listed == 0:
		return "This party gave the verdict. It follows from " + told + ", with no item of its own."
	case r.refuted:
		return "This party gave the verdict. It follows from these and " + told + "."
	case listed == 0:
		return "No item of this party's is behind what it told the others, so the proof used none."
	}
	return "These are behind what this party ruled out or passed on. It cannot tell which of that the proof needed, as another party made it."
}

// used returns the items behind the party's claims, and the hearsay that it is known to need.
func (r *retrace) used(ctx context.Context, effort int64) (_ []*item, minimal bool, err error) {
	waiting.Doing(ctx, "retracing this party's steps", 0)
	subtotals, events, candidates := r.subtotals(), slices.Clone(r.events), r.items
	has := func(role wire.Role) bool {
		return slices.ContainsFunc(events, func(e event) bool { return e.claimed && e.role == role })
	}
	claims, fixed := slices.ContainsFunc(events, func(e event) bool { return e.claimed }), r.owned
	if !claims && !r.refuted {
		return fixed, true, nil
	}

	// A pattern is used under every renaming, so it has to follow from symmetric constraints and other patterns.
	if minimal = true; has(wire.Pattern) {
		symmetric := without(candidates, func(it *item) bool { return len(it.constraints) == 0 || !it.constraints[0].Symmetric(r.declared) })
		behind, least, err := r.support(ctx, r.patterns(), subtotals, nil, symmetric, effort/2)
		if err != nil {
			return nil, false, err
		}
		fixed, minimal = slices.Concat(fixed, behind), least
		for i := range events {
			events[i].claimed = events[i].claimed && events[i].role != wire.Pattern
		}
	}

	listed, given := setOf(fixed), r.hearsay
	candidates = without(candidates, func(it *item) bool { return listed[it] })
	switch {
	case r.refuted && !claims: // it can find out whose word it needs
		candidates, given = slices.Concat(r.hearsay, candidates), nil
	case !r.refuted && !has(wire.Nogood): // a refusal rests on no shared constraint
		candidates, given = without(candidates, func(it *item) bool { return len(it.parties) > 1 }), nil
	}
	if r.refuted {
		events = append(events, event{link: contradiction})
	}
	behind, least, err := r.support(ctx, events, subtotals, slices.Concat(fixed, given), candidates, effort)
	return slices.Concat(fixed, behind), minimal && least, err
}

// patterns returns the events that are patterns. A renaming of an earlier one needs no proof.
func (r *retrace) patterns() (events []event) {
	known := map[shape]bool{}
	for _, e := range r.events {
		if e.role == wire.Pattern {
			form := shapeOf(r.Part.Agent, e.literals)
			e.claimed, e.source, known[form] = e.claimed && !known[form], nil, true
			events = append(events, e)
		}
	}
	return events
}

// support returns few of the candidates from which, with the fixed items, the claims among the events follow.
func (r *retrace) support(ctx context.Context, events []event, subtotals map[wire.Term]meaning, fixed, candidates []*item, effort int64) ([]*item, bool, error) {
	a, err := r.argue(events, subtotals)
	if err != nil {
		return nil, false, err
	}
	q := &inquiry{argument: a, declared: r.declared, fixed: fixed}
	enough, result := q.try(ctx, candidates, effort/2)
	switch result {
	case disproved:
		return nil, false, errUnfounded
	case unknown:
		return nil, false, errTooLong
	case proved:
	}
	q.left = effort / 4
	enough, minimal := q.narrow(ctx, candidates, enough)
	return enough, minimal, nil
}
