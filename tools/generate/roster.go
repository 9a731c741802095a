package generate

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/parley-csp/parley/schemas/problem"
)

// What a nurse does on a day.
const (
	dayOff = iota
	dayShift
	nightShift
)

const longestRun = 5 // working days in a row

func roster() Kind {
	return Kind{
		Name: "roster", Summary: "hospitals whose nurses cover day and night shifts together",
		Parameters: []Parameter{
			{Name: "nurses", Help: "nurses of each hospital", Default: "4", Min: 1, Max: 200},
			{Name: "hospitals", Help: "hospitals", Default: "3", Min: 1, Max: 50},
			{Name: "days", Help: "days", Default: "28", Min: 1, Max: 366},
			{Name: "leave", Help: "share of the days on which a nurse is on leave", Default: "0.1", Max: 1, Fractional: true},
			{Name: "load", Help: "share of the shifts that the nurses may work which the cover needs", Default: "0.8", Max: 1, Fractional: true},
			modelParameter("more nights are needed than the nurses may work"),
			objectiveParameter("preferences", "minimises the nurses' private dislike of shifts"),
		},
		build: buildRoster,
	}
}

type nurse struct {
	leave                  []int
	mostShifts, mostNights int
	line                   []int // by day: the hidden plan
	shifts, nights         int   // in line so far
}

// canWork reports whether a shift may come next in a line that is filled up to the given day.
func (n *nurse) canWork(day, shift int) bool {
	switch {
	case n.line[day] != dayOff || n.shifts == n.mostShifts || slices.Contains(n.leave, day):
		return false
	case day >= longestRun && !slices.Contains(n.line[day-longestRun:day], dayOff):
		return false
	case shift == nightShift:
		return n.nights < n.mostNights
	default:
		return day == 0 || n.line[day-1] != nightShift
	}
}

// left returns how many more shifts of a kind the nurse may work, with the nights kept in reserve.
func (n *nurse) left(shift int) int {
	nights := n.mostNights - n.nights
	if shift == nightShift {
		return nights
	}
	return n.mostShifts - n.shifts - nights
}

func buildRoster(b *builder) error {
	staff, days := b.whole("nurses"), b.whole("days")
	nurses := make([]*nurse, b.whole("hospitals")*staff)
	if err := tooMany(len(nurses)*days, maxConstraints/20, "variables", "lower nurses, hospitals or days"); err != nil {
		return err
	}
	var allowed [nightShift + 1]int // by shift, for all nurses
	for i := range nurses {
		weekly := []int{4, 5, 5, 5}[b.IntN(4)]
		n := &nurse{leave: b.sample(days, share(b.number("leave"), days)), line: make([]int, days)}
		n.mostShifts, n.mostNights = (days*weekly+6)/7, (days*weekly+19)/20
		allowed[dayShift] += n.left(dayShift)
		allowed[nightShift] += n.left(nightShift)
		nurses[i] = n
	}
	cover := make([][nightShift + 1]int, days)
	for day := range cover {
		for _, shift := range []int{nightShift, dayShift} {
			cover[day][shift] = b.staff(nurses, day, shift, portion(share(b.number("load"), allowed[shift]), day, days))
		}
	}
	if b.impossible() {
		for day := range cover {
			cover[day][nightShift] = portion(allowed[nightShift]+1+allowed[nightShift]/30, day, days)
		}
	}
	domain, err := problem.Range(dayOff, nightShift)
	if err != nil {
		return err
	}
	byDay := make([][]int, days)
	var lines [][]int
	for h := range b.whole("hospitals") {
		owner := b.agent(fmt.Sprint("hospital", h+1))
		for i, n := range nurses[h*staff:][:staff] {
			line := make([]int, days)
			for day := range line {
				line[day] = b.planted(fmt.Sprintf("h%d_n%d_d%d", h+1, i+1, day+1), owner, domain, n.line[day])
				byDay[day] = append(byDay[day], line[day])
			}
			b.contract(owner, n, line)
			lines = append(lines, line)
		}
	}
	for day, scope := range byDay {
		for _, shift := range []int{dayShift, nightShift} {
			if need := cover[day][shift]; need > 0 {
				b.shared(scope, compare(total(tests(len(scope), problem.OpEq, shift)), problem.OpGe, need))
			}
		}
	}
	if b.optimises() {
		for _, line := range lines {
			b.wishShifts(line)
		}
	}
	return nil
}

// portion returns part i of an amount that is spread evenly over n parts.
func portion(amount, i, n int) int { return amount*(i+1)/n - amount*i/n }

// staff gives a shift to as many as it can of the wanted nurses, those with most such shifts left first,
// and returns how many that is.
func (b *builder) staff(nurses []*nurse, day, shift, wanted int) int {
	able := slices.DeleteFunc(slices.Clone(nurses), func(n *nurse) bool { return !n.canWork(day, shift) })
	b.Shuffle(len(able), func(i, j int) { able[i], able[j] = able[j], able[i] })
	slices.SortStableFunc(able, func(m, n *nurse) int { return cmp.Compare(n.left(shift), m.left(shift)) })
	able = able[:min(wanted, len(able))]
	for _, n := range able {
		n.line[day] = shift
		n.shifts++
		if shift == nightShift {
			n.nights++
		}
	}
	return len(able)
}

// contract states a nurse's leave, limits and rest, which only the hospital knows.
func (b *builder) contract(owner problem.AgentID, n *nurse, line []int) {
	for _, day := range n.leave {
		b.p.Variables[line[day]].Exclude = []problem.Value{problem.Int(dayShift), problem.Int(nightShift)}
	}
	b.private(owner, line, compare(total(tests(len(line), problem.OpEq, nightShift)), problem.OpLe, n.mostNights))
	b.private(owner, line, compare(total(tests(len(line), problem.OpNe, dayOff)), problem.OpLe, n.mostShifts))
	sleep := problem.Apply(problem.OpNot, problem.Apply(problem.OpAnd,
		compare(problem.Var(0), problem.OpEq, nightShift), compare(problem.Var(1), problem.OpEq, dayShift)))
	for day := range len(line) - 1 {
		b.private(owner, slices.Clone(line[day:day+2]), sleep)
	}
	rest := problem.Apply(problem.OpOr, tests(longestRun+1, problem.OpEq, dayOff)...)
	for day := range len(line) - longestRun {
		b.private(owner, slices.Clone(line[day:day+longestRun+1]), rest)
	}
}

// tests compares each of the first n variables of a scope with a value.
func tests(n int, op problem.Op, value int) []*problem.Expr {
	return each(n, func(position int) *problem.Expr { return compare(problem.Var(position), op, value) })
}
