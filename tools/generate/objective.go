package generate

import "github.com/parley-csp/parley/schemas/problem"

// This file gives the planning jobs their costs. Those are drawn last, so a seed gives the same job with or without them.

// objectiveParameter chooses between any plan and the best by one measure.
func objectiveParameter(measure, meaning string) Parameter {
	return Parameter{Name: "objective", Help: "none takes any plan, and " + measure + " " + meaning, Default: "none", Choices: []string{"none", measure}, quiet: true}
}

// optimises reports whether the job is to have costs, and if so gives it its objective.
func (b *builder) optimises() bool {
	if b.settings["objective"] != "none" {
		b.p.Objective.Sense = problem.Minimise
	}
	return b.p.Objective.Optimises()
}

func (b *builder) ownCost(owner problem.AgentID, scope []int, function problem.Function) {
	b.p.Costs = append(b.p.Costs, problem.Cost{Scope: scope, Function: function, Private: true, Owner: owner})
}

func weighted(weight int, term *problem.Expr) *problem.Expr {
	return problem.Apply(problem.OpMul, constant(weight), term)
}

// preference costs its weight unless the condition holds.
func preference(condition *problem.Expr, weight int) *problem.Expr {
	return weighted(weight, problem.Apply(problem.OpNot, condition))
}

// wishTimes gives each firm a favourite half of its day, and a favourite day for each of its meetings.
func (b *builder) wishTimes(firms []office, all []meeting) {
	const noon = slotsInDay / 2
	day, hour := compare(problem.Var(0), problem.OpFloorDiv, slotsInDay), compare(problem.Var(0), problem.OpFloorMod, slotsInDay)
	halves := make([]*problem.Expr, len(firms))
	for f, firm := range firms {
		halves[f] = preference(compare(hour, []problem.Op{problem.OpLt, problem.OpGe}[b.IntN(2)], noon-2*firm.ahead), 1+b.IntN(5))
	}
	for _, m := range all {
		for seat, f := range m.firms {
			working := b.IntN(b.whole("days"))
			away := problem.Apply(problem.OpAbs, compare(day, problem.OpSub, working/5*7+working%5))
			b.ownCost(problem.AgentID(f), []int{m.variables[seat]}, weighted(1+b.IntN(3), away))
			b.ownCost(problem.AgentID(f), []int{m.variables[seat]}, halves[f])
		}
	}
}

// wishShifts gives a nurse days that they would like off, a dislike of nights, and one of split weekends.
func (b *builder) wishShifts(line []int) {
	const saturday = 5
	owner := b.p.Variables[line[0]].Owner
	off := tests(2, problem.OpEq, dayOff)
	for _, day := range b.sample(len(line), (len(line)+3)/4) {
		b.ownCost(owner, []int{line[day]}, preference(off[0], 1+b.IntN(5)))
	}
	b.ownCost(owner, line, weighted(1+b.IntN(3), total(tests(len(line), problem.OpEq, nightShift))))
	whole := preference(problem.Apply(problem.OpEq, off...), 2)
	for day := saturday; day+1 < len(line); day += 7 {
		b.ownCost(owner, []int{line[day], line[day+1]}, whole)
	}
}

// makespan charges the time at which the last task ends.
func (b *builder) makespan(w *workload, variables []int) {
	followed := make([]bool, len(w.tasks))
	for _, e := range w.order {
		followed[e[0]] = true
	}
	var last []int
	var ends []*problem.Expr
	for i, t := range w.tasks {
		if !followed[i] {
			last, ends = append(last, variables[i]), append(ends, end(len(last), t.length))
		}
	}
	b.p.Costs = append(b.p.Costs, problem.Cost{Name: "makespan", Scope: last, Function: problem.Apply(problem.OpMax, ends...)})
}
