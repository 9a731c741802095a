package strong

import (
	"cmp"
	"slices"

	"github.com/parley-csp/parley/internal/proof"
	"github.com/parley-csp/parley/internal/sat"
	"github.com/parley-csp/parley/schemas/problem"
)

// A Prover searches over the rules of a checker, and has the checker confirm each thing that it learns.
// It keeps that for later questions. Nothing that it reports needs to be believed: ask the checker.
type Prover struct {
	encoder
	checker *proof.Checker
	started bool
	settled bool  // the checker knows the answer already
	err     error // the first that the checker gave

	asked, relaxed int64 // the effort when the question was put, and the relaxation's since

	integers   []sat.Int        // by number of a quantity that is no truth
	truths     []sat.Lit        // by number of a quantity; True for one that is no truth
	quantities []proof.Quantity // by integer
	meanings   map[sat.Lit]proof.Quantity
	atoms      []proof.Atom
	steps      []proof.Step
}

// totalling notes how a conflict adds up sums, for a proof.
type totalling struct {
	rows  []sat.Source // of the relaxation's rows
	total []proof.Multiple
}

// byTotal is the source of a conflict that a total shows.
const byTotal sat.Source = -1

// startTotal has the next reason cite the multiples that are noted from now on.
func (e *encoder) startTotal() {
	if e.totalling != nil {
		e.totalling.total = e.totalling.total[:0]
	}
}

func (e *encoder) noteMultiple(source sat.Source, times int64) {
	if e.totalling != nil {
		e.totalling.total = append(e.totalling.total, proof.Multiple{Rule: proof.Ref(source), Times: times})
	}
}

func (e *encoder) noteRow(row int, times int64) {
	if e.totalling != nil {
		e.noteMultiple(e.totalling.rows[row], times)
	}
}

// A Finding is how far a search for a proof has come.
type Finding struct {
	Status Status
	Lemma  proof.Ref // when Unsatisfiable: the clause that rules the assumptions out
	Values []int64   // when Solved: of each quantity
}

// NewProver returns a prover that has done no work yet.
func NewProver(checker *proof.Checker) *Prover {
	given := checker.Problem()
	p := &Prover{checker: checker, meanings: map[sat.Lit]proof.Quantity{}}
	p.encoder = encoder{Problem: &Problem{Domains: given.Domains, Constraints: given.Constraints}, Solver: sat.New(), totalling: &totalling{}}
	p.ranger.Domains, p.differences = given.Domains, map[sat.Int]*difference{}
	p.judge, p.Guide = problem.NewJudge(given.Domains, given.Constraints), p.guide
	p.Trace(witness{p})
	return p
}

// Ask starts a search for a solution that has the atoms.
func (p *Prover) Ask(assumed []proof.Atom) {
	if p.settled = p.checker.Excludes(assumed, proof.None); p.settled {
		return
	}
	if !p.started {
		p.start()
	}
	p.absorb()
	lits := make([]sat.Lit, len(assumed))
	for i, a := range assumed {
		lits[i] = p.literal(a)
	}
	p.Assume(lits...)
	p.relaxation.busy, p.asked, p.relaxed = false, p.Effort(), 0
}

// guide holds the relaxation to a share of the effort even when it finds conflicts, which clauses may
// find for less.
func (p *Prover) guide() sat.Lit {
	before := p.Effort()
	if !p.relaxation.busy && 3*(p.relaxed-headStart) > before-p.asked {
		return sat.True
	}
	defer func() { p.relaxed += p.Effort() - before }()
	return p.relax(p.relaxation.fresh && p.AtRoot())
}

// Run works on that search for about the given effort. It returns an error if the checker has rejected
// a step, which is a fault of the solver's.
func (p *Prover) Run(effort int64) (Finding, error) {
	found := Finding{Lemma: proof.None}
	if p.settled {
		found.Status = Unsatisfiable
	} else if p.err == nil {
		switch p.Solve(p.Effort() + effort) {
		case sat.Unsatisfiable:
			found.Status, found.Lemma = Unsatisfiable, proof.Ref(p.Blame())
		case sat.Satisfiable:
			found.Status, found.Values = Solved, p.values()
		case sat.Unfinished:
		}
	}
	return found, p.err
}

// start has the checker state the constraints, with the resources that they spell out.
func (p *Prover) start() {
	p.started, p.methods, p.ints = true, make([]method, len(p.Constraints)), make([]sat.Int, len(p.Domains))
	p.recognise()
	p.findCliques()
	for c := range p.Constraints {
		if p.methods[c] != asTasks {
			p.checker.Expand(c)
		}
	}
	for _, r := range p.resources {
		uses := make([]proof.Use, len(r.starts))
		for i, x := range r.starts {
			uses[i] = proof.Use{Start: x, Length: r.lengths[i], Height: r.heights[i]}
		}
		p.err = cmp.Or(p.err, p.checker.Recognise(uses, r.capacity))
	}
	p.addQuantities()
	for x := range p.ints {
		p.ints[x] = p.integer(p.checker.Variable(x))
	}
}

// findCliques takes many variables that must all differ as a machine, on which they can be counted.
func (p *Prover) findCliques() {
	const few = 5 // which search settles as quickly
	gaps := map[[2]int]int64{}
	for i := range p.Constraints {
		if c := &p.Constraints[i]; compares(c, problem.OpNe) {
			if _, ok := p.ranger.Span(problem.Apply(problem.OpAdd, problem.Var(0), problem.Var(1)), c.Scope); ok {
				gaps[[2]int{c.Scope[0], c.Scope[1]}], gaps[[2]int{c.Scope[1], c.Scope[0]}] = 1, 1
			}
		}
	}
	spelt := p.resources
	p.resources = nil
	p.findMachines(gaps)
	p.resources = slices.Concat(spelt, slices.DeleteFunc(p.resources, func(r resource) bool { return len(r.starts) <= few }))
}

func (p *Prover) addQuantities() {
	for i := len(p.truths); i < p.checker.Quantities(); i++ {
		q, x, l := proof.Quantity(2*i), sat.Int(0), sat.True
		if spans, isTruth := p.checker.Values(q); isTruth {
			l = p.NewLit()
			p.meanings[l] = q
		} else {
			x, p.quantities = p.NewInt(spans...), append(p.quantities, q)
		}
		p.integers, p.truths = append(p.integers, x), append(p.truths, l)
	}
}

// absorb encodes what the checker has stated since the last time.
func (p *Prover) absorb() {
	p.Rewind()
	p.addQuantities()
	for _, ref := range p.checker.Fresh() {
		p.Cite(sat.Source(ref))
		p.encode(p.checker.Rule(ref))
		for t := p.totalling; len(t.rows) < len(p.relaxation.rows); {
			t.rows = append(t.rows, sat.Source(ref))
		}
	}
}

func (p *Prover) encode(rule proof.Rule) {
	switch r := rule.(type) {
	case *proof.Clause:
		lits := make([]sat.Lit, len(r.Atoms))
		for i, a := range r.Atoms {
			lits[i] = p.literal(a)
		}
		if r.Counts {
			p.clause(lits)
		} else {
			p.Add(lits...)
		}
	case *proof.Inequality:
		p.limit(p.literal(r.If), p.formOfSum(r.Sum))
	case *proof.Product:
		p.multiply(p.integer(r.A), p.integer(r.B), p.integer(r.Result))
	case *proof.Resource:
		t := &timetable{Solver: p.Solver, capacity: p.integer(r.Capacity), ordered: r.Paired}
		for _, k := range r.Tasks {
			t.tasks = append(t.tasks, task{p.integer(k.Start), p.integer(k.Length), p.integer(k.Height)})
		}
		t.attach()
	case *proof.Judged:
		p.attachJudge(r.Constraint)
	}
}

func (p *Prover) formOfSum(s proof.Sum) form {
	f := form{constant: s.Constant}
	for _, t := range s.Terms {
		if l := p.truths[t.Of>>1]; l != sat.True {
			f.lits = append(f.lits, weighted[sat.Lit]{t.Factor, l})
		} else {
			f.ints = append(f.ints, weighted[sat.Int]{t.Factor, p.integer(t.Of)})
		}
	}
	return f
}

func (p *Prover) integer(q proof.Quantity) sat.Int { return p.integers[q>>1] ^ sat.Int(q&1) }

func (p *Prover) literal(a proof.Atom) sat.Lit {
	if l := p.truths[a.Of>>1]; l != sat.True {
		return l ^ sat.Lit(a.Of&1)
	}
	return p.AtLeast(p.integer(a.Of), a.Least)
}

func (p *Prover) atom(l sat.Lit) proof.Atom {
	if x, low, isBound := p.Bound(l); isBound {
		return proof.Atom{Of: p.quantities[x>>1] ^ proof.Quantity(x&1), Least: low}
	}
	a := proof.Always
	if l&^1 != sat.True {
		a = proof.Atom{Of: p.meanings[l&^1], Least: 1}
	}
	if l&1 == 1 {
		return a.Not()
	}
	return a
}

func (p *Prover) values() []int64 {
	values := make([]int64, len(p.truths))
	for i, l := range p.truths {
		if l == sat.True {
			values[i] = p.Low(p.integers[i])
		} else if p.IsTrue(l) {
			values[i] = 1
		}
	}
	return values
}

// A witness passes what the search learns to the checker.
type witness struct{ *Prover }

func (w witness) step(s sat.Step) proof.Step {
	if s.Source == byTotal {
		return proof.Step{Atom: w.atom(s.Lit), Rule: proof.None, Total: w.totalling.total}
	}
	return proof.Step{Atom: w.atom(s.Lit), Rule: proof.Ref(s.Source)}
}

func (w witness) Fact(s sat.Step) { w.err = cmp.Or(w.err, w.checker.Establish(w.step(s))) }

func (w witness) Lemma(clause []sat.Lit, steps []sat.Step) sat.Source {
	w.atoms, w.steps = w.atoms[:0], w.steps[:0]
	for _, l := range clause {
		w.atoms = append(w.atoms, w.atom(l))
	}
	for _, s := range steps {
		w.steps = append(w.steps, w.step(s))
	}
	w.Spend(4 * len(steps))
	ref, err := w.checker.Derive(w.atoms, w.steps)
	w.err = cmp.Or(w.err, err)
	return sat.Source(ref)
}

func (w witness) Forget(lemma sat.Source) {
	if w.err == nil {
		w.checker.Forget(proof.Ref(lemma))
	}
}
