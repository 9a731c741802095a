package sheet

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/parley-csp/parley/schemas/problem"
)

// An Order says where the day, the month and the year stand in a date.
type Order string

// Orders lists the orders in use.
var Orders = []Order{"dmy", "mdy", "ymd"}

const secondsInDay = 24 * 60 * 60

// Day returns the number of a date that is spelled like 2027-01-31, as every date is once it has been read.
func Day(text string) (int64, bool) {
	if len(text) != len(time.DateOnly) || text[4] != '-' {
		return 0, false
	}
	t, err := time.Parse(time.DateOnly, text)
	return t.Unix() / secondsInDay, err == nil
}

// Date reverses [Day]. It reports false outside the years 1 to 9999.
func Date(day int64) (string, bool) {
	const first, last = -719162, 2932896
	if day < first || day > last {
		return "", false
	}
	return time.Unix(day*secondsInDay, 0).UTC().Format(time.DateOnly), true
}

// Weekday returns mon, tue and so on for a [Day].
func Weekday(day int64) string {
	return strings.ToLower(time.Unix(day*secondsInDay, 0).UTC().Weekday().String()[:3])
}

// A spelled date is one in pieces, whose order may not be known yet.
type spelled struct {
	parts  [3]string
	orders []Order // that its form allows
	likely []Order // of those, the ones to consider when none is stated
	clock  string  // such as 09:30, or ""
	zone   string  // such as Z or +01:00, or ""
}

const timeForm = `(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]0+)?)?[ \x{202f}]?(?:([ap])\.?m\.?)?`

var (
	trailingTime   = regexp.MustCompile(`(?:t|,? +(?:at )?)` + timeForm + ` ?(z|utc|[-+]\d\d:?\d\d)?$`)
	leadingWeekday = regexp.MustCompile(`^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +`)
	inDigits       = regexp.MustCompile(`^(\d{1,4}) ?([-/.年년]) ?(\d{1,2}) ?([-/.月월]) ?(\d{1,4})[.日일]?$`)
	dayFirst       = regexp.MustCompile(`^(\d{1,4})(?:st|nd|rd|th|er|\.)?[-/ ]?(?:of |de )?(\pL{3,})\.?,?[-/ ]?(?:de )?(\d{1,4})$`)
	monthFirst     = regexp.MustCompile(`^(\pL{3,})\.?[-/ ](\d{1,2})(?:st|nd|rd|th)?(?:, ?|[-/ ])(\d{4}|\d\d)$`)
)

// months has the names in English, German, French, Spanish, Italian and Dutch.
var months = [12]string{
	"january januar jänner janvier enero gennaio januari", "february februar février febrero febbraio februari",
	"march märz mrz mars marzo maart mrt", "april avril abril aprile", "may mai mayo maggio mei", "june juni juin junio giugno",
	"july juli juillet julio luglio", "august août agosto augustus", "september septembre septiembre settembre",
	"october oktober octobre octubre ottobre", "november novembre noviembre", "december dezember décembre diciembre dicembre",
}

// month returns the number of the one month whose name starts so, or "".
func month(start string) (number string) {
	for i, names := range months {
		if strings.Contains(" "+names, " "+start) {
			if number != "" {
				return ""
			}
			number = strconv.Itoa(i + 1)
		}
	}
	return number
}

// timeOfDay spells the groups of timeForm on the 24-hour clock.
func timeOfDay(groups []string) (string, bool) {
	hour, _ := strconv.Atoi(groups[0])
	minute, second, half := groups[1], groups[2], groups[3]
	if hour > 24 || minute > "59" || second > "59" || half != "" && hour > 12 {
		return "", false
	}
	if half != "" {
		if hour %= 12; half == "p" {
			hour += 12
		}
	}
	if second != "" && second != "00" {
		minute += ":" + second
	}
	return fmt.Sprintf("%02d:%s", hour, minute), true
}

// splitDate recognises the form of a date, with or without a time.
func splitDate(cell string) (s spelled, ok bool) {
	if len(cell) < 6 || len(cell) > 64 || !strings.ContainsAny(cell, digits) || strings.Trim(cell, digits) == "" {
		return s, false
	}
	if _, usual := Day(cell); usual {
		return spelled{parts: [3]string{cell[:4], cell[5:7], cell[8:]}, orders: Orders[2:], likely: Orders[2:]}, true
	}
	text := leadingWeekday.ReplaceAllString(strings.ToLower(cell), "")
	if match := trailingTime.FindStringSubmatch(text); match != nil {
		if s.clock, ok = timeOfDay(match[1:]); !ok {
			return s, false
		}
		switch text, s.zone = text[:len(text)-len(match[0])], match[5]; {
		case s.zone == "z" || s.zone == "utc":
			s.zone = "Z"
		case len(s.zone) == len("+0100"):
			s.zone = s.zone[:3] + ":" + s.zone[3:]
		}
	}
	dmy, mdy, ymd := Orders[0], Orders[1], Orders[2]
	if match := inDigits.FindStringSubmatch(text); match != nil && (match[2] == match[4] || len(match[2]) > 1) {
		s.parts, s.orders = [3]string{match[1], match[3], match[5]}, Orders
		if len(match[2]) > 1 {
			s.orders = []Order{ymd}
		} else if match[2] == "." && len(match[1]) <= 2 { // nobody puts the month first with dots
			s.likely = []Order{dmy}
		}
	} else if match := dayFirst.FindStringSubmatch(text); match != nil {
		s.parts, s.orders = [3]string{match[1], month(match[2]), match[3]}, []Order{dmy, ymd}
		if len(match[1]) <= 2 {
			s.likely = []Order{dmy}
		}
	} else if match := monthFirst.FindStringSubmatch(text); match != nil {
		s.parts, s.orders = [3]string{month(match[1]), match[2], match[3]}, []Order{mdy}
	}
	s.orders = slices.DeleteFunc(slices.Clone(s.orders), func(o Order) bool {
		year, month, day := s.in(o)
		return len(year) != 2 && len(year) != 4 || month == "" || len(month) > 2 || len(day) > 2
	})
	if s.likely == nil {
		s.likely = s.orders
	}
	return s, len(s.orders) > 0
}

func (s spelled) in(o Order) (year, month, day string) {
	at := func(letter byte) string { return s.parts[strings.IndexByte(string(o), letter)] }
	return at('y'), at('m'), at('d')
}

// date returns the date in the usual spelling, or "" if it is none when read in that order.
func (s spelled) date(o Order) string {
	year, month, day := s.in(o)
	if len(year) == 2 && year < "69" { // as in POSIX
		year = "20" + year
	} else if len(year) == 2 {
		year = "19" + year
	}
	date := year + "-" + "00"[len(month):] + month + "-" + "00"[len(day):] + day
	if _, valid := Day(date); !valid {
		return ""
	}
	return date
}

// dates reads a column that has a date, and returns nil for any other. One cell such as 25/01/2027 settles the
// order for the whole column.
func dates(cells []string, stated Order) ([]problem.Value, *fault) {
	first := slices.IndexFunc(cells, func(cell string) bool { _, ok := splitDate(cell); return ok })
	if first < 0 {
		return nil, nil
	}
	split, possible, timed := make([]spelled, len(cells)), slices.Clone(Orders), false
	for row, cell := range cells {
		s, ok := splitDate(cell)
		switch {
		case cell == "":
			continue
		case !ok:
			return nil, &fault{row, fmt.Sprintf("is no date, and %.60q is one", cells[first]), "write it like 2027-01-31, or leave it blank; " + keepAsText}
		case slices.Contains(s.orders, stated):
			s.likely = []Order{stated}
		}
		valid := slices.DeleteFunc(slices.Clone(s.likely), func(o Order) bool { return s.date(o) == "" })
		if len(valid) == 0 {
			return nil, &fault{row, "is no day of the calendar", "correct it, or the table's dates; " + keepAsText}
		}
		if len(s.likely) > 1 {
			if possible = slices.DeleteFunc(possible, func(o Order) bool { return !slices.Contains(valid, o) }); len(possible) == 0 {
				return nil, &fault{row, "has its day and month in another order than the dates above it", "write them all like 2027-01-31"}
			}
		}
		split[row], timed = s, timed || s.clock != "" && s.clock != "00:00"
	}
	values := make([]problem.Value, len(cells))
	for row, s := range split {
		text, orders := "", s.likely
		if len(orders) > 1 {
			orders = possible
		}
		for _, o := range orders {
			if date := s.date(o); text == "" {
				text = date
			} else if date != text {
				return nil, &fault{row, fmt.Sprintf("is an ambiguous date: it may be %s or %s", text, date),
					fmt.Sprintf("give the table dates: %s or dates: %s, or write dates like 2027-01-31", orders[0], o)}
			}
		}
		if timed && s.clock != "" { // a column of midnights is how some programs write dates
			text += "T" + s.clock + s.zone
		}
		values[row] = problem.Text(text)
	}
	return values, nil
}
