package xcsp

import (
	"maps"
	"slices"

	"github.com/parley-csp/parley/schemas/problem"
)

// A numbering gives consecutive integers to a problem's strings, in the order of their bytes, so that
// comparisons keep their meaning. They start above every integer that shares a domain with a string.
type numbering struct {
	first   int64
	strings []string
	mixed   map[*problem.Domain]bool // the domains with both strings and integers
}

func numberStrings(p *problem.Problem) numbering {
	n, found := numbering{mixed: map[*problem.Domain]bool{}}, map[string]bool{}
	for _, x := range p.Variables {
		if _, seen := n.mixed[x.Domain]; seen || !x.Domain.HasText() {
			continue
		}
		n.mixed[x.Domain] = false
		for _, v := range x.Domain.Values() {
			if v.IsText() {
				found[v.String()] = true
			} else {
				n.first, n.mixed[x.Domain] = max(n.first, v.Int()+1), true
			}
		}
	}
	var collect func(terms []term)
	collect = func(terms []term) {
		for _, t := range terms {
			if collect(t.Args); t.Op == problem.OpConst && t.Value.IsText() {
				found[t.Value.String()] = true
			}
		}
	}
	seen := map[problem.Relation]bool{}
	for _, c := range p.Constraints {
		if !seen[c.Relation] {
			seen[c.Relation] = true
			collect(termsOf(c.Relation))
		}
	}
	for _, c := range p.Costs {
		if e, ok := c.Function.(*problem.Expr); ok && !seen[e] {
			seen[e] = true
			collect([]term{e})
		}
	}
	n.strings = slices.Sorted(maps.Keys(found))
	return n
}

func termsOf(relation problem.Relation) []term {
	switch r := relation.(type) {
	case *problem.Expr:
		return []term{r}
	case *problem.AllDifferent:
		return r.Terms
	case *problem.Automaton:
		return r.Terms
	case *problem.Circuit:
		return r.Terms
	case *problem.NoOverlap:
		return slices.Concat(r.Starts, r.Lengths)
	case *problem.Cumulative:
		return slices.Concat(r.Starts, r.Lengths, r.Heights, []term{r.Capacity})
	default:
		return nil
	}
}

// code returns the integer that stands for v. A string that nothing can equal gets one past the last.
func (n *numbering) code(v problem.Value) int64 {
	if !v.IsText() {
		return v.Int()
	}
	i, found := slices.BinarySearch(n.strings, v.String())
	if !found {
		i = len(n.strings)
	}
	return n.first + int64(i)
}
