package native

import (
	"fmt"
	"slices"

	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/formats/internal/yamltree"
	"github.com/parley-csp/parley/schemas/problem"
)

func (r *reader) noOverlap(entry, body *node) (*shape, error) {
	columns, key, err := r.tasks(entry, body, "no_overlap", "lengths")
	if err != nil {
		return nil, err
	}
	return r.share(append(key, r.expressions.Shape()...), &problem.NoOverlap{Starts: columns[0], Lengths: columns[1]}), nil
}

func (r *reader) cumulative(entry, body *node) (*shape, error) {
	columns, key, err := r.tasks(entry, body, "cumulative", "lengths", "heights")
	if err != nil {
		return nil, err
	}
	given := yamltree.Get(entry, "capacity")
	if given == nil {
		return nil, report.Errorf(entry.Line, "add one like capacity: 4", "the constraint has no capacity")
	}
	capacity, err := r.term(given)
	if err != nil {
		return nil, err
	}
	return r.share(append(key, r.expressions.Shape()...), &problem.Cumulative{Starts: columns[0], Lengths: columns[1], Heights: columns[2], Capacity: capacity}), nil
}

// tasks reads the starts and then, under each of the names, a term for every task or one for them all.
// It also returns the start of a key for sharing the relation.
func (r *reader) tasks(entry, body *node, kind string, names ...string) (columns [][]*problem.Expr, key []byte, err error) {
	starts, _, err := r.terms(body, kind)
	if err != nil {
		return nil, nil, err
	}
	columns, key = append(columns, starts), fmt.Appendf(nil, "%s %d ", kind, len(starts))
	for _, name := range names {
		given, fix := yamltree.Get(entry, name), fmt.Sprintf("give one for each task, like %s: [2, 3], or one for all, like %[1]s: 2", name)
		var column []*problem.Expr
		if own := r.ownLengths(starts); given == nil && name == "lengths" && own != nil {
			columns, key = append(columns, own), append(key, "own "...)
			continue
		}
		if given == nil && len(starts) > 0 {
			return nil, nil, report.Errorf(entry.Line, fix, "the constraint has no %s", name)
		}
		several := true
		if given != nil {
			column, several, err = r.column(given)
		}
		switch {
		case err != nil:
			return nil, nil, err
		case !several:
			column = slices.Repeat(column, len(starts))
		case len(column) != len(starts):
			err = report.Errorf(given.Line, fix, "the number of %s is %d, and that of tasks %d", name, len(column), len(starts))
		}
		if err != nil {
			return nil, nil, err
		}
		columns, key = append(columns, column), fmt.Appendf(key, "%t ", several)
	}
	return columns, key, nil
}
