package audit

import (
	"context"
	"slices"

	"github.com/parley-csp/parley/internal/claims"
	"github.com/parley-csp/parley/internal/waiting"
	"github.com/parley-csp/parley/schemas/problem"
)

// An inquiry looks for few items from which an argument follows.
type inquiry struct {
	argument
	declared []*problem.Domain // by variable
	fixed    []*item           // premises of every trial
	left     int64             // effort
	spent    int64             // on the last trial
	cost     int64             // of the plainest proof so far

	byValues   bool
	valuePrice int64
}

// try spends at most a share of the effort on deciding whether some items suffice. If they do it returns
// those that the proof used.
func (q *inquiry) try(ctx context.Context, items []*item, share int64) ([]*item, answer) {
	t := newTrial(q, items, share)
	result := t.decide(ctx)
	q.charge(t, share)
	if result != proved {
		return nil, result
	}
	return t.used(), proved
}

func (q *inquiry) charge(t *trial, share int64) {
	if q.spent = max(1, share-t.effort); t.engine == nil { // a search that was never set up cost little
		q.spent = max(1, min(q.spent, 2*share))
	}
	q.left -= q.spent
}

// plain is the most that a proof may cost and be about as plain as the best so far. A problem often has
// a simple conflict beside intricate ones, and dropping the wrong item would leave only those.
func (q *inquiry) plain() int64 { return 2*q.cost + 100_000 }

// narrow returns fewer items that still suffice, given all that there are and those that the last trial used.
// It reports whether every item and excluded value that is left is known to be needed.
func (q *inquiry) narrow(ctx context.Context, all, enough []*item) (_ []*item, minimal bool) {
	first := q.spent
	q.cost = first
	enough, minimal = q.shrink(ctx, enough)
	q.cost = first
	if other := q.fewerHolders(ctx, all, holders(enough)); other != nil {
		if other, least := q.shrink(ctx, other); least || !minimal {
			return other, least
		}
	}
	return enough, minimal
}

func (q *inquiry) shrink(ctx context.Context, items []*item) (_ []*item, minimal bool) {
	items, minimal = q.dropItems(ctx, q.dropParties(ctx, items))
	waiting.Doing(ctx, "narrowing the conflict to single values", 0)
	// Whole runs go first, or two calendars that overlap would be left in pieces.
	items, _ = q.dropValues(ctx, items, true)
	items, exact := q.dropValues(ctx, items, false)
	return items, minimal && exact
}

func holders(items []*item) (list []problem.AgentID) {
	for _, it := range items {
		if it.holder != nobody {
			list = append(list, it.holder)
		}
	}
	slices.Sort(list)
	return slices.Compact(list)
}

// mostParties is the most among which it is worth a search to involve few.
const mostParties = 20

// fewerHolders looks for items that suffice with the private ones of fewer parties than are blamed, and returns
// nil if it finds none. Dropping items from one proof cannot find those, as it may not have used them.
func (q *inquiry) fewerHolders(ctx context.Context, all []*item, blamed []problem.AgentID) (best []*item) {
	everyone, fewest := holders(all), len(blamed)
	if len(everyone) > mostParties || fewest < 2 {
		return nil
	}
	waiting.Doing(ctx, "looking for a conflict among fewer parties", 0)
	reserve, share := q.left/2, min(q.left/4, 2*q.plain())
	suffice := func(chosen []problem.AgentID) bool {
		if q.left <= reserve || ctx.Err() != nil {
			return false
		}
		used, result := q.try(ctx, without(all, func(it *item) bool { return it.holder != nobody && !slices.Contains(chosen, it.holder) }), share)
		if n := len(holders(used)); result == proved && (n < fewest || n == fewest && best != nil && q.spent < q.cost) {
			best, fewest, q.cost = used, n, q.spent
		}
		return result == proved
	}
	except := func(list ...problem.AgentID) []problem.AgentID {
		return slices.DeleteFunc(slices.Clone(everyone), func(party problem.AgentID) bool { return slices.Contains(list, party) })
	}
	// A shortage needs everyone, and one trial for each party shows that.
	essential := slices.DeleteFunc(slices.Clone(blamed), func(party problem.AgentID) bool { return suffice(except(party)) })
	var extend func(chosen, rest []problem.AgentID, size int)
	extend = func(chosen, rest []problem.AgentID, size int) {
		if len(chosen) == size {
			suffice(chosen)
		}
		for i := 0; len(chosen) < size && len(chosen)+len(rest)-i >= size && q.left > reserve && ctx.Err() == nil; i++ {
			extend(append(slices.Clip(chosen), rest[i]), rest[i+1:], size)
		}
	}
	for size := max(1, len(essential)); size < len(blamed) && size <= fewest; size++ {
		extend(essential, except(essential...), size)
	}
	return best
}

// dropParties tries to do without each party, its shared constraints included.
func (q *inquiry) dropParties(ctx context.Context, items []*item) []*item {
	var parties []problem.AgentID
	for _, it := range items {
		parties = append(parties, it.parties...)
	}
	slices.Sort(parties)
	if parties = slices.Compact(parties); len(parties) < 3 || len(parties) > mostParties {
		return items
	}
	reserve := q.left * 3 / 4
	for _, party := range parties {
		rest := without(items, func(it *item) bool { return slices.Contains(it.parties, party) })
		if q.left > reserve && len(rest) < len(items) {
			if used, result := q.try(ctx, rest, min(q.left/8, q.plain())); result == proved {
				items, q.cost = used, min(q.cost, q.spent)
			}
		}
	}
	return items
}

// dropItems drops items in groups that grow while that works and shrink when it does not. It first takes only
// plain proofs. The items that those leave in doubt get longer searches later, when the rest are fewer.
func (q *inquiry) dropItems(ctx context.Context, items []*item) (_ []*item, minimal bool) {
	needed := map[*item]bool{} // dropping it alone failed, as it would from any smaller set
	reserve := q.left / 32     // for the values
	patience := q.plain()      // which grows where a solution takes longer to find than the proof
	for pass, parts := range [...]int64{8, 4, 2} {
		open := without(items, func(it *item) bool { return needed[it] })
		for size := max(1, len(open)/2); len(open) > 0 && q.left > reserve && ctx.Err() == nil; {
			waiting.Doing(ctx, "narrowing the conflict; items left:", int64(len(items)))
			size = min(size, len(open))
			group, share := setOf(open[:size]), q.left/parts
			if pass == 0 {
				share = min(share, patience)
			}
			switch used, result := q.try(ctx, without(items, func(it *item) bool { return group[it] }), share); {
			case result == proved && (pass > 0 || q.spent <= q.plain()):
				kept := setOf(used)
				items, open, size = used, slices.DeleteFunc(open, func(it *item) bool { return !kept[it] }), 2*size
				q.cost = min(q.cost, q.spent)
			case size > 1:
				size = (size + 2) / 4
			case result == unknown:
				open, patience = open[1:], 2*share
			default:
				needed[open[0]], open = result == disproved, open[1:]
			}
		}
	}
	return items, !slices.ContainsFunc(items, func(it *item) bool { return !needed[it] })
}

func setOf(items []*item) map[*item]bool {
	set := make(map[*item]bool, len(items))
	for _, it := range items {
		set[it] = true
	}
	return set
}

// dropValues keeps of each exclusion the values that are needed, or the runs that have one. It reports whether
// the effort sufficed.
func (q *inquiry) dropValues(ctx context.Context, items []*item, byRuns bool) (_ []*item, done bool) {
	items, done = slices.Clone(items), true
	for i, it := range items {
		if it.kind != exclusionItem {
			continue
		}
		if runs := it.bars[0].values; len(runs) == 1 && (byRuns || runs[0].First == runs[0].Last) {
			continue // it is needed if the item is
		}
		if q.left <= 0 || ctx.Err() != nil {
			done = false
			break
		}
		narrower := *it
		narrower.bars = []bar{{variable: it.number}}
		items[i] = &narrower
		result := disproved
		for reserve := q.left / 4; result == disproved; {
			result = q.restore(ctx, items, &narrower.bars[0].values, it.bars[0], byRuns, q.left-reserve)
		}
		if result != proved {
			items[i], done = it, false
		}
	}
	return slices.DeleteFunc(items, func(it *item) bool { return it.kind == exclusionItem && len(it.bars[0].values) == 0 }), done
}

// restore is given items that would suffice if one of them had the whole of a bar, and not just the needed
// values. Each counterexample shows one more to be needed. As each slows the search down, it stops with
// disproved when a fresh one is worth its cost.
func (q *inquiry) restore(ctx context.Context, items []*item, needed *claims.Set, whole bar, byRuns bool, share int64) answer {
	const fewest, dearer = 32, 8
	t := newTrial(q, items, share)
	defer q.charge(t, share)
	for x, found, setup := t.numbers[whole.variable], 0, int64(0); found < fewest || share-t.effort < dearer*setup; found++ {
		if result := t.decide(ctx); result != disproved {
			return result
		} else if found == 0 {
			setup = share - t.effort
		}
		v := t.engine.value(x)
		at, barred := slices.BinarySearchFunc(whole.values, v, func(run problem.Interval, v int32) int { return int(min(max(v, run.First), run.Last) - v) })
		if !barred || needed.Has(v) {
			return unknown
		}
		run := problem.Interval{First: v, Last: v}
		if byRuns {
			run = whole.values[at]
		}
		needed.Add(run)
		t.engine.bar(x, run)
	}
	return disproved
}
