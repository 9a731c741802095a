package generate

import (
	"fmt"
	"slices"

	"github.com/parley-csp/parley/schemas/problem"
)

// A slot is a half-hour, counted from midnight UTC on the first Monday.
const (
	slotsInDay        = 48
	opening, closing  = 16, 36 // 08:00 and 18:00, in a firm's own time
	longestMeeting    = 3
	longestEngagement = 4
)

// An office names a firm. Its clock is so many hours ahead of UTC.
type office struct {
	city  string
	ahead int
}

// All of these are open from 13:00 to 16:00 UTC.
var offices = []office{
	{"london", 0}, {"newyork", -5}, {"berlin", 1}, {"helsinki", 2}, {"saopaulo", -3},
	{"lagos", 1}, {"toronto", -5}, {"cairo", 2}, {"halifax", -4}, {"lisbon", 0},
}

func (o office) isOpen(slot int) bool {
	local := slot%slotsInDay + 2*o.ahead
	return slot/slotsInDay%7 < 5 && opening <= local && local < closing
}

func calendars() Kind {
	return Kind{
		Name: "calendars", Summary: "firms in several time zones that fit meetings around private calendars",
		Parameters: []Parameter{
			{Name: "meetings", Help: "meetings, each of 30 to 90 minutes between two or more firms", Default: "12", Min: 1, Max: 500},
			{Name: "firms", Help: "firms", Default: "5", Min: 2, Max: len(offices)},
			{Name: "days", Help: "working days, from a Monday", Default: "10", Min: 1, Max: 130},
			{Name: "busy", Help: "share of a firm's other working hours that is privately taken", Default: "0.3", Max: 1, Fractional: true},
			{Name: "ordered", Help: "share of the meetings that must follow another", Default: "0.3", Max: 1, Fractional: true},
			modelParameter("two firms that must meet are away in turn"),
			formParameter("no_overlap", "pairs"),
			objectiveParameter("preferences", "minimises the firms' private dislike of days and hours"),
		},
		build: buildCalendars,
	}
}

type meeting struct {
	firms         []int // the first is the host
	start, length int
	variables     []int // one for each of firms
}

// A diary says which slots are taken.
type diary []bool

func (d diary) isFree(start, length int) bool { return !slices.Contains(d[start:start+length], true) }

func (d diary) take(start, length int) {
	for slot := range length {
		d[start+slot] = true
	}
}

func buildCalendars(b *builder) error {
	firms, lastDay := offices[:b.whole("firms")], b.whole("days")-1
	slots := (lastDay/5*7 + lastDay%5 + 1) * slotsInDay
	var starts []int // the slots in which some firm is open
	var values []problem.Value
	for slot := range slots {
		if slices.ContainsFunc(firms, func(o office) bool { return o.isOpen(slot) }) {
			starts, values = append(starts, slot), append(values, problem.Int(int64(slot)))
		}
	}
	domain, err := problem.NewDomain(values...)
	if err != nil {
		return err
	}
	busy, booked := make([]diary, len(firms)), make([]diary, len(firms)) // without the meetings, and with them
	for f, firm := range firms {
		busy[f] = make(diary, slots+max(longestMeeting, longestEngagement))
		for slot := range busy[f] {
			busy[f][slot] = slot >= slots || !firm.isOpen(slot)
		}
		booked[f] = slices.Clone(busy[f])
	}
	all, err := b.book(booked, starts)
	if err != nil {
		return err
	}
	for f := range firms {
		b.engage(busy[f], booked[f])
	}
	if b.impossible() {
		half := starts[len(starts)/2]
		busy[all[0].firms[0]].take(0, half)
		busy[all[0].firms[1]].take(half, slots-half)
	}
	for f, firm := range firms {
		owner := b.agent(firm.city)
		var own, lengths []int
		for i, m := range all {
			seat := slices.Index(m.firms, f)
			if seat < 0 {
				continue
			}
			x := b.planted(fmt.Sprintf("%s_m%d", firm.city, i+1), owner, domain, m.start)
			m.variables[seat], own, lengths = x, append(own, x), append(lengths, m.length)
			for j, start := range starts {
				if !busy[f].isFree(start, m.length) {
					b.p.Variables[x].Exclude = append(b.p.Variables[x].Exclude, values[j])
				}
			}
		}
		b.noOverlap(owner, own, lengths)
	}
	same := problem.Apply(problem.OpEq, problem.Var(0), problem.Var(1))
	for _, m := range all {
		for i, x := range m.variables[1:] {
			b.constrain(m.variables[i], x, same)
		}
	}
	if b.order(all); b.optimises() {
		b.wishTimes(firms, all)
	}
	return nil
}

// book draws the meetings, and puts each in the diaries at a random time that suits its firms.
func (b *builder) book(diaries []diary, starts []int) ([]meeting, error) {
	all := make([]meeting, b.whole("meetings"))
	for i := range all {
		m := meeting{firms: b.Perm(len(diaries))[:2+b.IntN(len(diaries)-1)], length: 1 + b.IntN(longestMeeting)}
		free := slices.DeleteFunc(slices.Clone(starts), func(start int) bool {
			return slices.ContainsFunc(m.firms, func(f int) bool { return !diaries[f].isFree(start, m.length) })
		})
		if len(free) == 0 {
			return nil, fmt.Errorf("the calendars are full after %d meetings; lower meetings, or raise days", i)
		}
		m.start, m.variables = free[b.IntN(len(free))], make([]int, len(m.firms))
		for _, f := range m.firms {
			diaries[f].take(m.start, m.length)
		}
		all[i] = m
	}
	return all, nil
}

// engage adds a firm's private engagements to both of its diaries, in time that the meetings leave free.
func (b *builder) engage(busy, booked diary) {
	var free []int
	for slot, taken := range booked {
		if !taken {
			free = append(free, slot)
		}
	}
	left := share(b.number("busy"), len(free))
	for _, i := range b.Perm(len(free)) {
		until := free[i] + 1 + b.IntN(longestEngagement)
		for slot := free[i]; slot < until && left > 0 && !booked[slot]; slot++ {
			busy[slot], booked[slot] = true, true
			left--
		}
	}
}

// order makes some meetings follow one that is over by then in the hidden plan. Their hosts know it.
func (b *builder) order(all []meeting) {
	left := share(b.number("ordered"), len(all))
	for _, i := range b.Perm(len(all)) {
		earlier := slices.DeleteFunc(slices.Clone(all), func(m meeting) bool { return m.start+m.length > all[i].start })
		if left > 0 && len(earlier) > 0 {
			first := earlier[b.IntN(len(earlier))]
			b.constrain(first.variables[0], all[i].variables[0], endsBefore(0, first.length, 1))
			left--
		}
	}
}
