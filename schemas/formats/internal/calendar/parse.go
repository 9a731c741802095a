package calendar

import (
	"bytes"
	"iter"
	"strings"

	ics "github.com/arran4/golang-ical"

	"github.com/parley-csp/parley/schemas/formats/internal/report"
)

// kept lists the properties that are read, and whether a component may have several of each.
var kept = map[string]bool{
	"UID": false, "SEQUENCE": false, "STATUS": false, "TRANSP": false, "X-MICROSOFT-CDO-BUSYSTATUS": false,
	"DTSTART": false, "DTEND": false, "DURATION": false, "RECURRENCE-ID": false,
	"RRULE": true, "EXRULE": true, "RDATE": true, "EXDATE": true, "FREEBUSY": true,
	"TZID": false, "TZOFFSETFROM": false, "TZOFFSETTO": false,
}

const (
	maxDepth      = 16
	maxParameters = 16
	exportAgain   = "export the calendar again"
)

// A component is a BEGIN, its END and what is kept from between them.
type component struct {
	name       string
	line       int
	properties map[string][]*property
	children   []*component
}

type property struct {
	ics.BaseProperty
	line int
}

func (c *component) first(name string) *property {
	if list := c.properties[name]; len(list) > 0 {
		return list[0]
	}
	return nil
}

func (c *component) text(name string) string {
	if p := c.first(name); p != nil {
		return p.Value
	}
	return ""
}

func (c *component) is(name, value string) bool { return strings.EqualFold(c.text(name), value) }

// parameter returns a parameter in capitals, unless it is a zone's name.
func (p *property) parameter(name string) string {
	value := strings.TrimSpace(strings.Join(p.ICalParameters[name], ","))
	if name == "TZID" {
		return value
	}
	return strings.ToUpper(value)
}

func (p *property) values() []string {
	return strings.FieldsFunc(p.Value, func(r rune) bool { return r == ',' || r == ' ' })
}

// parse returns the components of every calendar in a file. The library's own reader of whole files
// would keep titles, quote them in errors, and lose the lines' numbers.
func parse(data []byte) ([]*component, error) {
	var components, open []*component
	found := false
	for number, line := range unfolded(data) {
		end := bytes.IndexAny(line, ":;")
		if end < 0 {
			end = len(line)
		}
		name, rest := strings.ToUpper(string(bytes.TrimSpace(line[:min(end, 40)]))), line[end:]
		several, isKept := kept[name]
		if name != "BEGIN" && name != "END" && !isKept {
			continue
		}
		p, ok := parseProperty(name, string(rest), number)
		if !ok {
			return nil, report.Errorf(number, exportAgain, "the %s line is malformed", name)
		}
		switch value := strings.ToUpper(p.Value); {
		case len(open) == 0 && (name != "BEGIN" || value != "VCALENDAR"):
			return nil, report.Errorf(number, exportAgain, "%s stands outside BEGIN:VCALENDAR and its END", name)
		case name == "BEGIN":
			if len(open) == maxDepth || len(open) > 1 && (value == "VEVENT" || value == "VFREEBUSY") || len(open) > 0 && value == "VCALENDAR" {
				return nil, report.Errorf(number, exportAgain, "a component begins before that of line %d has ended", open[len(open)-1].line)
			}
			c := &component{name: value, line: number, properties: map[string][]*property{}}
			if len(open) == 1 {
				components = append(components, c)
			} else if len(open) > 1 {
				open[len(open)-1].children = append(open[len(open)-1].children, c)
			}
			open, found = append(open, c), true
		case name == "END":
			if c := open[len(open)-1]; c.name != value {
				return nil, report.Errorf(number, exportAgain, "this END does not match the BEGIN of line %d", c.line)
			}
			open = open[:len(open)-1]
		case p.Value != "":
			c := open[len(open)-1]
			if earlier := c.first(name); earlier != nil && !several && earlier.Value != p.Value && c.name == "VEVENT" {
				return nil, report.Errorf(number, exportAgain, "the event has another %s at line %d", name, earlier.line)
			}
			c.properties[name] = append(c.properties[name], p)
		}
	}
	switch {
	case !found:
		return nil, report.Errorf(0, "export the calendar as an .ics file, and unpack it if it is zipped", "this is not a calendar, as it has no BEGIN:VCALENDAR")
	case len(open) > 0:
		return nil, report.Errorf(open[len(open)-1].line, exportAgain, "the file is cut short, as this BEGIN has no END")
	}
	return components, nil
}

func parseProperty(name, rest string, line int) (*property, bool) {
	p := &property{line: line}
	if value, plain := strings.CutPrefix(rest, ":"); plain {
		if p.IANAToken, p.Value = name, strings.TrimSpace(value); name == "TZID" {
			p.Value = strings.Trim(ics.FromText(p.Value), `"`)
		}
		return p, true
	}
	// Outlook leaves out the quotes around a zone such as (UTC+01:00) Amsterdam, Berlin.
	if before, after, zoned := strings.Cut(rest, ";TZID=("); zoned {
		if end := strings.LastIndexByte(after, ':'); end >= 0 {
			zone, more, _ := strings.Cut(after[:end], ";")
			rest = strings.TrimSuffix(before+`;TZID="(`+zone+`";`+more, ";") + after[end:]
		}
	}
	head := rest[:max(0, strings.LastIndexByte(rest, ':'))]
	if strings.Count(head, ";")+strings.Count(head, ",") > maxParameters { // the library copies the line for each
		return nil, false
	}
	parsed, err := ics.ParseProperty(ics.ContentLine(name + rest))
	if err != nil || parsed == nil {
		return nil, false
	}
	p.IANAToken, p.Value, p.ICalParameters = name, strings.TrimSpace(parsed.Value), map[string][]string{}
	for _, key := range []string{"TZID", "RANGE", "FBTYPE"} {
		for given, values := range parsed.ICalParameters {
			if strings.EqualFold(given, key) && (given == key || p.ICalParameters[key] == nil) {
				p.ICalParameters[key] = values
			}
		}
	}
	return p, true
}

// unfolded yields each content line with the number of the line on which it starts.
func unfolded(data []byte) iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		if !bytes.Contains(data, []byte("\n")) {
			data = bytes.ReplaceAll(data, []byte("\r"), []byte("\n"))
		}
		var whole []byte
		start, number := 1, 0
		for line := range bytes.Lines(data) {
			number++
			switch line = bytes.TrimRight(line, "\r\n"); {
			case len(line) == 0:
			case line[0] == ' ' || line[0] == '\t':
				whole = append(whole, line[1:]...)
			default:
				if !yield(start, whole) {
					return
				}
				whole, start = append(whole[:0], bytes.TrimPrefix(line, []byte("\ufeff"))...), number
			}
		}
		yield(start, whole)
	}
}
