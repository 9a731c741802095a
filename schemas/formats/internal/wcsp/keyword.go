package wcsp

import (
	"math"
	"slices"

	"github.com/parley-csp/parley/schemas/formats/internal/ledger"
	"github.com/parley-csp/parley/schemas/problem"
)

type expr = *problem.Expr

var apply = problem.Apply

func constant(n int) expr { return problem.Const(problem.Int(int64(n))) }

// nodeCells is the memory of an operator or an operand, counted in the values of a table.
const nodeCells = 4

// keyword reads a function that is named rather than listed.
func (r *reader) keyword(c problem.Cost) {
	const supported = "Parley reads tables, salldiff, clique, disj, and the comparisons >=, >, <=, < and ="
	c.Name = r.word("a keyword")
	terms := make([]expr, len(c.Scope))
	for position := range terms {
		terms[position] = problem.Var(position)
	}
	switch r.spend(8+len(terms), nodeCells); {
	case c.Name == "salldiff":
		r.different(c, terms)
	case c.Name == "clique":
		r.clique(c, terms)
	case !slices.Contains([]string{"disj", ">=", ">", "<=", "<", "="}, c.Name):
		r.fail(supported, "the cost function %.40q is not supported", c.Name)
	case len(terms) != 2:
		r.fail("give it two", "%s has %d variables", c.Name, len(terms))
	case c.Name == "disj":
		x, y, afterX, afterY := terms[0], terms[1], r.offset(), r.offset()
		apart := apply(problem.OpOr, apply(problem.OpGe, x, apply(problem.OpAdd, y, afterY)), apply(problem.OpGe, y, apply(problem.OpAdd, x, afterX)))
		if penalty := r.cost(r.word("a cost")); penalty == ledger.Infinite {
			r.ledger.Require(c, apart)
		} else {
			r.ledger.Add(c, ledger.Expression(apply(problem.OpNot, apart), 0, penalty))
		}
	default:
		r.comparison(c, terms[0], apply(problem.OpAdd, terms[1], r.offset()))
	}
}

func (r *reader) offset() expr {
	return constant(r.integer("a constant", -math.MaxInt32, math.MaxInt32))
}

// comparison charges the distance by which x misses, and forbids it to miss by more than is stated.
func (r *reader) comparison(c problem.Cost, x, y expr) {
	if c.Name[0] == '>' {
		x, y = y, x
	}
	miss := apply(problem.OpSub, x, y)
	switch c.Name {
	case "=":
		miss = apply(problem.OpAbs, miss)
	case "<", ">":
		miss = apply(problem.OpAdd, miss, constant(1))
	}
	most := r.integer("the greatest distance", 0, math.MaxInt32)
	if r.ledger.Require(c, apply(problem.OpLe, miss, constant(most))); most > 0 {
		r.ledger.Add(c, ledger.Expression(apply(problem.OpMin, apply(problem.OpMax, miss, constant(0)), constant(most)), 0, ledger.Int(1)))
	}
}

// different charges for each variable that repeats an earlier value, or for each equal pair.
func (r *reader) different(c problem.Cost, terms []expr) {
	measure := r.word("a measure")
	if measure != "var" && measure != "dec" && measure != "decbi" {
		r.fail("write var, dec or decbi", "the measure of salldiff is %.40q", measure)
	}
	each := r.cost(r.word("a cost"))
	if each == ledger.Infinite {
		r.ledger.Require(c, &problem.AllDifferent{Terms: terms})
		return
	}
	var repeats []expr
	for i := 1; i < len(terms) && r.spend(i, 2*nodeCells); i++ {
		if measure == "var" {
			repeats = append(repeats, apply(problem.OpIn, append([]expr{terms[i]}, terms[:i]...)...))
			continue
		}
		for _, earlier := range terms[:i] {
			repeats = append(repeats, apply(problem.OpEq, earlier, terms[i]))
		}
	}
	r.ledger.Add(c, ledger.Expression(apply(problem.OpAdd, repeats...), 0, each))
}

// clique lets at most one variable take one of the values that are listed for it.
func (r *reader) clique(c problem.Cost, terms []expr) {
	r.integer("the bound of a clique", 1, 1)
	chosen := make([]expr, len(terms))
	for position, x := range c.Scope {
		args := []expr{terms[position]}
		for count := r.integer("a number of values", 0, math.MaxInt32); len(args) <= count && r.spend(1, nodeCells); {
			args = append(args, problem.Const(r.value(x)))
		}
		if chosen[position] = apply(problem.OpIn, args...); len(args) == 2 {
			chosen[position].Op = problem.OpEq
		}
	}
	r.ledger.Require(c, apply(problem.OpLe, apply(problem.OpAdd, chosen...), constant(1)))
}
