package report

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"

	"github.com/parley-csp/parley/internal/plan"
)

// numbered splits a name such as ann_day3, which is how a file that a script wrote mostly spells an array.
var numbered = regexp.MustCompile(`^(.+)_(\pL*)(\d{1,9})$`)

// numberedGrids has a row for each stem and a column for each number. It is a guess, so it takes only what would be a long list.
func numberedGrids(entries []plan.Entry) []plan.Grid {
	const leastCells, leastColumns = 24, 3
	var cells []plan.Entry
	rows, numbers := map[string]int{}, map[string]int{}
	for _, e := range entries {
		parts := numbered.FindStringSubmatch(e.Name)
		if parts == nil {
			continue
		}
		stem, letters, digits := parts[1], parts[2], parts[3]
		if _, known := rows[stem]; !known {
			rows[stem] = len(rows)
		}
		numbers[letters+digits], _ = strconv.Atoi(digits) // the pattern bounds it
		e.Array, e.Indices = letters, []string{stem, letters + digits}
		cells = append(cells, e)
	}
	byNumber := func(a, b string) int { return numbers[a] - numbers[b] }
	slices.SortStableFunc(cells, func(a, b plan.Entry) int {
		return cmp.Or(rows[a.Indices[0]]-rows[b.Indices[0]], byNumber(a.Indices[1], b.Indices[1]))
	})
	grids, _ := plan.Grids(cells)
	for i := range grids {
		grids[i].Array = "name"
	}
	return slices.DeleteFunc(grids, func(g plan.Grid) bool {
		return len(g.Rows) < 2 || len(g.Columns) < leastColumns || len(g.Rows)*len(g.Columns) < leastCells || !slices.IsSortedFunc(g.Columns, byNumber)
	})
}
