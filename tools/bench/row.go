package bench

import (
	"slices"

	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/suggest"
	"github.com/parley-csp/parley/tools/solve"
)

// A run that has neither verdict of these has one of [record.Status]'s own.
const (
	failed record.Status = "failed" // it ended in an error, which includes a solution that does not check
	wrong  record.Status = "wrong"  // it claimed that there is no solution, and there is one, or a bound that some plan betters
)

// A Row is one run.
type Row struct {
	Problem     string `json:"problem"`
	ProblemSeed uint64 `json:"problem_seed"` // 0 for a file
	Algorithm   string `json:"algorithm"`
	Seed        uint64 `json:"seed"`
	// Status is solved, unsatisfiable, undecided, failed or wrong.
	Status record.Status `json:"status"`
	Reason string        `json:"reason,omitempty"`
	// Checked is set when a solution meets every constraint, or a central solver finds none either. A plan
	// must also come to its cost, and one that is called optimal needs the central solver to prove the same.
	Checked bool `json:"checked"`
	Agents  int  `json:"agents"`
	record.Stats
	Leak *int `json:"leak,omitempty"` // the total bits of `parley leak`

	// The rest is for a problem with costs. The first three are as in a [record.Result].
	Cost    record.Amount `json:"cost,omitempty"`
	Bound   record.Amount `json:"bound,omitempty"`
	Optimal *bool         `json:"optimal,omitempty"`
	// CutShort says that a limit ended the run on its best plan so far.
	CutShort bool    `json:"cut_short,omitempty"`
	Course   *Course `json:"course,omitempty"`
}

func (r *Row) finished() bool {
	return r.Status == record.Solved && !r.CutShort || r.Status == record.Unsatisfiable
}

func (r *Row) faulty() bool { return r.Status == failed || r.Status == wrong }

// A measure is a figure that only grows during a run, so an unfinished run gives a lower bound. The
// exception is cost, which a run has exactly if it has a plan, and otherwise not at all.
type measure struct {
	name string
	of   func(*Row) float64
}

func (m measure) applies(r *Row) bool { return m.name != costMeasure || r.hasCost() }

func (m measure) exact(r *Row) bool { return m.name == costMeasure || r.finished() }

// among returns the jobs that have the measure.
func (m measure) among(jobs []*job) []*job {
	return slices.DeleteFunc(slices.Clone(jobs), func(j *job) bool { return !m.applies(j.row) })
}

var measures = []measure{
	{"cycles", func(r *Row) float64 { return float64(r.Cycles) }},
	{"messages", func(r *Row) float64 { return float64(r.Messages) }},
	{"bytes", func(r *Row) float64 { return float64(r.Bytes) }},
	{"checks", func(r *Row) float64 { return float64(r.Checks) }},
	{"nccc", func(r *Row) float64 { return float64(r.NCCC) }},
	{"links", func(r *Row) float64 { return r.Links }},
	{"centralisation", func(r *Row) float64 { return r.Centralisation }},
	{"seconds", func(r *Row) float64 { return r.Seconds }},
	{"leak", func(r *Row) float64 {
		if r.Leak == nil { // the run failed
			return 0
		}
		return float64(*r.Leak)
	}},
	{costMeasure, func(r *Row) float64 {
		cost, _ := numeric(r.Cost)
		return cost
	}},
}

// Measures returns the names that [Experiment.Measures] may have.
func Measures() []string {
	var names []string
	for _, m := range measures {
		names = append(names, m.name)
	}
	return names
}

func (p *plan) wantsLeak() bool { return slices.Contains(p.Measures, "leak") }

// taken returns the measures that this experiment's runs have, or before they are done may have.
func (p *plan) taken() []measure {
	return slices.DeleteFunc(slices.Clone(measures), func(m measure) bool {
		return m.name == costMeasure && !p.costs || m.name == "leak" && !p.wantsLeak() || p.Bus != solve.Sim && (m.name == "leak" || m.name == "cycles")
	})
}

func (p *plan) measure(name string) (measure, error) {
	for _, m := range p.taken() {
		if m.name == name {
			return m, nil
		}
	}
	names := Measures()
	if slices.Contains(names, name) {
		return measure{}, p.fault(name, "%s is not measured here; cycles and leak need the bus sim, and leak must be among the measures", name)
	}
	return measure{}, p.fault(name, "there is no measure %q; %s", name, suggest.Among(name, "measures", names))
}
