package plan

import "strings"

// A Grid is an array with its last index across, and the others down.
type Grid struct {
	Array         string
	Rows, Columns []string
	Cells         [][]*Entry // by row and then by column, with nil for a gap
}

// Grids returns the arrays with several indices that mostly fill a grid, and the other entries.
// Rows and columns keep the order in which they first come.
func Grids(entries []Entry) (grids []Grid, rest []Entry) {
	type shape struct {
		array   string
		indices int
	}
	arrays := map[shape][]*Entry{}
	for i, e := range entries {
		if key := (shape{e.Array, len(e.Indices)}); key.indices > 1 {
			arrays[key] = append(arrays[key], &entries[i])
		}
	}
	drawn := map[shape]bool{}
	for _, e := range entries {
		key := shape{e.Array, len(e.Indices)}
		if members, first := arrays[key]; first {
			var g Grid
			if g, drawn[key] = grid(members); drawn[key] {
				grids = append(grids, g)
			}
			delete(arrays, key)
		}
		if !drawn[key] {
			rest = append(rest, e)
		}
	}
	return grids, rest
}

func grid(members []*Entry) (g Grid, dense bool) {
	const mostCellsEach = 3
	g.Array = members[0].Array
	rows, columns := map[string]int{}, map[string]int{}
	number := func(numbers map[string]int, labels *[]string, indices []string) int {
		key := strings.Join(indices, "][")
		if _, known := numbers[key]; !known {
			numbers[key], *labels = len(numbers), append(*labels, strings.Join(indices, ", "))
		}
		return numbers[key]
	}
	places := make([][2]int, len(members))
	for i, e := range members {
		last := len(e.Indices) - 1
		places[i] = [2]int{number(rows, &g.Rows, e.Indices[:last]), number(columns, &g.Columns, e.Indices[last:])}
	}
	if len(members) < 2 || len(rows) > mostCellsEach*len(members)/len(columns) {
		return Grid{}, false
	}
	for range rows {
		g.Cells = append(g.Cells, make([]*Entry, len(columns)))
	}
	for i, e := range members {
		g.Cells[places[i][0]][places[i][1]] = e
	}
	return g, true
}

// Owners names the parties of each row, or returns nil if some row's cells differ in them.
func (g Grid) Owners() []string {
	owners := make([]string, len(g.Rows))
	for i, row := range g.Cells {
		for _, e := range row {
			switch {
			case e == nil:
			case owners[i] == "":
				owners[i] = e.Who()
			case owners[i] != e.Who():
				return nil
			}
		}
	}
	return owners
}
