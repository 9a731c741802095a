package generate

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/parley-csp/parley/schemas/problem"
)

// A workload is what a shop and a project have in common. A machine is a resource with a capacity of 1.
type workload struct {
	tasks               []task
	order               []edge // sorted; the lower task ends before the higher starts
	resources, capacity int
}

type task struct {
	name          string
	party, length int
	needs         []need
}

type need struct{ resource, units int }

func scheduleParameters(relation, expressions string) []Parameter {
	return []Parameter{
		{Name: "longest", Help: "longest duration; each is drawn from 1 to this", Default: "10", Min: 1, Max: 100_000},
		{Name: "slack", Help: "share by which the deadline exceeds the planted schedule", Default: "0.1", Max: 10, Fractional: true},
		modelParameter("the deadline is one less than the work must take"),
		formParameter(relation, expressions),
		objectiveParameter("makespan", "minimises the time at which the last task ends"),
	}
}

// schedule states a workload with a deadline. The resources go to the parties in turn.
func (b *builder) schedule(w *workload, title string, parties int) error {
	starts := w.goodSchedule(b.Rand)
	deadline := b.withSlack(w.makespan(starts))
	if b.impossible() {
		deadline = w.lowerBound() - 1
	}
	if deadline > min(problem.MaxDomainSize, problem.MaxValues/len(w.tasks)) {
		return fmt.Errorf("%d tasks with a deadline of %d pass the limit on values; lower longest or slack, or use fewer tasks", len(w.tasks), deadline)
	}
	variables := make([]int, len(w.tasks))
	for party := range parties {
		owner := b.agent(fmt.Sprint(title, party+1))
		for i, t := range w.tasks {
			if t.party != party {
				continue
			}
			domain, err := problem.Range(0, int64(deadline-t.length))
			if err != nil {
				return err
			}
			variables[i] = b.planted(t.name, owner, domain, starts[i])
		}
	}
	for party := range parties {
		for r := party; r < w.resources; r += parties {
			var scope, lengths, heights []int
			for i, units := range w.users(r) {
				scope, lengths, heights = append(scope, variables[i]), append(lengths, w.tasks[i].length), append(heights, units)
			}
			if w.capacity == 1 {
				b.noOverlap(problem.AgentID(party), scope, lengths)
			} else {
				b.cumulative(problem.AgentID(party), scope, lengths, heights, w.capacity)
			}
		}
	}
	for _, e := range w.order {
		b.constrain(variables[e[0]], variables[e[1]], endsBefore(0, w.tasks[e[0]].length, 1))
	}
	if b.optimises() {
		b.makespan(w, variables)
	}
	return nil
}

// users yields each task that needs a resource, with the units that it takes.
func (w *workload) users(resource int) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for i, t := range w.tasks {
			for _, n := range t.needs {
				if n.resource == resource && !yield(i, n.units) {
					return
				}
			}
		}
	}
}

// chains returns, for each task, the length of the longest chain of tasks before it and of that after it.
func (w *workload) chains() (before, after []int) {
	before, after = make([]int, len(w.tasks)), make([]int, len(w.tasks))
	for _, e := range w.order {
		before[e[1]] = max(before[e[1]], before[e[0]]+w.tasks[e[0]].length)
	}
	for _, e := range slices.Backward(w.order) {
		after[e[0]] = max(after[e[0]], after[e[1]]+w.tasks[e[1]].length)
	}
	return before, after
}

// lowerBound returns a time that no schedule beats: that of the longest chain, or that which a resource
// needs for its work at full capacity, with the least that must come before and after that work.
func (w *workload) lowerBound() int {
	before, after := w.chains()
	bound := 0
	for i, t := range w.tasks {
		bound = max(bound, before[i]+t.length+after[i])
	}
	for r := range w.resources {
		work, head, tail := 0, math.MaxInt, math.MaxInt
		for i, units := range w.users(r) {
			work, head, tail = work+units*w.tasks[i].length, min(head, before[i]), min(tail, after[i])
		}
		if work > 0 {
			bound = max(bound, head+(work+w.capacity-1)/w.capacity+tail)
		}
	}
	return bound
}
