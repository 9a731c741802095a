package leak

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/agents/registry"
	"github.com/parley-csp/parley/bus/sim"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
	"github.com/parley-csp/parley/tools/recorder"
)

// A Simulation describes one run in the simulator.
type Simulation struct {
	Algorithm string
	Settings  map[string]string
	Seed      uint64
	Delay     int           // each message takes from 1 to Delay cycles; 0 means 1
	MaxCycles int           // 0 means no limit
	Timeout   time.Duration // for the run and the deduction together; 0 means no limit
}

// Simulate runs a problem and analyses the messages as they are sent, without recording them. The
// result's time leaves the analysis out.
func Simulate(ctx context.Context, p *problem.Problem, s Simulation, options Options) (*Report, record.Result, error) {
	live, err := newLive(p, s)
	if err != nil {
		return nil, record.Result{}, err
	}
	report, err := Analyse(ctx, &live.Run, options)
	return report, live.result, err
}

// A live run takes place when it is scanned. It is the simulator's journal.
type live struct {
	Run
	simulation Simulation
	config     agents.Config
	result     record.Result

	visit    func(*recorder.Event) error
	pages    *record.PageReader
	event    recorder.Event
	inFlight map[[2]problem.AgentID][]wire.Message
	visiting time.Duration
}

func newLive(p *problem.Problem, s Simulation) (*live, error) {
	if s.Delay < 0 || s.Delay > sim.MaxDelay || s.MaxCycles < 0 || s.Timeout < 0 {
		return nil, fmt.Errorf("%w: the delay must be from 1 to %d cycles, and no limit can be negative", ErrOptions, sim.MaxDelay)
	}
	algorithm, err := registry.Find(cmp.Or(s.Algorithm, registry.Default))
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrOptions, err)
	}
	settings, err := algorithm.Settings(s.Settings)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrOptions, err)
	}
	if err := p.Validate(); err != nil {
		return nil, err
	}
	if err := registry.Fits(algorithm, p); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrOptions, err)
	}
	algorithm.Settle(settings, p)
	directory, parts := p.Directory(), p.Split()
	l := &live{simulation: s, config: agents.Config{Algorithm: algorithm, Settings: settings, Seed: s.Seed, Names: directory.Agents}}
	header := &record.Header{Algorithm: algorithm.Name, Revision: algorithm.Revision, Options: settings, Seed: s.Seed, Agents: len(parts), Kinds: algorithm.Describe()}
	l.Run = Run{Header: header, Directory: directory, Public: parts, Private: parts, Problem: p, Scan: l.scan}
	return l, nil
}

func (l *live) scan(ctx context.Context, visit func(*recorder.Event) error) (*recorder.Ending, error) {
	s, limited := l.simulation, ctx
	if s.Timeout > 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, s.Timeout)
		defer cancel()
	}
	l.visit, l.pages, l.visiting = visit, record.NewPageReader(len(l.Public)), 0
	l.event, l.inFlight = recorder.Event{Seq: 1}, map[[2]problem.AgentID][]wire.Message{}
	began := time.Now()
	verdict, values, err := sim.Run(limited, agents.NewRunner(l.config, l.Private), sim.Config{Seed: s.Seed, Delay: s.Delay, MaxCycles: s.MaxCycles, Journal: l})
	if err = cmp.Or(err, context.Cause(ctx)); err != nil {
		return nil, err
	}
	verdict.Hold(l.Problem.Objective, len(l.Public))
	l.result = record.Result{Status: verdict.Status, Reason: verdict.Reason, Algorithm: l.Header.Algorithm, Seed: s.Seed, Agents: len(l.Public), Stats: verdict.Stats}
	l.result.Appraise(l.Problem.Objective, verdict.Standing)
	l.result.Stats.Seconds = (time.Since(began) - l.visiting).Round(time.Microsecond).Seconds()
	if verdict.Status == record.Solved {
		l.result.Assignment = l.Directory.Assignment(values)
	}
	return &recorder.Ending{Closing: &record.Closing{Result: l.result}, Solution: values}, nil
}

// Append implements the simulator's journal.
func (l *live) Append(_ context.Context, page []byte) (err error) {
	defer func(began time.Time) { l.visiting += time.Since(began) }(time.Now())
	e := &l.event
	for l.pages.Reset(bytes.Clone(page)); l.pages.More(); e.Seq += int64(len(e.Sent)) {
		if e.Step, err = l.pages.Next(); err != nil {
			return err
		}
		e.In = e.In[:0]
		for _, take := range e.Consumed {
			link := [2]problem.AgentID{take.From, e.Agent}
			waiting := l.inFlight[link]
			e.In, l.inFlight[link] = append(e.In, waiting[:take.Count]...), waiting[take.Count:]
		}
		for _, m := range e.Sent {
			link := [2]problem.AgentID{m.From, m.To}
			l.inFlight[link] = append(l.inFlight[link], m)
		}
		if err := l.visit(e); err != nil {
			return err
		}
	}
	return nil
}

// Head implements the simulator's journal. Nothing is stored, so there is no chain.
func (*live) Head() wire.Head { return wire.Head{} }

// A Comparison sets algorithms side by side on one problem.
type Comparison struct {
	Prior  string   `json:"prior"`
	Bound  string   `json:"bound"`
	Leader Baseline `json:"leader"`
	Rows   []Row    `json:"algorithms"`
	// Pooled is as in [Totals], and left out for a problem with no costs.
	Pooled *int `json:"pooled_costs,omitempty"`
}

// A Row has an algorithm's means over its runs, those that reached no verdict included.
type Row struct {
	Algorithm string `json:"algorithm"`
	Runs      int    `json:"runs"`
	Decided   int    `json:"decided"`
	Reason    string `json:"reason,omitempty"` // why the first undecided run was

	Messages float64 `json:"messages"`
	Seconds  float64 `json:"seconds"`

	TotalBits    float64 `json:"total_bits"`
	SolutionBits float64 `json:"solution_bits"`
	WorstBits    float64 `json:"worst_bits"` // of the observer with the most
	BrokerBits   float64 `json:"broker_bits"`
	Forbidden    float64 `json:"forbidden"`
	Constraints  float64 `json:"constraints"`
	Topology     float64 `json:"topology"`
	RuledOutBits float64 `json:"ruled_out_bits"`
	Cuts         float64 `json:"cuts"`
	Subtotals    float64 `json:"subtotals"`

	Costs         float64 `json:"costs"`
	CostTotals    float64 `json:"cost_totals"`
	CostCuts      float64 `json:"cost_cuts"`
	CostFunctions float64 `json:"cost_functions"`
	// WorstCase adds up the parties' ceilings, and the ends of their intervals.
	WorstCase *Ceiling `json:"worst_case,omitempty"`
}

// Compare runs each simulation with so many seeds, counting up from its own, and with worstCase finds
// the ceilings too.
func Compare(ctx context.Context, p *problem.Problem, simulations []Simulation, seeds int, worstCase bool) (*Comparison, error) {
	if seeds < 1 {
		return nil, fmt.Errorf("%w: a comparison needs at least one seed", ErrOptions)
	}
	c := &Comparison{Prior: prior, Bound: bound}
	for _, s := range simulations {
		row := Row{Runs: seeds}
		for range seeds {
			report, result, err := Simulate(ctx, p, s, Options{WorstCase: worstCase})
			if err != nil {
				return nil, err
			}
			if c.Leader = report.Leader; len(report.Bound) > len(c.Bound) {
				c.Bound = report.Bound
			}
			if report.Totals != nil {
				c.Pooled = report.Totals.Pooled
			}
			row.add(report, result)
			s.Seed++
		}
		row.average()
		c.Rows = append(c.Rows, row)
	}
	return c, nil
}

func (row *Row) add(r *Report, result record.Result) {
	row.Algorithm, row.Reason = result.Algorithm, cmp.Or(row.Reason, result.Reason)
	if result.Status != record.Undecided {
		row.Decided++
	}
	row.Messages += float64(result.Stats.Messages)
	row.Seconds += result.Stats.Seconds
	row.TotalBits += float64(r.TotalBits)
	row.SolutionBits += float64(r.SolutionBits)
	row.WorstBits += r.Worst.Bits
	row.BrokerBits += r.Broker.Bits
	row.Forbidden += float64(r.Counts.Forbidden)
	row.Constraints += float64(r.Counts.Constraints)
	row.Topology += float64(r.Counts.Topology)
	row.RuledOutBits += float64(r.RuledOutBits)
	row.Cuts += float64(r.Counts.Cuts)
	row.Subtotals += float64(r.Counts.Subtotals)
	row.Costs += float64(r.Counts.Costs)
	row.CostTotals += float64(r.Counts.CostTotals)
	row.CostCuts += float64(r.Counts.CostCuts)
	row.CostFunctions += float64(r.Counts.CostFunctions)
	for _, s := range r.Subjects {
		if c := s.WorstCase; c != nil {
			sum := cmp.Or(row.WorstCase, &Ceiling{Method: Exact})
			sum.Bits, sum.Low, sum.High = sum.Bits+c.Bits, sum.Low+c.Low, sum.High+c.High
			if c.Method != Exact && sum.Method != NotPossible {
				sum.Method, sum.Reason = c.Method, c.Reason
			}
			row.WorstCase = sum
		}
	}
}

func (row *Row) average() {
	sums := []*float64{&row.Messages, &row.Seconds, &row.TotalBits, &row.SolutionBits, &row.WorstBits, &row.BrokerBits,
		&row.Forbidden, &row.Constraints, &row.Topology, &row.RuledOutBits, &row.Cuts, &row.Subtotals,
		&row.Costs, &row.CostTotals, &row.CostCuts, &row.CostFunctions}
	if c := row.WorstCase; c != nil {
		sums = append(sums, &c.Bits, &c.Low, &c.High)
	}
	for _, sum := range sums {
		*sum /= float64(row.Runs)
	}
}
