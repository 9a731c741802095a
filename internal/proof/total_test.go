package proof_test

import (
	"math"
	"testing"

	"github.com/parley-csp/parley/internal/linear"
	"github.com/parley-csp/parley/internal/proof"
	"github.com/parley-csp/parley/schemas/problem"
)

func TestNoRegroupingRaisesATotal(t *testing.T) {
	domain, _ := problem.Range(1, 3)
	allowed := []linear.Span{{Lo: 1, Hi: 3}}
	c := proof.New(proof.Problem{Domains: []*problem.Domain{domain, domain}, Allowed: [][]linear.Span{allowed, allowed}})
	total, x, y := c.Total(problem.Apply(problem.OpAdd, problem.Var(0), problem.Var(1)), []int{0, 1}), c.Variable(0), c.Variable(1)
	both := proof.Sum{Terms: []proof.Term{{Factor: 1, Of: x}, {Factor: 1, Of: y}}}
	for i, test := range []struct {
		part    proof.Sum
		times   int64
		allowed bool
	}{
		{both, -1, false},
		{both, math.MaxInt64, false},
		{both, linear.Largest, false},
		{proof.Sum{Terms: []proof.Term{{Factor: math.MinInt64, Of: x}}}, 1, false},
		{proof.Sum{Terms: []proof.Term{{Factor: 1, Of: x ^ 1}}}, 1, false},
		{proof.Sum{Terms: []proof.Term{{Factor: 1, Of: 1000}}}, 1, false},
		{proof.Sum{Terms: both.Terms, Constant: math.MinInt64}, 1, false},
		{both, 1, true},
		{proof.Sum{Terms: both.Terms, Constant: 50}, 7, true},
	} {
		if _, ok := total.Group(test.part, test.times); ok != test.allowed || total.Reaches(3) || !ok && !total.Reaches(2) {
			t.Errorf("regrouping %d: allowed is %t, and the total %+v", i, ok, total.Sum())
		}
	}
}
