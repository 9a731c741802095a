package parties

import (
	"slices"

	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/internal/strong"
	"github.com/parley-csp/parley/schemas/problem"
)

// mostBoxes is how many boxes a share gets before a tangent too. A price for each unit would otherwise take
// a box for each of millions of values.
const mostBoxes = 16

// A tangent is a sum of a share's variables that its function is never below, and equals on the party's solution.
type tangent struct {
	sum       []strong.Addend
	constant  int64
	value     int64 // on the solution
	magnitude int64 // of its parts together, on the declared domains
}

// tellTangent tells how a share rises around the party's solution, if its function is convex.
func (p *party) tellTangent(s *share) {
	if len(s.told) < mostBoxes {
		return
	}
	t, ok := p.tangent(1, p.local.Quantities[s.x-len(p.local.Domains)].Expr, s.scope)
	if !ok || len(t.sum) == 0 {
		return
	}
	cut := above(append(t.sum, strong.Addend{Factor: -1, X: s.x}), -t.constant)
	if !slices.ContainsFunc(s.tangents, func(c strong.Condition) bool { return c.Span == cut[0].Span && slices.Equal(c.Sum, cut[0].Sum) }) {
		s.tangents = append(s.tangents, cut[0])
		p.tell(cut)
	}
}

// tangent returns that of a multiple of an expression. It reports false unless that is plainly convex.
func (p *party) tangent(factor int64, x *problem.Expr, scope []int) (tangent, bool) {
	flat, ok := linear.Flatten(linear.Sum{Addends: []linear.Addend{{Factor: factor, Expr: x}}}.Expr(), nil)
	t := tangent{constant: flat.Constant, value: flat.Constant, magnitude: max(flat.Constant, -flat.Constant)}
	for i := 0; ok && i < len(flat.Addends) && t.magnitude <= linear.Largest; i++ {
		var part tangent
		part, ok = p.piece(flat.Addends[i], scope)
		t = tangent{append(t.sum, part.sum...), t.constant + part.constant, t.value + part.value, t.magnitude + part.magnitude}
	}
	return t, ok && t.magnitude <= linear.Largest
}

// piece returns the tangent of one addend. Where that is the greatest of several expressions, it is the highest of theirs.
func (p *party) piece(a linear.Addend, scope []int) (highest tangent, ok bool) {
	factors := []int64{a.Factor}
	switch op := a.Expr.Op; {
	case op == problem.OpVar:
		x := scope[a.Expr.Position]
		size, fits := linear.Times(max(a.Factor, -a.Factor), max(new(linear.Ranger).Extent(p.local.Domains[x]).Magnitude(), 1))
		return tangent{sum: []strong.Addend{{Factor: a.Factor, X: x}}, value: a.Factor * p.numbers[x], magnitude: size}, fits
	case op == problem.OpAbs && a.Factor > 0:
		factors = append(factors, -a.Factor)
	case op == problem.OpMax && a.Factor > 0, op == problem.OpMin && a.Factor < 0:
	default:
		return highest, false
	}
	for _, factor := range factors {
		for _, arg := range a.Expr.Args {
			t, convex := p.tangent(factor, arg, scope)
			if !convex {
				return t, false
			}
			if !ok || t.value > highest.value {
				highest, ok = t, true
			}
		}
	}
	return highest, ok
}
