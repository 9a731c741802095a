package audit

import (
	"context"
	"slices"

	"github.com/parley-csp/parley/internal/buckets"
	"github.com/parley-csp/parley/internal/certificate"
	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/internal/priced"
	"github.com/parley-csp/parley/internal/proof"
	"github.com/parley-csp/parley/internal/strong"
	"github.com/parley-csp/parley/internal/waiting"
	"github.com/parley-csp/parley/schemas/problem"
)

// A whole is the problem of some agents that have no other neighbours.
type whole struct {
	*priced.Problem
	names []string // by variable; a copy has that of its original
}

func join(parts []*problem.Part, agents []problem.AgentID) *whole {
	w, first := &whole{Problem: &priced.Problem{Fair: parts[agents[0]].Objective.Fair}}, map[problem.AgentID]int{}
	for _, id := range agents {
		first[id] = len(w.Domains)
		for i, x := range parts[id].Variables[:parts[id].Own()] {
			w.Domains, w.Ranges, w.names = append(w.Domains, x.Domain), append(w.Ranges, parts[id].AllowedRanges(i)), append(w.names, x.Name)
		}
	}
	for _, id := range agents {
		part := parts[id]
		// Every owner knows a constraint or a cost, so it is taken from the first.
		place := func(local []int) (scope []int, isFirst bool) {
			for _, i := range local {
				x := part.Variables[i].ID
				if scope = append(scope, first[x.Agent]+int(x.Index)); x.Agent < id {
					return nil, false
				}
			}
			return scope, true
		}
		for _, c := range part.Constraints {
			if scope, isFirst := place(c.Scope); isFirst {
				w.Constraints = append(w.Constraints, problem.Constraint{Scope: scope, Relation: c.Relation})
			}
		}
		for _, c := range part.Costs {
			if scope, isFirst := place(c.Scope); isFirst {
				c.Scope, c.Owner = scope, id
				w.Costs = append(w.Costs, c)
			}
		}
		if part.Contradicted {
			w.Constraints = append(w.Constraints, problem.Constraint{Relation: problem.Const(problem.Int(0))})
		}
	}
	return w
}

// plan returns nil unless the assignment has a declared value for each variable.
func (w *whole) plan(assignment problem.Assignment) []int32 {
	plan := make([]int32, len(w.names))
	for x, name := range w.names {
		value, given := assignment[name]
		index, declared := w.Domains[x].Find(value)
		if plan[x] = index; !given || !declared {
			return nil
		}
	}
	return plan
}

// confirm decides whether no solution ranks before the claim. If one does, it returns that one's rank.
func (w *whole) confirm(ctx context.Context, claim priced.Rank, b *budget) (answer, priced.Rank) {
	if slices.ContainsFunc(w.Ranges, func(ranges []problem.Interval) bool { return len(ranges) == 0 }) {
		return proved, claim
	}
	least, _, ok := w.Extent()
	if !ok {
		return unknown, claim
	}
	result, plain := proved, priced.Rank{priced.Worst: -priced.Largest, priced.Total: least}
	for _, criterion := range w.Criteria() {
		if claim[criterion] <= plain[criterion] {
			continue
		}
		q := &question{Problem: w.Problem, claim: claim, criterion: criterion, budget: b}
		if q.settle(ctx); q.answer == disproved {
			return disproved, q.better
		} else if q.answer == unknown {
			result = unknown
		}
	}
	return result, claim
}

// refute decides whether there is no solution. With no costs, that is whether none comes to less than 1.
func (w *whole) refute(ctx context.Context, b *budget) answer {
	hard := &whole{Problem: &priced.Problem{Domains: w.Domains, Ranges: w.Ranges, Constraints: w.Constraints}}
	result, _ := hard.confirm(ctx, priced.Rank{priced.Total: 1}, b)
	return result
}

// A question is whether no solution is below the claim in one criterion, and at most the claim in those
// before. Three searches take turns at it. None is believed: a proof must pass a checker, and a plan the referee.
type question struct {
	*priced.Problem
	*budget
	claim     priced.Rank
	criterion priced.Criterion

	answer answer
	better priced.Rank // when disproved

	routes [2]route
	due    int64 // the effort that they are owed
	spent  int64
}

func (q *question) open(ctx context.Context) bool {
	return q.answer == unknown && q.effort > 0 && ctx.Err() == nil
}

func (q *question) settle(ctx context.Context) {
	const effortPerRow = 200
	q.routes[1].climbs = true
	q.answer, q.due = unknown, -effortPerRow*int64(q.Rows())
	if q.criterion != priced.Worst {
		q.byTables(ctx)
	}
	for q.open(ctx) && !q.stuck() {
		q.byClauses(ctx, strong.Slice/8)
	}
}

func (q *question) charge(ctx context.Context, effort int64) {
	q.effort, q.spent = q.effort-effort, q.spent+effort
	waiting.Doing(ctx, "proving the bound again, at round", 1+q.spent/strong.Slice)
}

// counter takes a plan that may disprove the claim.
func (q *question) counter(plan []int32) {
	if rank, ok := q.Referee().Rank(plan); ok && rank.Betters(q.claim) {
		q.answer, q.better = disproved, rank
	}
}

// byTables has the checker try ever stronger certificates. A toll on moves takes the place of their limit:
// for a plan within that limit, the toll on what it moves beyond the claim is never positive.
func (q *question) byTables(ctx context.Context) {
	weights, toll := q.Weights(q.criterion)
	bound := q.claim[q.criterion]
	if q.criterion == priced.Total {
		bound += toll * q.claim[priced.Moves]
	}
	compiler := buckets.NewCompiler(q.Problem, weights)
	if compiler == nil {
		return
	}
	tables, clauses := compiler.Shares()
	if q.criterion == priced.Total && slices.Contains(q.Criteria(), priced.Worst) { // which tables cannot hold down
		tables, clauses = 1, 8
	}
	share := func(effort int64) bool {
		q.charge(ctx, effort)
		for q.due += effort * clauses / tables; q.due > 0 && !q.stuck() && q.open(ctx); {
			q.due -= q.byClauses(ctx, strong.Slice/8)
		}
		return q.open(ctx)
	}
	for ; q.open(ctx); compiler.Deepen() {
		for !compiler.Compile(strong.Slice / 8) {
			if !share(strong.Slice / 8) {
				return
			}
		}
		patience, walking := compiler.Patience()*3/2, false
		checker, err := certificate.New(q.Problem, weights, compiler.Certificate(), func(effort int64) bool {
			if walking {
				patience -= effort
			}
			return share(effort) && patience > 0
		})
		if walking = true; err != nil {
			q.fault = err
			return
		} else if checker.Proves(bound) {
			q.answer = proved
		} else if patience > 0 {
			q.seek(weights, bound, share)
			return
		}
	}
}

// seek looks for a plan that the tables put below the bound.
func (q *question) seek(weights []int64, bound int64, share func(effort int64) bool) {
	solver := buckets.New(q.Problem, weights)
	for solver.Beat(bound); !solver.Done() && share(strong.Slice/8); {
		solver.Run(strong.Slice / 8)
		if plan := solver.TakePlan(); plan != nil {
			q.counter(plan)
		}
	}
}

// byClauses gives a turn to whichever search by clause learning is behind, and returns the effort that it took.
func (q *question) byClauses(ctx context.Context, effort int64) int64 {
	r := &q.routes[0]
	if other := &q.routes[1]; r.stuck || !other.stuck && other.spent < r.spent {
		r = other
	}
	before := r.spent
	q.follow(r, effort)
	q.charge(ctx, r.spent-before)
	return r.spent - before
}

func (q *question) stuck() bool { return q.routes[0].stuck && q.routes[1].stuck }

// A route is a search by clause learning. One takes it as given that the claim is false, and looks for a
// contradiction. The other climbs towards the claim by cores.
type route struct {
	search // zero until it has had a turn
	climbs bool
	total  *proof.Total
	floor  *strong.Floor
	stuck  bool // it can do no more
	spent  int64
}

func (q *question) follow(r *route, effort int64) {
	if r.prover == nil {
		if r.stuck = !q.state(r); r.stuck {
			return
		}
	}
	var found strong.Finding
	var err error
	if r.climbs {
		found, err = r.floor.Run(q.claim[q.criterion], effort)
	} else {
		found, err = r.prover.Run(effort)
	}
	r.spent, r.stuck = r.prover.Effort(), err != nil || found.Status != strong.Searching
	switch {
	case !r.stuck:
		return
	case err != nil:
	case found.Status == strong.Solved:
		plan := make([]int32, len(q.Domains))
		for x := range plan {
			plan[x], _ = linear.Index(q.Domains[x], found.Values[r.checker.Variable(x)>>1])
		}
		q.counter(plan)
	case r.climbs && r.total.Reaches(q.claim[q.criterion]), !r.climbs && r.checker.Excludes(nil, found.Lemma):
		q.answer = proved
	}
	if q.answer == unknown {
		q.fault = proof.ErrInvalid
	}
}

// state gives a route's checker the problem with the limits that the question sets, or reports false.
func (q *question) state(r *route) bool {
	sums, ok := q.Sums()
	if !ok {
		return false
	}
	premises := proof.Problem{Domains: sums.Domains, Constraints: sums.Constraints}
	for x, d := range sums.Domains {
		premises.Allowed = append(premises.Allowed, linear.Spans(d, sums.Ranges[x]))
	}
	r.search = newSearch(premises)
	// limit keeps the sum of some expressions, each of which gets a quantity to learn about, at most so much.
	limit := func(most int64, exprs ...*problem.Expr) {
		above := proof.Condition{Span: linear.Span{Lo: most + 1, Hi: problem.MaxInt}}
		for _, x := range exprs {
			above.Terms = append(above.Terms, proof.Term{Factor: 1, Of: r.checker.Define(x, sums.Scope)})
		}
		ok = ok && r.checker.Forbid([]proof.Condition{above})
	}
	most := q.claim
	most[q.criterion]--
	for _, criterion := range q.Criteria() {
		switch {
		case criterion > q.criterion:
		case criterion == q.criterion && r.climbs:
			x, _ := sums.Of(criterion)
			r.total = r.checker.Total(x, sums.Scope)
		case criterion == priced.Moves:
			limit(most[criterion], sums.Moves)
		case criterion == priced.Worst:
			for _, own := range sums.Own {
				limit(most[criterion], own)
			}
		default:
			limit(most[criterion], slices.Concat(sums.Own, sums.Shared)...)
		}
	}
	if r.climbs {
		r.floor = strong.NewFloor(r.prover, r.total)
	} else {
		r.prover.Ask(nil)
	}
	return ok
}
