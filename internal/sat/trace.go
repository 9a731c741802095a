package sat

import "slices"

// A Source is what a clause or a propagator stands for. Its meaning is the witness's.
type Source int32

// A Step is a literal that a source implies, given the steps before it.
type Step struct {
	Lit    Lit
	Source Source
}

// A Witness is told why everything that a search learns is so. The slices are valid during the call.
// Steps from one bound on an integer to a weaker one are left out.
type Witness interface {
	// Fact is a step that rests on no decision.
	Fact(step Step)
	// Lemma gives a clause, and steps that lead from its negation to a conflict. It returns its source.
	Lemma(clause []Lit, steps []Step) Source
	// Forget says that a lemma will not be cited again.
	Forget(lemma Source)
}

// A trace tells a witness of a search, which it does not affect.
type trace struct {
	Witness
	citing      Source
	propagators []Source
	clauses     map[uint64]cited // by fingerprint, as clauses of two literals have no place to keep a source
	units       map[Lit]Source
	told        int // the facts at the start of the trail that the witness has

	steps   []Step
	visited []int64 // by variable: the last walk that came to it
	walks   int64
}

type cited struct {
	source Source
	copies int32
}

// Trace reports to w from now on. It must be called on a new solver, and rules out AtMostOne and Refutes.
func (s *Solver) Trace(w Witness) {
	s.trace = &trace{Witness: w, clauses: map[uint64]cited{}, units: map[Lit]Source{}, told: len(s.assigned)}
}

// Cite gives the source of the clauses, propagators and reasons that follow, if there is a witness.
// A propagator starts each run with the source that it was attached with.
func (s *Solver) Cite(source Source) {
	if s.trace != nil {
		s.trace.citing = source
	}
}

// Citing returns the source that is being cited.
func (s *Solver) Citing() Source {
	if s.trace == nil {
		return 0
	}
	return s.trace.citing
}

// Blame gives the witness the lemma that the assumptions cannot all hold, and returns its source.
// Solve must have just reported Unsatisfiable.
func (s *Solver) Blame() Source {
	if s.refuted {
		return s.trace.Lemma(nil, nil)
	}
	failed := s.assumptions[s.level()]
	s.beginWalk(s.assumptions[:s.level()])
	s.walk(failed.Not())
	clause := make([]Lit, len(s.assumptions))
	for i, l := range s.assumptions {
		clause[i] = l.Not()
	}
	return s.trace.Lemma(clause, s.trace.steps)
}

// fingerprint identifies a clause whatever the order of its literals. Two that collide spoil the proof,
// which the witness then rejects.
func fingerprint(first Lit, rest []Lit) uint64 {
	mix := func(l Lit) uint64 {
		h := (uint64(l) + 1) * 0x9e3779b97f4a7c15
		h = (h ^ h>>32) * 0xbf58476d1ce4e5b9
		return h ^ h>>29
	}
	sum := mix(first)
	for _, l := range rest {
		sum += mix(l)
	}
	return sum
}

// traceClause notes the source of a clause that is about to be added.
func (s *Solver) traceClause(lits []Lit) {
	switch t := s.trace; len(lits) {
	case 0:
		s.TellFacts()
		t.Fact(Step{False, t.citing})
	case 1:
		t.units[lits[0]] = t.citing
	default:
		key := fingerprint(lits[0], lits[1:])
		entry, known := t.clauses[key]
		if entry.copies++; !known {
			entry.source = t.citing
		}
		t.clauses[key] = entry
	}
}

func (t *trace) drop(lits []Lit) {
	key := fingerprint(lits[0], lits[1:])
	entry := t.clauses[key]
	if entry.copies--; entry.copies > 0 {
		t.clauses[key] = entry
		return
	}
	t.Forget(entry.source)
	delete(t.clauses, key)
}

// sourceOf returns the source of the reason for l, or false if l is only a weaker bound.
func (s *Solver) sourceOf(l Lit, why Reason) (Source, bool) {
	switch why.ref {
	case explained:
		return Source(s.explanations[why.other-1]), true
	case decided:
		source, known := s.trace.units[l]
		return source, known
	default:
		entry, known := s.trace.clauses[fingerprint(l, s.antecedents(why))]
		return entry.source, known
	}
}

// TellFacts gives the witness every fact that it does not have yet.
func (s *Solver) TellFacts() {
	end := len(s.assigned)
	if s.level() > 0 {
		end = s.levels[0].assigned
	}
	for t := s.trace; t.told < end; t.told++ {
		l := s.assigned[t.told]
		if source, ok := s.sourceOf(l, s.origins[l.variable()].reason); ok {
			t.Fact(Step{l, source})
		}
	}
}

// traceConflict gives the witness a clause that follows from the conflict, which has the given source.
func (s *Solver) traceConflict(clause []Lit, source Source) {
	s.beginWalk(clause)
	for _, l := range s.conflict {
		s.walk(l.Not())
	}
	t := s.trace
	t.steps = append(t.steps, Step{False, source})
	if t.citing = t.Lemma(clause, t.steps); len(clause) > 0 {
		s.traceClause(clause)
	}
}

// beginWalk starts a list of steps that stops at the variables of the given literals.
func (s *Solver) beginWalk(given []Lit) {
	s.TellFacts()
	t := s.trace
	t.visited = slices.Grow(t.visited, len(s.origins)-len(t.visited))[:len(s.origins)]
	t.steps = t.steps[:0]
	t.walks++
	for _, l := range given {
		t.visited[l.variable()] = t.walks
	}
}

// walk lists the steps that lead to the true literal l.
func (s *Solver) walk(l Lit) {
	t, from := s.trace, s.origins[l.variable()]
	if from.level == 0 || t.visited[l.variable()] == t.walks {
		return
	}
	t.visited[l.variable()] = t.walks
	for _, cause := range s.antecedents(from.reason) {
		s.walk(cause.Not())
	}
	if source, ok := s.sourceOf(l, from.reason); ok {
		t.steps = append(t.steps, Step{l, source})
	}
}
