package agenttest

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/parley-csp/parley/internal/claims"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// An Oracle knows every solution of a small problem, by brute force.
type Oracle struct {
	directory *problem.Directory
	parts     []*problem.Part
	terms     map[wire.Term]term // made on first use
	verified  map[string]bool
	variable  map[string]int // a copy has its original's name
	solutions int
	having    [][]big.Int // by variable and value: a bit for each solution that has it
}

// NewOracle enumerates the solutions of a valid problem. It judges only complete scopes, so it does
// not rest on the partial reasoning that agents use.
func NewOracle(p *problem.Problem) *Oracle {
	o := &Oracle{directory: p.Directory(), parts: p.Split(), variable: map[string]int{}, having: make([][]big.Int, len(p.Variables))}
	for x, v := range p.Variables {
		o.variable[v.Name] = x
		o.having[x] = make([]big.Int, v.Domain.Len())
	}
	due := make([][]int, len(p.Variables)+1) // the constraints that are complete once so many variables have values
	for c, constraint := range p.Constraints {
		assigned := 0
		for _, x := range constraint.Scope {
			assigned = max(assigned, x+1)
		}
		due[assigned] = append(due[assigned], c)
	}
	judge := problem.NewJudge(p.Domains(), p.Constraints)
	values := make([]int32, len(p.Variables))
	var extend func(x int)
	extend = func(x int) {
		switch {
		case slices.ContainsFunc(due[x], func(c int) bool { return judge.Violated(c, values) }):
		case x == len(values):
			for y, v := range values {
				o.having[y][v].SetBit(&o.having[y][v], o.solutions, 1)
			}
			o.solutions++
		default:
			for v := range int32(p.Variables[x].Domain.Len()) {
				if values[x] = v; !slices.Contains(p.Variables[x].Exclude, p.Variables[x].Domain.At(v)) {
					extend(x + 1)
				}
			}
		}
	}
	extend(0)
	return o
}

// Solutions returns the number of solutions.
func (o *Oracle) Solutions() int { return o.solutions }

// Verify returns an error when a message claims something that is not true of the problem: a nogood
// that some solution extends, a value that its owner could never take, a term or a shared constraint
// that does not exist, or a bound or a cut that does not follow from what its role says.
func (o *Oracle) Verify(content *wire.Content) error {
	for d := range content.All() {
		if err := o.verifyTerms(d); err != nil {
			return fmt.Errorf("the field %s %w", d.Name, err)
		}
		for _, l := range d.Values {
			if _, declared := o.directory.Lookup(l.Var); !declared || !slices.Contains(o.parts[l.Var.Agent].Allowed[l.Var.Index], l.Value) {
				return fmt.Errorf("the field %s has a value that its owner does not allow", d.Name)
			}
		}
		if d.Role == wire.Nogood && o.extends(d.Values) {
			return fmt.Errorf("the field %s is no nogood: a solution extends it", d.Name)
		}
		if !claims.Declares(o.directory, &d.Table) {
			return fmt.Errorf("the field %s has a value that is not declared", d.Name)
		}
		for nogood := range claims.Nogoods(o.directory, &d.Table) {
			if o.extends(nogood) {
				return fmt.Errorf("the field %s gives an infinite cost to values that a solution has", d.Name)
			}
		}
		if d.Role == wire.Pattern && !o.isPattern(d.Values) {
			return fmt.Errorf("the field %s is no pattern: its domains differ in size, or a solution extends a renaming of it", d.Name)
		}
	}
	return nil
}

// isPattern tries every renaming of the values.
func (o *Oracle) isPattern(literals []problem.Literal) bool {
	size := 0
	for i, l := range literals {
		x, _ := o.directory.Lookup(l.Var)
		if i > 0 && x.Domain.Len() != size {
			return false
		}
		size = x.Domain.Len()
	}
	renamed := slices.Clone(literals)
	var extensible func(i int) bool
	extensible = func(i int) bool {
		if i == len(literals) {
			return o.extends(renamed)
		}
		for v := range int32(size) {
			fits := true
			for j := range i {
				fits = fits && (renamed[j].Value == v) == (literals[j].Value == literals[i].Value)
			}
			if renamed[i].Value = v; fits && extensible(i+1) {
				return true
			}
		}
		return false
	}
	return !extensible(0)
}

func (o *Oracle) extends(literals []problem.Literal) bool {
	common := big.NewInt(-1) // all ones
	for _, l := range literals {
		x, _ := o.directory.Lookup(l.Var)
		common.And(common, &o.having[o.variable[x.Name]][l.Value])
	}
	return o.solutions > 0 && common.Sign() != 0
}
