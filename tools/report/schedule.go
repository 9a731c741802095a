package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/parley-csp/parley/internal/plan"
	"github.com/parley-csp/parley/schemas/problem"
)

// A schedule is a timeline with a row for each no_overlap and cumulative constraint in view.
type schedule struct {
	Ticks     []tick
	Resources []resource
	Fixed     bool // some task has a constant start
	Cut       bool // there was no room for some rows
}

type tick struct {
	At   string // like all places across, a percentage
	Text int64
}

type resource struct {
	Label, Detail string
	Height        int
	Tasks         []task
}

type task struct {
	Label, Title string
	At, Width    string
	Top          int
	Tint         int // none when its start is fixed

	start, end int64
}

const (
	laneHeight = 30
	mostLanes  = 120
	mostTasks  = 2_000
)

// newSchedule returns nil unless the entries give the start of some task.
func newSchedule(v *view, entries []plan.Entry) *schedule {
	s, planned, jobs := &schedule{}, map[string]*plan.Entry{}, palette{}
	for i := range entries {
		planned[entries[i].Name] = &entries[i]
	}
	lanes, count := 0, 0
	for _, r := range resourcesIn(v) {
		row := resource{Label: tidy(r.label, longestName), Detail: tidy(r.detail, longestName), Tasks: r.tasks(planned, jobs)}
		if !slices.ContainsFunc(row.Tasks, func(t task) bool { return t.Tint != none }) {
			continue
		}
		if count+len(row.Tasks) > mostTasks || lanes+row.stack() > mostLanes {
			s.Cut = true
			continue
		}
		lanes, count, s.Resources = lanes+row.Height/laneHeight, count+len(row.Tasks), append(s.Resources, row)
	}
	if len(s.Resources) == 0 {
		return nil
	}
	s.scale()
	return s
}

// A contended thing is a constraint on tasks, with the variables of its scope.
type contended struct {
	label, detail   string
	starts, lengths []*problem.Expr
	scope           []*problem.Variable
}

func resourcesIn(v *view) (list []contended) {
	for _, c := range v.Problem.Constraints {
		if !v.knows(c) {
			continue
		}
		r := contended{label: cmp.Or(c.Name, "shared")}
		switch relation := c.Relation.(type) {
		case *problem.NoOverlap:
			r.starts, r.lengths, r.detail = relation.Starts, relation.Lengths, "one at a time"
		case *problem.Cumulative:
			if r.starts, r.lengths = relation.Starts, relation.Lengths; relation.Capacity.Op == problem.OpConst {
				r.detail = "capacity " + relation.Capacity.Value.String()
			}
		default:
			continue
		}
		for _, x := range c.Scope {
			r.scope = append(r.scope, &v.Problem.Variables[x])
		}
		if c.Private {
			r.label = strings.TrimSuffix(v.Directory.Agents[c.Owner]+": "+c.Name, ": ")
		}
		list = append(list, r)
	}
	return list
}

// tasks returns those that take some time, and whose start and length the planned values decide.
func (r contended) tasks(planned map[string]*plan.Entry, jobs palette) (tasks []task) {
	domains, values, scope := make([]*problem.Domain, len(r.scope)), make([]int32, len(r.scope)), make([]int, len(r.scope))
	for i, x := range r.scope {
		if domains[i], values[i], scope[i] = x.Domain, problem.Unassigned, i; planned[x.Name] != nil {
			if index, declared := x.Domain.Find(planned[x.Name].Value); declared {
				values[i] = index
			}
		}
	}
	evaluate := func(e *problem.Expr) (int64, bool) {
		lo, hi := problem.NewPricer(domains, []problem.Cost{{Scope: scope, Function: e}}).Bounds(0, values)
		return lo, lo == hi
	}
	for i, term := range r.starts {
		start, placed := evaluate(term)
		length, measured := evaluate(r.lengths[i])
		if !placed || !measured || length <= 0 {
			continue
		}
		t, name := task{Label: "fixed", Tint: none, start: start, end: start + length}, "A fixed task"
		if position := firstVariable(term); position != none {
			e := planned[r.scope[position].Name]
			if e == nil {
				continue
			}
			// The first index or the stem is mostly the job, which then has one colour in every row.
			job := ""
			if name, t.Label = e.Name, e.Name; len(e.Indices) > 0 {
				t.Label, job = strings.Join(e.Indices, ", "), e.Indices[0]
			} else if parts := numbered.FindStringSubmatch(name); parts != nil {
				job = parts[1]
			}
			t.Tint = jobs.tint(job)
		}
		t.Label, t.Title = tidy(t.Label, longestName), fmt.Sprintf("%s: %d to %d", tidy(name, longestName), t.start, t.end)
		tasks = append(tasks, t)
	}
	return tasks
}

// firstVariable returns its position in the scope, or none.
func firstVariable(e *problem.Expr) int {
	if e.Op == problem.OpVar {
		return e.Position
	}
	for _, arg := range e.Args {
		if position := firstVariable(arg); position != none {
			return position
		}
	}
	return none
}

// stack puts each task in the first lane that is free at its start, and counts the lanes.
func (r *resource) stack() int {
	slices.SortStableFunc(r.Tasks, func(a, b task) int { return cmp.Compare(a.start, b.start) })
	var ends []int64
	for i, t := range r.Tasks {
		lane := slices.IndexFunc(ends, func(end int64) bool { return end <= t.start })
		if lane < 0 {
			lane, ends = len(ends), append(ends, 0)
		}
		ends[lane], r.Tasks[i].Top = t.end, lane*laneHeight+2
	}
	r.Height = len(ends) * laneHeight
	return len(ends)
}

// scale spans the planned tasks, and cuts off what fixed ones have outside that, so that a far booking cannot squeeze them.
func (s *schedule) scale() {
	const mostTicks = 24
	first, last := int64(problem.MaxInt), int64(-problem.MaxInt)
	for _, r := range s.Resources {
		for _, t := range r.Tasks {
			if t.Tint != none {
				first, last = min(first, t.start), max(last, t.end)
			}
		}
	}
	percent := func(n int64) string {
		return strconv.FormatFloat(100*float64(n)/float64(last-first), 'f', 3, 64) + "%"
	}
	digits := int64(max(len(strconv.FormatInt(first, 10)), len(strconv.FormatInt(last, 10)), 3))
	step := int64(1)
	for i := 0; (last-first)/step > 3*mostTicks/digits; i++ {
		step = step * [...]int64{4, 5, 4}[i%3] / 2 // 1, 2, 5, 10 and so on
	}
	for at := first + (step-first%step)%step; at <= last; at += step {
		s.Ticks = append(s.Ticks, tick{percent(at - first), at})
	}
	for i := range s.Resources {
		r := &s.Resources[i]
		r.Tasks = slices.DeleteFunc(r.Tasks, func(t task) bool { return t.end <= first || t.start >= last })
		for j, t := range r.Tasks {
			from, to := max(t.start, first), min(t.end, last)
			r.Tasks[j].At, r.Tasks[j].Width, s.Fixed = percent(from-first), percent(to-from), s.Fixed || t.Tint == none
		}
	}
}
