package leak

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/parley-csp/parley/internal/claims"
	"github.com/parley-csp/parley/internal/words"
	"github.com/parley-csp/parley/schemas/problem"
)

// This file says in a summary which values an observer learned about: times by day, and arrays by row.

// A finding is what an observer knows of one variable. Values that a cut rules out are among the refused.
type finding struct {
	problem.Declaration
	accepted, refused claims.Set
}

func (f finding) known() bool { return len(f.accepted)+len(f.refused) > 0 }

func size(s claims.Set) (n int) {
	for _, r := range s {
		n += int(r.Last) - int(r.First) + 1
	}
	return n
}

// findings sorts all the subject's variables into a calendar for each zone, and the others.
func (p Pair) findings() (times []*calendar, others []finding) {
	d := p.dossier
	all := make([]finding, len(p.observer.Directory.Variables[d.subject]))
	note := func(s sighting) bool {
		set := &all[s.Var.Index].refused
		if s.allowed {
			set = &all[s.Var.Index].accepted
		}
		set.Add(problem.Interval{First: s.Value, Last: s.last})
		return true
	}
	d.sightings(note)
	if d.part == nil {
		for _, s := range d.ruledOut {
			d.unsettled(s, note)
		}
	}
	for i, f := range all {
		f.Declaration = p.observer.Directory.Variables[d.subject][i]
		zone := f.Domain.Zone()
		if zone == nil {
			others = append(others, f)
			continue
		}
		at := slices.IndexFunc(times, func(c *calendar) bool { return c.zone.String() == zone.String() })
		if at < 0 {
			at, times = len(times), append(times, &calendar{zone: zone})
		}
		times[at].findings = append(times[at].findings, f)
	}
	return times, others
}

// valueSentence follows an observer's name. It is empty if no value is known.
func valueSentence(findings []finding, subject string) string {
	var cells cellCounts
	accepted, refused, of := 0, 0, 0
	byName := map[string]finding{}
	for _, f := range findings {
		accepted, refused, of = accepted+size(f.accepted), refused+size(f.refused), of+f.Domain.Len()
		if cells.add(f.Name, f.known()); f.known() {
			byName[f.Name] = f
		}
	}
	if accepted+refused == 0 {
		return ""
	}
	phrases := cells.phrases(func(name string) string { return " (" + byName[name].verdicts() + ")" })
	text := fmt.Sprintf("learned, for %s possible values, whether %s accepts them. It %s, in %s.",
		share(accepted+refused, of), subject, verdicts(counted(accepted), counted(refused), " and "), some(phrases))
	if f := findings[slices.IndexFunc(findings, finding.known)]; rowOf(f.Name) != f.Name {
		text += fmt.Sprintf(" In %s, for one, it %s.", clipped(f.Name), f.verdicts())
	}
	return text
}

// share sets a count against what pooling shows.
func share(n, of int) string {
	if n == of {
		return "all " + words.Grouped(of)
	}
	return "at least " + words.Grouped(n) + " of the " + words.Grouped(of)
}

func counted(n int) string {
	if n == 0 {
		return ""
	}
	return words.Grouped(n)
}

func verdicts(accepted, refused, between string) string {
	var both []string
	if accepted != "" {
		both = append(both, "accepts "+accepted)
	}
	if refused != "" {
		both = append(both, "refuses "+refused)
	}
	return strings.Join(both, between)
}

func (f finding) verdicts() string {
	return verdicts(valuesText(f.Domain, f.accepted), valuesText(f.Domain, f.refused), "; ")
}

// valuesText lists the first few values, with runs of integers as ranges, and counts the rest.
func valuesText(d *problem.Domain, s claims.Set) string {
	var texts []string
	left := size(s)
	for _, r := range s {
		for v := r.First; v <= r.Last && len(texts) < mostItems; v++ {
			text := clipped(d.At(v).Quoted())
			if left--; d.IsRange() && v < r.Last {
				text, left, v = text+".."+d.At(r.Last).String(), left-int(r.Last-v), r.Last
			}
			if texts = append(texts, text); v == r.Last {
				break
			}
		}
	}
	if left > 0 {
		texts = append(texts, words.Grouped(left)+" more")
	}
	return strings.Join(texts, ", ")
}

// rowOf returns shift[ann] for shift[ann][mon], and any name with fewer indices as it is.
func rowOf(name string) string {
	if i := strings.Index(name, "]["); i >= 0 {
		return name[:i+1]
	}
	return name
}

// cellCounts counts, for each row of an array or other variable, the cells that there are and those that were seen.
type cellCounts struct {
	rows      list // those with a cell that was seen
	seen, all map[string]int
	arrays    map[string]bool
}

func (c *cellCounts) add(name string, seen bool) {
	if c.all == nil {
		c.seen, c.all, c.arrays = map[string]int{}, map[string]int{}, map[string]bool{}
	}
	row := rowOf(name)
	c.all[row]++
	c.arrays[row] = row != name
	if seen {
		c.seen[row]++
		c.rows.add(row)
	}
}

// phrases names what was seen. detail, if there is one, adds to the first few that are no rows.
func (c *cellCounts) phrases(detail func(name string) string) (phrases []string) {
	whole := !slices.ContainsFunc(c.rows.items, func(row string) bool { return !c.arrays[row] || c.seen[row] < c.all[row] })
	for i, row := range c.rows.items {
		text := clipped(row)
		switch {
		case whole && i > 0: // the first "every cell of" stands for all
		case c.arrays[row] && c.seen[row] == c.all[row]:
			text = "every cell of " + text
		case c.arrays[row]:
			text = words.Counted(c.seen[row], "cell") + " of " + text
		case detail != nil && i <= mostItems:
			text += detail(row)
		}
		phrases = append(phrases, text)
	}
	return phrases
}

// A calendar is a subject's variables whose values are times in one zone.
type calendar struct {
	zone     *time.Location
	findings []finding
}

// minutes gives the times, in order, that are in the chosen set of any variable.
func (c *calendar) minutes(choose func(finding) claims.Set) []int64 {
	byDomain := map[*problem.Domain]claims.Set{} // as very many variables may have one
	for _, f := range c.findings {
		set := byDomain[f.Domain]
		for _, r := range choose(f) {
			set.Add(r)
		}
		byDomain[f.Domain] = set
	}
	found := map[int64]bool{}
	for domain, set := range byDomain {
		for _, r := range set {
			for v := r.First; v <= r.Last; v++ {
				found[domain.At(v).Int()] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(found))
}

// sentences returns one that follows an observer's name, or none if no time is known, and some that give the times.
func (c *calendar) sentences(subject string, exact bool) (lead string, details []string) {
	known := c.minutes(func(f finding) claims.Set { return slices.Concat(f.accepted, f.refused) })
	if len(known) == 0 {
		return "", nil
	}
	var cells cellCounts
	for _, f := range c.findings {
		cells.add(f.Name, f.known())
	}
	declared := c.minutes(func(f finding) claims.Set { return claims.Whole(f.Domain) })
	taken := c.minutes(func(f finding) claims.Set { return f.refused })
	free := c.minutes(func(f finding) claims.Set { return f.accepted })
	events := some(cells.phrases(nil))
	if len(cells.rows.items) > 1 {
		events = "one or more of " + events
	}
	lead = fmt.Sprintf("learned, for %s start times, whether %s is free for %s. Times are in %s.", share(len(known), len(declared)), subject, events, c.zone)
	least := "at least "
	if exact {
		least = ""
	}
	if len(taken) > 0 {
		details = append(details, "Taken or ruled out: "+least+c.timesText(taken, declared)+".")
	}
	if len(free) > 0 {
		details = append(details, "Free: "+least+c.timesText(free, declared)+".")
	}
	return lead, details
}

func (c *calendar) at(minute int64) time.Time { return time.Unix(60*minute, 0).In(c.zone) }

// A day has some of the start times of one date.
type day struct {
	name    string
	minutes []int64
}

func (c *calendar) days(minutes []int64, layout string) (days []day) {
	for _, m := range minutes {
		if name := c.at(m).Format(layout); len(days) == 0 || days[len(days)-1].name != name {
			days = append(days, day{name: name})
		}
		days[len(days)-1].minutes = append(days[len(days)-1].minutes, m)
	}
	return days
}

// timesText counts some start times, gives those of the first few days, and names the other days.
func (c *calendar) timesText(minutes, declared []int64) string {
	const mostDays = 3
	layout := "Mon 2 Jan"
	if c.at(declared[0]).Year() != c.at(declared[len(declared)-1]).Year() {
		layout += " 2006"
	}
	days, left := c.days(minutes, layout), len(minutes)
	var texts []string
	for _, d := range days[:min(len(days), mostDays)] {
		texts = append(texts, d.name+" "+ranges(len(d.minutes), "-",
			func(i int) int { at, _ := slices.BinarySearch(declared, d.minutes[i]); return at },
			func(i int) string { return c.at(d.minutes[i]).Format("15:04") }))
		left -= len(d.minutes)
	}
	if left > 0 {
		later, places := days[mostDays:], map[string]int{}
		for i, d := range c.days(declared, layout) {
			places[d.name] = i
		}
		texts = append(texts, words.Grouped(left)+" more on "+ranges(len(later), " to ",
			func(i int) int { return places[later[i].name] }, func(i int) string { return later[i].name }))
	}
	return fmt.Sprintf("%s on %s (%s)", words.Counted(len(minutes), "start time"), words.Counted(len(days), "day"), strings.Join(texts, "; "))
}

// ranges writes n items, of which those in consecutive places make a range. It counts those after the first few ranges.
func ranges(n int, dash string, place func(i int) int, name func(i int) string) string {
	var texts []string
	for first := 0; first < n; {
		if len(texts) == mostItems {
			return strings.Join(texts, ", ") + " and " + words.Grouped(n-first) + " more"
		}
		last, text := first, name(first)
		for last+1 < n && place(last+1) == place(last)+1 {
			last++
		}
		if last > first {
			text += dash + name(last)
		}
		texts, first = append(texts, text), last+1
	}
	return strings.Join(texts, ", ")
}
