package bench

import (
	"cmp"
	"slices"

	"github.com/parley-csp/parley/schemas/record"
)

// A Summary is what an experiment came to. Its JSON is summary.json.
type Summary struct {
	Name   string `json:"name"`
	Title  string `json:"title,omitempty"`
	Source string `json:"source,omitempty"`
	Parley string `json:"parley"` // the release
	Folder string `json:"folder"`

	Planned int `json:"planned"`
	Runs    int `json:"runs"`    // done, which is fewer than planned after an interrupt
	Resumed int `json:"resumed"` // of those, taken from the folder
	// Unconfirmed counts the claims of no solution that the central solver could not decide in time.
	Unconfirmed int `json:"unconfirmed"`
	// UnconfirmedOptima is the same for claims that a plan is optimal.
	UnconfirmedOptima int      `json:"unconfirmed_optima,omitempty"`
	Faults            []Row    `json:"faults,omitempty"`   // the failed and wrong runs
	Warnings          []string `json:"warnings,omitempty"` // about the files, and those in a folder that were left out

	Measures []string `json:"measures"` // those to show
	// Cells has each problem with each algorithm and then, if there are several problems, all of them together.
	Cells    []Cell    `json:"cells"`
	Findings []Finding `json:"findings,omitempty"`
	Plots    []string  `json:"plots,omitempty"` // names in Folder
}

// Sound reports that no run was at fault and no expectation failed, apart from those known to.
func (s *Summary) Sound() bool {
	return len(s.Faults) == 0 && !slices.ContainsFunc(s.Findings, func(f Finding) bool { return !f.Holds && f.Known == "" })
}

// A Cell summarises the runs of one algorithm on one kind of problem, or one file.
type Cell struct {
	Problem   string `json:"problem"` // empty for all problems together
	Algorithm string `json:"algorithm"`
	// The same without the words that all cells share.
	ShortProblem   string `json:"short_problem"`
	ShortAlgorithm string `json:"short_algorithm"`

	Runs          int `json:"runs"`
	Solved        int `json:"solved"`
	Unsatisfiable int `json:"unsatisfiable"`
	Undecided     int `json:"undecided"`
	Faults        int `json:"faults"`
	// Of the solved runs, those that proved their plan optimal, and those that a limit ended on their best so far.
	Optimal  int `json:"optimal,omitempty"`
	CutShort int `json:"cut_short,omitempty"`
	// Shares of the runs.
	Finished          float64  `json:"finished"`
	PublishedFinished *float64 `json:"published_finished,omitempty"`
	PublishedSolved   *float64 `json:"published_solved,omitempty"`

	Figures map[string]Figure `json:"figures"` // by measure; cost is over the runs with a plan, and left out if there are none
}

// A cellID has a nil point for all problems together.
type cellID struct {
	point *point
	arm   *arm
}

// byCell groups the jobs that are done.
func byCell(jobs []*job) map[cellID][]*job {
	cells := map[cellID][]*job{}
	for _, j := range jobs {
		if j.row != nil {
			for _, id := range []cellID{{j.point, j.arm}, {nil, j.arm}} {
				cells[id] = append(cells[id], j)
			}
		}
	}
	return cells
}

// crossCheck refutes each claim of no solution to a problem that another run solved.
func crossCheck(jobs []*job) {
	solver := map[*instance]*arm{}
	for _, j := range jobs {
		if j.row != nil && j.row.Status == record.Solved {
			solver[j.instance] = j.arm
		}
	}
	for _, j := range jobs {
		if by := solver[j.instance]; by != nil && j.row != nil && j.row.Status == record.Unsatisfiable {
			j.row.refute(by.String())
		}
	}
}

func (p *plan) summarise(jobs []*job) *Summary {
	crossCheck(jobs)
	crossCheckBounds(jobs)
	p.noteCosts(jobs)
	s := &Summary{Name: p.Name, Title: p.Title, Source: p.Source, Parley: record.Release(), Planned: len(jobs), Warnings: p.warnings, Cells: []Cell{}}
	for _, m := range p.shown {
		s.Measures = append(s.Measures, m.name)
	}
	for _, j := range jobs {
		if j.row == nil {
			continue
		}
		if s.Runs++; j.row.faulty() {
			s.Faults = append(s.Faults, *j.row)
		} else if j.row.Status == record.Unsatisfiable && !j.row.Checked {
			s.Unconfirmed++
		} else if j.row.claimsOptimum() && !j.row.Checked {
			s.UnconfirmedOptima++
		}
	}
	points, groups, cells := p.points, byCell(jobs), map[cellID]Cell{}
	if len(points) > 1 {
		points = append(slices.Clip(points), nil)
	}
	for _, at := range points {
		for _, a := range p.arms {
			if id := (cellID{at, a}); len(groups[id]) > 0 {
				cells[id] = p.cell(id, groups[id], groups[cellID{at, p.arms[0]}])
				s.Cells = append(s.Cells, cells[id])
			}
		}
	}
	if s.Runs == s.Planned {
		s.Findings = p.judge(cells, groups)
	}
	return s
}

func (p *plan) cell(id cellID, jobs, first []*job) Cell {
	c := Cell{Algorithm: id.arm.String(), ShortAlgorithm: id.arm.short, ShortProblem: "all", Runs: len(jobs), Figures: map[string]Figure{}}
	if id.point != nil {
		c.Problem, c.ShortProblem = id.point.label, cmp.Or(id.point.short, id.point.label)
	}
	for _, j := range jobs {
		switch j.row.Status {
		case record.Solved:
			if c.Solved++; j.row.claimsOptimum() {
				c.Optimal++
			} else if j.row.CutShort {
				c.CutShort++
			}
		case record.Unsatisfiable:
			c.Unsatisfiable++
		case record.Undecided:
			c.Undecided++
		default:
			c.Faults++
		}
	}
	c.Finished = float64(c.Solved-c.CutShort+c.Unsatisfiable) / float64(c.Runs)
	c.PublishedFinished, c.PublishedSolved = p.figure(id, finishedShare), p.figure(id, solvedShare)
	for _, m := range p.taken() {
		measured := m.among(jobs)
		if len(measured) == 0 {
			continue
		}
		these, those := paired(measured, m.among(first))
		f := describe(measured, m)
		if f.Published = p.figure(id, m.name); id.arm != p.arms[0] && len(these) > 0 {
			f.Test = signTest(observe(these, m), observe(those, m))
		}
		c.Figures[m.name] = f
	}
	return c
}

// paired returns the jobs of each side that have a partner, which after an interrupt not all do.
func paired(left, right []*job) (these, those []*job) {
	type trial struct {
		*instance
		seed uint64
	}
	partners := map[trial]*job{}
	for _, j := range right {
		partners[trial{j.instance, j.seed}] = j
	}
	for _, j := range left {
		if partner := partners[trial{j.instance, j.seed}]; partner != nil {
			these, those = append(these, j), append(those, partner)
		}
	}
	return these, those
}
