package buckets_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/parley-csp/parley/internal/buckets"
	"github.com/parley-csp/parley/internal/certificate"
	"github.com/parley-csp/parley/internal/priced"
	"github.com/parley-csp/parley/schemas/problem"
)

func cases() uint64 {
	if testing.Short() {
		return 10
	}
	return 60
}

// tangle returns a problem that is small enough to enumerate, and too dense for the first buckets.
func tangle(seed uint64) *priced.Problem {
	random, p := rand.New(rand.NewPCG(seed, 0)), &priced.Problem{}
	for plans := int32(1); plans <= 6000; {
		size := 2 + random.Int32N(2)
		domain, _ := problem.Range(0, int64(size))
		plans *= size
		gap := random.Int32N(size)
		p.Domains, p.Ranges = append(p.Domains, domain), append(p.Ranges, []problem.Interval{{Last: gap - 1}, {First: gap + 1, Last: size}}[1-min(gap, 1):])
	}
	n, unit, spread := len(p.Domains), []int64{1, 7, 1 << 38}[random.IntN(3)], []int64{2, 100}[random.IntN(2)]
	for range n * (2 + random.IntN(3)) {
		scope, table := random.Perm(n)[:1+random.IntN(2)+random.IntN(2)], &problem.CostTable{Default: unit * random.Int64N(spread)}
		for _, row := range random.Perm(1 << (2 * len(scope)))[:1<<(2*len(scope)-1)] {
			for position := range scope {
				table.Cells = append(table.Cells, problem.Int(int64(row>>(2*position)&3)))
			}
			table.Costs = append(table.Costs, unit*(random.Int64N(spread)-spread/2))
		}
		p.Costs = append(p.Costs, problem.Cost{Scope: scope, Function: table})
	}
	for range random.IntN(2 * n) {
		p.Constraints = append(p.Constraints, problem.Constraint{Scope: random.Perm(n)[:2], Relation: problem.Apply(problem.OpNe, problem.Var(0), problem.Var(1))})
	}
	if seed%4 == 0 {
		p.Constraints = append(p.Constraints, problem.Constraint{Scope: random.Perm(n)[:3], Relation: &problem.AllDifferent{Terms: []*problem.Expr{problem.Var(0), problem.Var(1), problem.Var(2)}}})
	}
	return p
}

const none = priced.Largest

func cheapest(p *priced.Problem) int64 {
	least, referee, plan := int64(none), p.Referee(), make([]int32, len(p.Domains))
	var try func(x int)
	try = func(x int) {
		if x < len(plan) {
			for _, plan[x] = range p.Allowed(x) {
				try(x + 1)
			}
		} else if rank, ok := referee.Rank(plan); ok {
			least = min(least, rank[priced.Total])
		}
	}
	try(0)
	return least
}

func always(int64) bool { return true }

func TestTheSearchAndTheCertificatesAgreeWithBruteForce(t *testing.T) {
	deepened, refuted := 0, 0
	for seed := range cases() {
		p := tangle(seed)
		weights, _ := p.Weights(priced.Total)
		least, s, found := cheapest(p), buckets.New(p, weights), int64(none)
		for !s.Done() {
			s.Run(1)
			if plan := s.TakePlan(); plan != nil {
				rank, ok := p.Referee().Rank(plan)
				if !ok || rank[priced.Total] >= found {
					t.Fatalf("seed %d: the plan %v is no solution, or no better", seed, plan)
				}
				found = rank[priced.Total]
			}
			if bound, known := s.Bound(); known && bound > least {
				t.Fatalf("seed %d: the bound %d passes %d", seed, bound, least)
			}
		}
		if bound, _ := s.Bound(); found != least || s.Refuted() != (least == none) || !s.Refuted() && bound != least {
			t.Fatalf("seed %d: found %d with the bound %d, and the least is %d", seed, found, bound, least)
		} else if s.Refuted() {
			refuted++
		}
		for c := buckets.NewCompiler(p, weights); ; c.Deepen() {
			c.Compile(1 << 40)
			checker, err := certificate.New(p, weights, c.Certificate(), always)
			if err != nil || !checker.Proves(least) || checker.Proves(least+1) != (least == none) {
				t.Fatalf("seed %d: the checker does not find that the least is %d: %v", seed, least, err)
			}
			if c.Patience() > 1<<40 {
				break
			}
			deepened++
		}
	}
	if deepened == 0 || refuted == 0 && !testing.Short() {
		t.Errorf("%d levels were not the last, and %d problems had no solution", deepened, refuted)
	}
}

// spoil changes one step, and leaves the original's slices alone.
func spoil(random *rand.Rand, steps []certificate.Step) []certificate.Step {
	steps = slices.Clone(steps)
	number := func() int { return random.IntN(len(steps)) - 1 }
	amounts := func(old []int64) []int64 {
		changed := slices.Clone(old)
		changed[random.IntN(len(old))] += (1 - 2*random.Int64N(2)) << random.IntN(64)
		return changed
	}
	i := random.IntN(len(steps))
	switch step := steps[i].(type) {
	case certificate.Forbid:
		steps[i] = certificate.Forbid{Constraint: number(), Vars: step.Vars[random.IntN(2):]}
	case certificate.Merge:
		steps[i] = []certificate.Step{certificate.Merge{From: number(), Into: step.Into}, certificate.Merge{From: step.From, Into: number()}}[random.IntN(2)]
	case certificate.Shift:
		if step.Amounts = amounts(step.Amounts); random.IntN(2) == 0 {
			step.Table = number()
		}
		steps[i] = step
	case certificate.Eliminate:
		step.Buckets = slices.Clone(step.Buckets)
		switch b := &step.Buckets[random.IntN(len(step.Buckets))]; random.IntN(4) {
		case 0:
			b.Bias = amounts(b.Bias)
		case 1:
			b.Tables = append(slices.Clip(b.Tables), []int{number(), b.Tables[0]}[random.IntN(2)])
		case 2:
			b.Scope = append(slices.Clone(b.Scope[min(len(b.Scope), random.IntN(2)):]), random.IntN(12))
		default:
			step.Var = random.IntN(12)
		}
		steps[i] = step
	}
	switch k := random.IntN(len(steps)); random.IntN(8) {
	case 0:
		return steps[:k]
	case 1:
		steps[i], steps[k] = steps[k], steps[i]
	case 2:
		return slices.Insert(steps, k, steps[k])
	}
	return steps
}

func TestNoSpoiltCertificateProvesAFalseBound(t *testing.T) {
	accepted, refused := 0, 0
	for seed := range cases() / 4 {
		p, random := tangle(seed), rand.New(rand.NewPCG(seed, 1))
		weights, _ := p.Weights(priced.Total)
		least, c := cheapest(p), buckets.NewCompiler(p, weights)
		c.Compile(1 << 40)
		honest := c.Certificate()
		for i := 0; i < 100 && least != none; i++ {
			checker, err := certificate.New(p, weights, &certificate.Certificate{Scale: honest.Scale, Steps: spoil(random, honest.Steps)}, always)
			if errors.Is(err, certificate.ErrInvalid) {
				refused++
			} else if accepted++; checker.Proves(least + 1) {
				t.Fatalf("seed %d, forgery %d: it proves more than %d", seed, i, least)
			}
		}
	}
	if accepted == 0 || refused == 0 {
		t.Errorf("%d were accepted and %d refused", accepted, refused)
	}
}
