package report

import (
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/parley-csp/parley/internal/plan"
	"github.com/parley-csp/parley/schemas/problem"
)

// figures draw a plan as its users would: times in a calendar, tasks on a timeline, and arrays as grids.
// They are plain HTML, like the rest of the summary.
type figures struct {
	Calendar *calendar
	Schedule *schedule
	Sheets   []sheet
}

// draw adds the figures that fit, and takes from the list the values that they give in full.
func (s *summary) draw(c *cast, f *findings) {
	entries := plannedEntries(c, f)
	d := &figures{Calendar: newCalendar(plan.Events(entries), c.view.isParty())}
	spelled := map[string]bool{}
	for _, e := range entries {
		spelled[tidy(e.Name, longestName)] = e.IsTime()
	}
	entries = slices.DeleteFunc(entries, plan.Entry.IsTime)
	d.Schedule = newSchedule(c.view, entries)
	grids, rest := plan.Grids(entries)
	for _, g := range append(grids, numberedGrids(rest)...) {
		d.Sheets = append(d.Sheets, newSheet(g, spelled))
	}
	if d.Calendar == nil && d.Schedule == nil && d.Sheets == nil {
		return
	}
	left := 0
	for i := range s.Plan {
		s.Plan[i].Choices = slices.DeleteFunc(s.Plan[i].Choices, func(c choice) bool { return spelled[c.Variable] })
		left += len(s.Plan[i].Choices)
	}
	s.Plan = slices.DeleteFunc(s.Plan, func(own share) bool { return len(own.Choices) == 0 && own.Own == "" })
	s.Drawn, s.Long = d, s.Long && left > 0
}

// plannedEntries has the values in view. A recording does not say who shares a variable, so its parties are
// its owner and those who hold a copy.
func plannedEntries(c *cast, f *findings) []plan.Entry {
	v, known := c.view, problem.Assignment{}
	owners := map[string]problem.AgentID{}
	for x, declared := range v.Problem.Variables {
		owners[declared.Name] = declared.Owner
		if value, given := f.plan[declared.Name]; given && c.variablePlaces[x] != none {
			known[declared.Name] = value
		} else if value, given := f.copied[declared.Name]; given && len(known) < c.most.variables {
			known[declared.Name] = value
		}
	}
	holders := map[string][]string{}
	for id, declarations := range v.Directory.Variables {
		for _, x := range declarations {
			if x.Copy && (v.owns(problem.AgentID(id)) || v.owns(owners[x.Name])) {
				holders[x.Name] = append(holders[x.Name], v.Directory.Agents[id])
			}
		}
	}
	entries := plan.Entries(v.Problem, known)
	for i, e := range entries {
		if entries[i].Parties = e.Parties[:1]; e.IsTime() {
			entries[i].Parties = append(entries[i].Parties, holders[e.Name]...)
		}
	}
	return entries
}

// A palette gives each text one of the style sheet's tints, in the order in which they come.
type palette map[string]int

const tints = 8

func (p palette) tint(text string) int {
	if _, known := p[text]; !known {
		p[text] = len(p) % tints
	}
	return p[text]
}

// A sheet is an array with its last index across.
type sheet struct {
	Array   string
	Owned   bool // each row has one owner
	Columns []heading
	Rows    []sheetRow
}

// A heading is an index, with its weekday if it is a date.
type heading struct{ Weekday, Text string }

type sheetRow struct {
	Owner, Label string // the owner only where it changes
	Cells        []sheetCell
}

type sheetCell struct {
	Text string
	Tint int // or none
}

func newSheet(g plan.Grid, spelled map[string]bool) sheet {
	owners := g.Owners()
	s := sheet{Array: tidy(g.Array, longestName), Owned: owners != nil, Columns: headings(g.Columns)}
	tinted := sheetTints(g)
	for i, cells := range g.Cells {
		row := sheetRow{Label: tidy(g.Rows[i], longestName), Cells: make([]sheetCell, len(cells))}
		if s.Owned && (i == 0 || owners[i] != owners[i-1]) {
			row.Owner = tidy(owners[i], longestName)
		}
		for j, e := range cells {
			if row.Cells[j].Tint = none; e == nil {
				continue
			}
			spelled[tidy(e.Name, longestName)], row.Cells[j].Text = true, tidy(e.Value.String(), longestName)
			if tint, has := tinted[e.Value.String()]; has {
				row.Cells[j].Tint = tint
			}
		}
		s.Rows = append(s.Rows, row)
	}
	return s
}

// sheetTints leaves the commonest value plain, as that is mostly a day off, and all of them if tints would repeat.
func sheetTints(g plan.Grid) palette {
	counts := map[string]int{}
	for _, e := range slices.Concat(g.Cells...) {
		if e != nil {
			counts[e.Value.String()]++
		}
	}
	if len(counts) > tints+1 {
		return nil
	}
	texts := slices.Sorted(maps.Keys(counts))
	plain, p := slices.MaxFunc(texts, func(a, b string) int { return counts[a] - counts[b] }), palette{}
	for _, text := range texts {
		if text != plain {
			p.tint(text)
		}
	}
	return p
}

// headings shortens dates, and gives the year only where it changes.
func headings(indices []string) []heading {
	list := make([]heading, len(indices))
	for i, index := range indices {
		day, err := time.Parse(time.DateOnly, index)
		if err != nil {
			list[i].Text = tidy(index, longestName)
			continue
		}
		list[i] = heading{day.Format("Mon"), day.Format("2 Jan")}
		if year := day.Format("2006"); i == 0 || !strings.HasPrefix(indices[i-1], year) {
			list[i].Text += " " + year
		}
	}
	return list
}
