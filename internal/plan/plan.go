// Package plan lays an assignment out as people use it: as a list, as grids, or as events in a calendar.
package plan

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/parley-csp/parley/internal/words"
	"github.com/parley-csp/parley/schemas/problem"
)

// An Entry is one variable of a plan, with its value.
type Entry struct {
	Name    string
	Parties []string // whose decision it is, the owner first
	Value   problem.Value

	// Array and Indices are the parts of a name such as shift[ann][mon]. Any other has no indices.
	Array   string
	Indices []string

	// Start and End are in the domain's zone. Both are zero unless the value is a time, and equal unless it lasts.
	Start, End time.Time
}

// Entries lists the variables to which an assignment gives a value, by owner and then in the problem's order.
func Entries(p *problem.Problem, assignment problem.Assignment) []Entry {
	owned := make([][]Entry, len(p.Agents))
	for _, x := range p.Variables {
		value, given := assignment[x.Name]
		if !given {
			continue
		}
		e := Entry{Name: x.Name, Parties: []string{p.Agents[x.Owner].Name}, Value: value}
		for _, sharer := range x.Sharers {
			e.Parties = append(e.Parties, p.Agents[sharer].Name)
		}
		e.Array, e.Indices = splitName(x.Name)
		if index, declared := x.Domain.Find(value); declared && x.Domain.Zone() != nil {
			e.Value = x.Domain.Shown(index)
			e.Start, _ = x.Domain.Time(x.Domain.At(index))
			e.End = e.Start.Add(time.Duration(x.Lasts) * time.Minute)
		}
		owned[x.Owner] = append(owned[x.Owner], e)
	}
	return slices.Concat(owned...)
}

func splitName(name string) (array string, indices []string) {
	array, rest, opened := strings.Cut(name, "[")
	rest, closed := strings.CutSuffix(rest, "]")
	if !opened || !closed || array == "" {
		return name, nil
	}
	return array, strings.Split(rest, "][")
}

// IsTime reports whether the value is a time.
func (e Entry) IsTime() bool { return !e.Start.IsZero() }

// Lasts reports whether the value is a time that lasts.
func (e Entry) Lasts() bool { return e.End.After(e.Start) }

// Who names the parties.
func (e Entry) Who() string { return strings.Join(e.Parties, ", ") }

// When says a time as in "Mon 4 Jan 09:00-10:30 CET". It is empty for any other value.
func (e Entry) When() string {
	const day, hour, zone = "Mon 2 Jan ", "15:04", " MST"
	switch {
	case !e.IsTime():
		return ""
	case !e.Lasts():
		return e.Start.Format(day + hour + zone)
	case e.Start.Format(zone) != e.End.Format(zone):
		return e.Start.Format(day+hour+zone) + " to " + e.End.Format(day+hour+zone)
	case e.Start.Format(time.DateOnly) != e.End.Format(time.DateOnly):
		return e.Start.Format(day+hour) + " to " + e.End.Format(day+hour+zone)
	default:
		return e.Start.Format(day+hour) + "-" + e.End.Format(hour+zone)
	}
}

// WriteCSV writes a row for each entry. It adds a column for ends, and for each index, if some entry has one.
func WriteCSV(w io.Writer, entries []Entry) error {
	header, indices := []string{"agent", "variable", "value"}, 0
	ends := slices.ContainsFunc(entries, Entry.Lasts)
	if ends {
		header = append(header, "end")
	}
	const mostIndices = 16 // so that one odd name cannot widen every row without limit
	for _, e := range entries {
		for ; indices < min(len(e.Indices), mostIndices); indices++ {
			header = append(header, "index"+strconv.Itoa(indices+1))
		}
	}
	out := csv.NewWriter(w)
	_ = out.Write(header) // the writer keeps its first error
	for _, e := range entries {
		row := append(make([]string, 0, len(header)), e.Who(), e.Name, e.Value.String())
		if e.Lasts() {
			row = append(row, e.End.Format(time.RFC3339))
		} else if ends {
			row = append(row, "")
		}
		row = append(row, e.Indices...)[:len(header)]
		for i, cell := range row {
			if _, err := strconv.ParseInt(cell, 10, 64); err != nil || cell[0] == '+' {
				row[i] = words.Cell(cell)
			}
		}
		_ = out.Write(row)
	}
	out.Flush()
	return out.Error()
}
