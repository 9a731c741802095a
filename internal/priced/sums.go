package priced

import (
	"slices"

	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/schemas/problem"
)

// mostRows is the most combinations for which a cost is listed in a table.
const mostRows = 1 << 12

// Sums are a problem's costs as arithmetic expressions (see [linear.Ranger.Span]), whose positions are the
// numbers of variables. What is not arithmetic has become a further variable, which a further constraint
// ties to its value. So each solution of the problem extends to exactly one of this.
type Sums struct {
	Problem               // with no costs
	Scope   []int         // each position stands for itself
	Moves   *problem.Expr // nil if there are none to count
	// Own has the total of each party's private costs, and Shared that of the others that it is charged with.
	// A party with none has no entry.
	Own, Shared []*problem.Expr

	ranger linear.Ranger
	open   []int32 // for a pricer; all unassigned between uses
}

// Rows returns about how many rows of tables the problem's [Sums] have.
func (p *Problem) Rows() (rows int) {
	ranger := linear.Ranger{Domains: p.Domains}
	for _, c := range p.Costs {
		switch f := c.Function.(type) {
		case *problem.CostTable:
			rows += max(len(f.Costs), p.Combinations(c.Scope, mostRows))
		case *problem.Expr:
			if _, arithmetic := ranger.Span(f, c.Scope); !arithmetic {
				rows += p.Combinations(c.Scope, mostRows)
			}
		}
	}
	return rows
}

// Sums restates the costs of a problem in which each variable has some value. It reports false if their
// numbers are too large for that.
func (p *Problem) Sums() (*Sums, bool) {
	s := &Sums{
		Problem: Problem{Domains: slices.Clone(p.Domains), Ranges: slices.Clone(p.Ranges), Constraints: slices.Clone(p.Constraints)},
		ranger:  linear.Ranger{Domains: p.Domains}, open: slices.Repeat([]int32{problem.Unassigned}, len(p.Domains)),
	}
	type account struct {
		owner         problem.AgentID
		private, move bool
	}
	all, sums := problem.Apply(problem.OpAdd), map[account]*problem.Expr{}
	for _, c := range p.Costs {
		x, ok := s.restate(c)
		if !ok {
			return nil, false
		}
		key := account{owner: c.Owner, private: c.Private}
		if c.Move {
			key = account{move: true}
		}
		if sums[key] == nil {
			switch sums[key] = problem.Apply(problem.OpAdd); {
			case c.Move:
				s.Moves = sums[key]
			case c.Private:
				s.Own = append(s.Own, sums[key])
			default:
				s.Shared = append(s.Shared, sums[key])
			}
		}
		sums[key].Args, all.Args = append(sums[key].Args, x), append(all.Args, x)
	}
	for x := range s.Domains {
		s.Scope = append(s.Scope, x)
	}
	s.ranger.Domains = s.Domains
	var magnitude int64
	for _, x := range all.Args {
		span, ok := s.ranger.Span(x, s.Scope)
		if magnitude += span.Magnitude(); !ok || magnitude > Largest {
			return nil, false
		}
	}
	_, ok := s.ranger.Span(all, s.Scope)
	return s, ok
}

// Of returns the expression for a criterion that the problem has, and a span that holds its values.
func (s *Sums) Of(criterion Criterion) (*problem.Expr, linear.Span) {
	x := s.Moves
	switch criterion {
	case Worst:
		x = problem.Apply(problem.OpMax, s.Own...)
	case Total:
		x = problem.Apply(problem.OpAdd, slices.Concat(s.Own, s.Shared)...)
	case Moves:
	}
	span, _ := s.ranger.Span(x, s.Scope)
	return x, span
}

func (s *Sums) restate(c problem.Cost) (*problem.Expr, bool) {
	x, isExpr := c.Function.(*problem.Expr)
	if table, isTable := c.Function.(*problem.CostTable); isTable && s.Combinations(c.Scope, mostRows) > mostRows {
		return byRows(table, c.Scope), true
	} else if !isExpr {
		return s.listed(c)
	}
	sum, ok := linear.Flatten(x, nil)
	for i := 0; i < len(sum.Addends) && ok; i++ {
		addend := &sum.Addends[i].Expr
		switch _, arithmetic := s.ranger.Span(*addend, c.Scope); {
		case arithmetic:
			*addend = linear.Placed(*addend, c.Scope)
		case s.Combinations(c.Scope, mostRows) <= mostRows:
			*addend, ok = s.listed(problem.Cost{Scope: c.Scope, Function: *addend})
		default:
			*addend, ok = s.equated(*addend, c.Scope)
		}
	}
	return sum.Expr(), ok
}

// byRows returns a table's default plus, for the one row that matches, the difference.
func byRows(t *problem.CostTable, scope []int) *problem.Expr {
	sum := linear.Sum{Constant: t.Default}
	for row, cost := range t.Costs {
		matches := problem.Apply(problem.OpAnd)
		for position, x := range scope {
			matches.Args = append(matches.Args, problem.Apply(problem.OpEq, problem.Var(x), problem.Const(t.Cells[row*len(scope)+position])))
		}
		sum.Addends = append(sum.Addends, linear.Addend{Factor: cost - t.Default, Expr: matches})
	}
	return sum.Expr()
}

// listed returns a new variable that a table ties to a cost.
func (s *Sums) listed(c problem.Cost) (*problem.Expr, bool) {
	pricer, table := problem.NewPricer(s.Domains, []problem.Cost{c}), &problem.Table{}
	var prices []int64
	var list func(position int)
	list = func(position int) {
		if position == len(c.Scope) {
			for _, x := range c.Scope {
				table.Cells = append(table.Cells, s.Domains[x].At(s.open[x]))
			}
			prices = append(prices, pricer.Price(0, s.open))
			table.Cells = append(table.Cells, problem.Int(prices[len(prices)-1]))
			return
		}
		x := c.Scope[position]
		for _, s.open[x] = range s.Allowed(x) {
			list(position + 1)
		}
		s.open[x] = problem.Unassigned
	}
	list(0)
	slices.Sort(prices)
	var values []problem.Value
	for _, price := range slices.Compact(prices) {
		values = append(values, problem.Int(price))
	}
	if len(values) == 1 {
		return problem.Const(values[0]), true
	}
	domain, err := problem.NewDomain(values...)
	if err != nil {
		return nil, false
	}
	return s.tie(domain, c.Scope, table), true
}

// equated returns a new variable that an equation ties to an expression.
func (s *Sums) equated(x *problem.Expr, scope []int) (*problem.Expr, bool) {
	domain, err := problem.Range(problem.NewPricer(s.Domains, []problem.Cost{{Scope: scope, Function: x}}).Bounds(0, s.open))
	if err != nil {
		return nil, false
	}
	return s.tie(domain, scope, problem.Apply(problem.OpEq, problem.Var(len(scope)), x)), true
}

// tie adds a variable, and a constraint whose scope ends with it.
func (s *Sums) tie(domain *problem.Domain, scope []int, relation problem.Relation) *problem.Expr {
	x := len(s.Domains)
	s.Domains, s.Ranges = append(s.Domains, domain), append(s.Ranges, []problem.Interval{{Last: int32(domain.Len() - 1)}})
	s.Constraints = append(s.Constraints, problem.Constraint{Scope: append(slices.Clip(scope), x), Relation: relation})
	return problem.Var(x)
}
