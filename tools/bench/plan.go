package bench

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/agents/registry"
	"github.com/parley-csp/parley/bus/sim"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/tools/solve"
)

// maxRuns bounds an experiment, whose rows are held in memory. It also spaces the seeds of a trial's starts.
const maxRuns = 1_000_000

// A plan is a checked experiment with its sweeps spelled out.
type plan struct {
	Experiment
	points    []*point
	arms      []*arm
	shown     []measure
	published map[figureID]float64
	claims    []claim
	warnings  []string

	showsDefaults bool // no measures were chosen
	costs         bool // some problem may have costs
}

// A point is a kind of problem with all its parameters set, or a file.
type point struct {
	variant
	label, short string
	identity     string // the same only for the same problems
	isFile       bool
	axis         string // the numeric parameter that its line sweeps last, if any
	load         func(seed uint64) (*problem.Problem, error)
	encoded      map[*arm]*point // the same problems, for the arms that have an encoding
}

// An arm is an algorithm with its options set.
type arm struct {
	variant
	algorithm *agents.Algorithm
	short     string
	identity  string  // the same only for the same behaviour
	encoding  variant // settings of the generator, or nil
}

func (e *Experiment) plan(ctx context.Context, options Options) (*plan, error) {
	p := &plan{Experiment: *e, costs: true}
	steps := []func() error{
		p.planLimits, p.planMeasures, p.planArms,
		func() error { return p.planProblems(ctx) }, func() error { return p.planFiles(ctx) },
		func() error { return p.planEncodings(ctx) }, p.planPublished, p.planClaims,
		func() error { return p.reduce(options) },
	}
	for _, step := range steps {
		if err := step(); err != nil {
			return nil, err
		}
	}
	runs := 0
	for _, at := range p.points {
		if runs += p.trialsOf(at) * p.Starts * len(p.arms); runs > maxRuns {
			return nil, e.fault("trials", "the experiment has over %d runs; use fewer trials, starts or values", maxRuns)
		}
	}
	p.label()
	return p, nil
}

func (p *plan) trialsOf(at *point) int {
	if at.isFile {
		return cmp.Or(p.Trials, 1)
	}
	return cmp.Or(p.Trials, 20)
}

func (p *plan) planLimits() error {
	switch p.Bus = cmp.Or(p.Bus, solve.Sim); {
	case len(p.Problems)+len(p.Files) == 0:
		return p.fault("algorithms", "there is nothing to solve; give problems to generate, or files")
	case p.Bus != solve.Sim && p.Bus != solve.NATS:
		return p.fault("bus", "there is no bus %q; use %s or %s", p.Bus, solve.Sim, solve.NATS)
	case p.Bus == solve.NATS && (p.Delay != 0 || p.MaxCycles != 0):
		return p.fault("bus", "delay and max-cycles are for the simulator; remove them, or use the bus sim")
	case p.Delay < 0 || p.Delay > sim.MaxDelay:
		return p.fault("delay", "the delay must be from 1 to %d cycles", sim.MaxDelay)
	case p.MaxCycles < 0:
		return p.fault("max-cycles", "max-cycles cannot be negative")
	case p.Timeout < 0:
		return p.fault("timeout", "the timeout cannot be negative")
	}
	return nil
}

func (p *plan) planMeasures() error {
	if p.showsDefaults = len(p.Measures) == 0; p.showsDefaults {
		if p.Measures = []string{"messages", "cycles", "seconds"}; p.Bus == solve.NATS {
			p.Measures = []string{"messages", "seconds"}
		}
	}
	for i, name := range p.Measures {
		m, err := p.measure(name)
		if err != nil {
			return err
		}
		if slices.Index(p.Measures, name) == i {
			p.shown = append(p.shown, m)
		}
	}
	return nil
}

// sweep spells out a line of problems or algorithms.
func (p *plan) sweep(text string) (spec, []variant, error) {
	s, err := parseSpec(text)
	var variants []variant
	if err == nil {
		variants, err = s.sweep()
	}
	if err != nil {
		return nil, nil, p.fault(text, "in %q: %v", text, err)
	}
	return s, variants, nil
}

func (p *plan) planArms() error {
	common, err := p.selector(p.Options)
	if err != nil {
		return err
	}
	if len(p.Algorithms) == 0 {
		p.Algorithms = []string{registry.Default}
	}
	used := map[string]bool{}
	for _, text := range p.Algorithms {
		own, _, err := p.sweep(text)
		if err != nil {
			return err
		}
		for _, name := range own[0].values {
			algorithm, err := registry.Find(name)
			if err != nil {
				return p.fault(text, "%v", err)
			}
			whole := append(spec{{"", []string{name}}}, own[1:]...)
			for _, c := range common {
				if slices.ContainsFunc(algorithm.Options, func(o agents.Option) bool { return o.Name == c.key }) {
					if used[c.key] = true; !own.has(c.key) {
						whole = append(whole, c)
					}
				}
			}
			if err := p.addArms(algorithm, whole); err != nil {
				return p.fault(text, "%v", err)
			}
		}
	}
	for _, c := range common {
		if !used[c.key] {
			return p.fault(p.Options, "none of the algorithms has the option %q; `parley algos` lists their options", cmp.Or(c.key, c.values[0]))
		}
	}
	return nil
}

func (p *plan) addArms(algorithm *agents.Algorithm, s spec) error {
	variants, err := s.sweep()
	if err != nil {
		return err
	}
	for _, v := range variants {
		settings, err := algorithm.Settings(v.settings())
		if err != nil {
			return err
		}
		a := &arm{variant: v, algorithm: algorithm, identity: fmt.Sprint(algorithm.Name, algorithm.Revision, settings)} // maps print sorted
		if i := slices.IndexFunc(p.arms, func(b *arm) bool { return b.identity == a.identity }); i >= 0 {
			return fmt.Errorf("%q is the same as %q; remove one", a.String(), p.arms[i].String())
		}
		p.arms = append(p.arms, a)
	}
	return nil
}

// selector parses words that pick out problems or algorithms. No words pick them all.
func (p *plan) selector(text string) (spec, error) {
	s, err := parseSpec(text)
	if err != nil {
		return nil, p.fault(text, "in %q: %v", text, err)
	}
	return s, nil
}

type selectable interface {
	words() variant
}

func (v variant) words() variant { return v }

func matching[T selectable](s spec, all []T) []T {
	return slices.DeleteFunc(slices.Clone(all), func(x T) bool { return !s.matches(x.words()) })
}

// pick returns the problems or algorithms that text selects, of which there must be some.
func pick[T selectable](p *plan, text string, all []T) (spec, []T, error) {
	s, err := p.selector(text)
	if err != nil {
		return nil, nil, err
	}
	picked := matching(s, all)
	if len(picked) == 0 {
		return nil, nil, p.fault(text, "%q selects nothing; use words that stand in the experiment, as in %q", text, all[0].words().String())
	}
	return s, picked, nil
}

// reduce applies the quick form, and then what the caller asks for.
func (p *plan) reduce(options Options) error {
	var reductions []Reduction
	if options.Quick {
		reductions = append(reductions, *cmp.Or(p.Quick, &Reduction{Trials: min(cmp.Or(p.Trials, 3), 3), Starts: 1}))
	}
	for _, r := range append(reductions, options.Only) {
		var err error
		if _, p.points, err = pick(p, r.Problems, p.points); err != nil {
			return err
		}
		if _, p.arms, err = pick(p, r.Algorithms, p.arms); err != nil {
			return err
		}
		p.Trials, p.Starts = cmp.Or(r.Trials, p.Trials), cmp.Or(r.Starts, p.Starts, 1)
	}
	switch {
	case p.Trials < 0 || p.Trials > maxRuns:
		return p.fault("trials", "the trials must number from 1 to %d", maxRuns)
	case p.Starts < 0 || p.Starts > maxRuns:
		return p.fault("starts", "the starts must number from 1 to %d", maxRuns)
	}
	return nil
}

// label gives short names for tables and plots.
func (p *plan) label() {
	var variants []variant
	for _, a := range p.arms {
		variants = append(variants, a.variant)
	}
	for i, name := range abridge(variants) {
		if p.arms[i].short = name; p.arms[i].encoding != nil {
			p.arms[i].short += " (" + p.arms[i].encoding.String() + ")"
		}
	}
	variants = nil
	for _, at := range p.points { // generated problems come before files
		if !at.isFile {
			variants = append(variants, at.variant)
		}
	}
	for i, name := range abridge(variants) {
		p.points[i].short = name
	}
}
