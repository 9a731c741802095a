package problem

import (
	"errors"
	"fmt"
	"hash/maphash"
	"slices"
	"sync"
)

// A Cost adds a whole number to a plan's total, and a lower total is better. It forbids nothing.
type Cost struct {
	Name     string // a label for people; may be empty
	Scope    []int  // as in a [Constraint]
	Function Function
	Private  bool    // known to Owner alone, and that party's own
	Owner    AgentID // meaningful when Private
	Line     int     // where a file states it, or 0
	// Move marks a private cost that is 1 if its one variable moves from an earlier plan, and otherwise 0.
	// Moves are counted apart from the total.
	Move bool
}

// A Function gives a number to every combination of declared values. It is an [*Expr] that is never
// undefined and never a string, or a [*CostTable]. Like a [Relation] it can be shared, and must not change.
type Function interface {
	price(t *tuple) int64
	// span covers the prices of the completions of t.
	span(t *tuple) span
	terms() []*Expr
	wellFormed(arity int) error
}

func (e *Expr) price(t *tuple) int64 {
	v, _ := e.eval(t)
	return v.n
}

// doubtful reports whether some completion of t might leave the expression undefined.
func (e *Expr) doubtful(t *tuple) bool {
	if slices.ContainsFunc(e.Args, func(arg *Expr) bool { return arg.doubtful(t) }) {
		return true
	}
	text := func(arg *Expr) bool { return arg.span(t).texts > 0 }
	switch e.Op {
	case OpConst, OpVar, OpEq, OpNe, OpNot, OpAnd, OpOr, OpIf, OpIn:
		return false
	case OpLt, OpLe, OpGt, OpGe:
		a, b := e.Args[0].span(t), e.Args[1].span(t)
		return a.texts > 0 && b.hasInts() || a.hasInts() && b.texts > 0
	case OpElement:
		index := e.Args[0].span(t)
		return index.texts > 0 || index.lo < 0 || index.hi >= int64(len(e.Args)-1)
	case OpFloorDiv, OpFloorMod, OpQuot, OpRem:
		return slices.ContainsFunc(e.Args, text) || e.Args[1].span(t).covers(Int(0))
	case OpPow:
		return slices.ContainsFunc(e.Args, text) || e.Args[1].span(t).lo < 0
	default:
		return slices.ContainsFunc(e.Args, text)
	}
}

// A CostTable lists what some combinations cost. No row may come twice, and no cell is a [Wildcard].
type CostTable struct {
	Cells   []Value // the rows one after another, each as long as the scope
	Costs   []int64 // by row
	Default int64   // of a combination that is not listed

	once     sync.Once
	rows     map[uint64][]int32 // by the hash of their cells
	lo, hi   int64              // of Costs
	wild     bool               // some cell is a wildcard
	repeated int                // a row that has come before, from 1
}

// rowSeed only spreads rows over a map, so no result depends on it.
var rowSeed = maphash.MakeSeed()

func hashRow(arity int, cell func(position int) Value) (hash uint64) {
	for position := range arity {
		hash = hash*31 + maphash.Comparable(rowSeed, cell(position))
	}
	return hash
}

func (tb *CostTable) find(arity int, cell func(position int) Value) (row int32, listed bool) {
rows:
	for _, row := range tb.rows[hashRow(arity, cell)] {
		for position, v := range tb.Cells[int(row)*arity:][:arity] {
			if v != cell(position) {
				continue rows
			}
		}
		return row, true
	}
	return 0, false
}

func (tb *CostTable) index(arity int) {
	tb.once.Do(func() {
		tb.rows, tb.lo, tb.hi = make(map[uint64][]int32, len(tb.Costs)), tb.Default, tb.Default
		tb.wild = slices.Contains(tb.Cells, wildcard)
		for row, cost := range tb.Costs {
			cell := func(position int) Value { return tb.Cells[row*arity+position] }
			if _, listed := tb.find(arity, cell); listed && tb.repeated == 0 {
				tb.repeated = row + 1
			}
			hash := hashRow(arity, cell)
			tb.rows[hash], tb.lo, tb.hi = append(tb.rows[hash], int32(row)), min(tb.lo, cost), max(tb.hi, cost)
		}
	})
}

func (tb *CostTable) price(t *tuple) int64 {
	tb.index(len(t.scope))
	if row, listed := tb.find(len(t.scope), t.value); listed {
		return tb.Costs[row]
	}
	return tb.Default
}

func (tb *CostTable) span(t *tuple) span {
	if t.complete() {
		return exactly(Int(tb.price(t)))
	}
	tb.index(len(t.scope))
	return span{lo: tb.lo, hi: tb.hi}
}

func (tb *CostTable) terms() []*Expr { return nil }

func (tb *CostTable) wellFormed(arity int) error {
	switch {
	case tb == nil || arity == 0:
		return errors.New("is a table with no variables")
	case len(tb.Cells) != arity*len(tb.Costs):
		return fmt.Errorf("has %d table cells for %d rows of %d", len(tb.Cells), len(tb.Costs), arity)
	}
	switch tb.index(arity); {
	case tb.wild:
		return errors.New("has a wildcard in its table; list each combination")
	case tb.repeated > 0:
		return fmt.Errorf("repeats an earlier combination in row %d of its table; list it once", tb.repeated)
	}
	return nil
}

// cost checks one cost, and adds its largest magnitude to the total.
func (v *validator) cost(c *Cost, o Objective, total *int64) error {
	switch {
	case c.Function == nil:
		return errors.New("has no function")
	case !c.Move && o.Sense == Satisfy:
		return errors.New("is in a problem with no objective; state one, such as objective: min")
	case c.Move && (!o.Keep || !c.Private || len(c.Scope) != 1):
		return errors.New("counts a move, which only a private cost on one variable does, in a problem that keeps a plan")
	}
	if err := v.distinct(&Constraint{Scope: c.Scope}); err != nil {
		return err
	}
	if err := c.Function.wellFormed(len(c.Scope)); err != nil {
		return err
	}
	v.scope, v.overflow, v.mistyped = c.Scope, false, false
	for _, term := range c.Function.terms() {
		if term.span(&v.tuple).texts > 0 || term.doubtful(&v.tuple) {
			return errors.New("may have no number as its value, as after a division by zero or with a string; make it a number for all declared values")
		}
	}
	s := c.Function.span(&v.tuple)
	if v.overflow || s.lo < -MaxCost || s.hi > MaxCost || *total+max(s.hi, -s.lo) > MaxCost {
		return fmt.Errorf("can take the total past the limit of ±%s; use smaller numbers or fewer decimals", Objective{Decimals: o.Decimals}.Show(MaxCost))
	}
	if *total += max(s.hi, -s.lo); c.Move && (s.lo < 0 || s.hi > 1) {
		return errors.New("counts a move as something other than 0 or 1")
	}
	return nil
}

// Addends returns costs that add up to c, each on as few variables as a sum allows. A sum would otherwise
// join all of its agents.
func (c Cost) Addends() []Cost {
	e, isExpr := c.Function.(*Expr)
	if !isExpr || c.Move {
		return []Cost{c}
	}
	var addends []Cost
	var add func(e *Expr, factors []*Expr)
	add = func(e *Expr, factors []*Expr) {
		times := func(factor *Expr) []*Expr { return append(slices.Clip(factors), factor) }
		switch {
		case e.Op == OpAdd:
			for _, arg := range e.Args {
				add(arg, factors)
			}
		case e.Op == OpSub:
			add(e.Args[0], factors)
			add(e.Args[1], times(Const(Int(-1))))
		case e.Op == OpNeg:
			add(e.Args[0], times(Const(Int(-1))))
		case e.Op == OpMul && len(e.Args) == 2 && e.Args[0].Op == OpConst:
			add(e.Args[1], times(e.Args[0]))
		case e.Op == OpMul && len(e.Args) == 2 && e.Args[1].Op == OpConst:
			add(e.Args[0], times(e.Args[1]))
		default:
			addend := Cost{Private: c.Private, Owner: c.Owner}
			e = e.rescoped(c.Scope, &addend.Scope, map[int]int{})
			for _, factor := range slices.Backward(factors) {
				e = Apply(OpMul, factor, e)
			}
			addend.Function = e
			addends = append(addends, addend)
		}
	}
	add(e, nil)
	return addends
}

// rescoped returns the expression on a new scope, to which it appends just the variables that it has.
func (e *Expr) rescoped(from []int, to *[]int, positions map[int]int) *Expr {
	switch e.Op {
	case OpConst:
		return e
	case OpVar:
		if _, known := positions[e.Position]; !known {
			positions[e.Position], *to = len(*to), append(*to, from[e.Position])
		}
		return Var(positions[e.Position])
	default:
		args := make([]*Expr, len(e.Args))
		for i, arg := range e.Args {
			args[i] = arg.rescoped(from, to, positions)
		}
		return Apply(e.Op, args...)
	}
}

// A Pricer evaluates costs on assignments, as a [Judge] does constraints. It is not safe for concurrent use.
type Pricer struct {
	costs  []Cost
	tuple  tuple
	checks int
}

// NewPricer returns a pricer of valid costs over variables with the given domains.
func NewPricer(domains []*Domain, costs []Cost) *Pricer {
	return &Pricer{costs: costs, tuple: tuple{domains: domains}}
}

// Price returns what cost c comes to. Its whole scope must be assigned.
func (p *Pricer) Price(c int, values []int32) int64 {
	p.checks++
	p.tuple.scope, p.tuple.values = p.costs[c].Scope, values
	return p.costs[c].Function.price(&p.tuple)
}

// Bounds returns numbers between which cost c lies, whatever declared values the unassigned variables take.
func (p *Pricer) Bounds(c int, values []int32) (lo, hi int64) {
	p.checks++
	p.tuple.scope, p.tuple.values = p.costs[c].Scope, values
	s := p.costs[c].Function.span(&p.tuple)
	return s.lo, s.hi
}

// TakeChecks returns the number of evaluations since it was last called.
func (p *Pricer) TakeChecks() int {
	checks := p.checks
	p.checks = 0
	return checks
}
