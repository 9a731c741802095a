package native

import (
	"slices"
	"strconv"
	"strings"

	"github.com/parley-csp/parley/schemas/formats/internal/pyexpr"
	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/formats/internal/yamltree"
	"github.com/parley-csp/parley/schemas/problem"
)

// declare calls read with each variable that an entry declares: itself, or with a for, the cells of an array.
func (r *reader) declare(name, declaration *node, read func(name, declaration *node) error) error {
	looped := yamltree.Get(declaration, "for") != nil
	array, indices, indexed := pyexpr.SplitName(name.Value)
	switch {
	case looped && !indexed:
		return report.Errorf(name.Line, "write it like shift[n][d], with for: n in nurses, d in days", "%.80q has a for, but its name has no indices", name.Value)
	case looped && r.Has(array):
		return report.Errorf(name.Line, "rename one", "the array %.80q has the name of a domain or a table", array)
	case looped:
		r.expressions.Reserve(array)
		r.arrays[array] = name.Line
	case indexed && !slices.ContainsFunc(indices, func(index string) bool { return r.domains[index] == nil }):
		r.warnings.Addf(name.Line, "for an array, write it like shift[n][d], with for: n in nurses, d in days", "%.80q is one variable", name.Value)
	}
	return r.repeat(declaration, func(body *node) (err error) {
		cell := name
		if looped {
			if cell, err = r.cellName(name, array, indices); err != nil {
				return err
			}
		}
		if body, err = r.evaluate(body); err != nil {
			return err
		}
		return read(cell, body)
	})
}

func (r *reader) cellName(pattern *node, array string, indices []string) (*node, error) {
	name := array
	for _, index := range indices {
		key, err := r.constant(yamltree.Scalar(pattern.Line, index, true))
		if err != nil {
			return nil, err
		}
		if key.String() == "" || strings.ContainsAny(key.String(), "[]") {
			return nil, report.Errorf(pattern.Line, "correct the value, or leave it out with an if", "the index %.60s of %.80q is blank or has a square bracket", key.Quoted(), array)
		}
		name += "[" + key.String() + "]"
	}
	if earlier, taken := r.variables[name]; taken && r.problem.Variables[earlier].Line == pattern.Line {
		return nil, report.Errorf(pattern.Line, "remove the repeated row, give the array another index, or go through set(...)", "the loop declares %.80q twice", name)
	}
	return yamltree.Scalar(pattern.Line, name, true), r.spend(stepsPerCell+len(name)/4, pattern)
}

// checkArrays refuses a name that could mean an array or a variable.
func (r *reader) checkArrays() error {
	depths := map[string]int{}
	for i := 0; i < len(r.problem.Variables) && len(r.arrays) > 0; i++ {
		x := &r.problem.Variables[i]
		array, _, _ := strings.Cut(x.Name, "[")
		if r.arrays[array] == 0 {
			continue
		}
		depth := strings.Count(x.Name, "[")
		if earlier, seen := depths[array]; depth == 0 || seen && depth != earlier {
			return report.Errorf(x.Line, "rename it, or give every cell as many indices", "variable %.80q does not fit the array %.80q of line %d", x.Name, array, r.arrays[array])
		}
		depths[array] = depth
	}
	return nil
}

// evaluate returns a declaration with its expressions replaced by their values, so that it reads as if it were typed out.
func (r *reader) evaluate(declaration *node) (*node, error) {
	if !yamltree.IsMap(declaration) {
		return r.field("domain", declaration)
	}
	result := declaration
	for i := 0; i+1 < len(declaration.Content); i += 2 {
		given := declaration.Content[i+1]
		value, err := r.field(declaration.Content[i].Value, given)
		if err != nil {
			return nil, err
		}
		if value != given && result == declaration {
			result = without(declaration)
		}
		result.Content[i+1] = value
	}
	return result, nil
}

// listKeys are the keys of a declaration that hold several values.
var listKeys = []string{"domain", "exclude", "between"}

// field evaluates what one key holds.
func (r *reader) field(key string, n *node) (_ *node, err error) {
	r.expressions.Private = ""
	value := n
	switch listed := slices.Contains(listKeys, key); {
	case yamltree.IsMap(n) && key == "domain" && r.expressions.Looping():
		value, err = r.evaluate(n)
	case yamltree.IsList(n) && r.expressions.Looping() && (key != "domain" || r.loops.domains[n] == nil):
		value, err = r.items(n)
	case r.isComputed(key, n):
		value, err = r.computed(n, listed)
	}
	switch {
	case err != nil:
		return nil, err
	case r.expressions.Private != "" && !slices.Contains(restrictionKeys, key) && key != "weight" && key != "default":
		return nil, report.Errorf(n.Line, "declare it from public data, and keep what is private in exclude or a constraint",
			"the %s comes from the private table %.80q, but the agent's neighbours see it", key, r.expressions.Private)
	case key == "exclude" && yamltree.IsScalar(value) && (value != n || strings.Contains(n.Value, "..")):
		return yamltree.List(n.Line, value), nil
	}
	return value, nil
}

func (r *reader) isComputed(key string, n *node) bool {
	if !yamltree.IsScalar(n) {
		return false
	}
	switch _, party := r.sharing.parties[n.Value]; {
	case key == "between" && party:
		return false
	case r.namesIndex(n):
		return true
	case key == "domain" && r.domains[n.Value] != nil, !slices.Contains(listKeys, key) && key != "lasts" && key != "weight" && key != "default":
		return false
	}
	return strings.Trim(n.Value, "0123456789.-") != "" && r.expressions.Mentions(strings.ReplaceAll(n.Value, "..", " + "), false)
}

// items evaluates those items of a list that name an index and have no quotes.
func (r *reader) items(list *node) (*node, error) {
	computed := func(item *node) bool { return yamltree.IsPlain(item) && r.namesIndex(item) }
	if !slices.ContainsFunc(list.Content, computed) {
		return list, nil
	}
	result := yamltree.List(list.Line)
	for _, item := range list.Content {
		if computed(item) {
			var err error
			if item, err = r.computed(item, true); err != nil {
				return nil, err
			}
		}
		if yamltree.IsList(item) {
			result.Content = append(result.Content, item.Content...)
		} else {
			result.Content = append(result.Content, item)
		}
	}
	return result, r.spend(stepsPerItem*len(result.Content), list)
}

// computed evaluates an expression that is a value or, if listed, also a list or two with .. between them. A blank
// value, as from an empty cell, is left out of a list.
func (r *reader) computed(n *node, listed bool) (*node, error) {
	if first, last, isRange := strings.Cut(n.Value, ".."); isRange && !strings.Contains(first, " in ") &&
		strings.Count(first, "(")+strings.Count(first, "[") == strings.Count(first, ")")+strings.Count(first, "]") {
		from, err := r.constant(yamltree.Scalar(n.Line, first, true))
		if err != nil {
			return nil, err
		}
		to, err := r.constant(yamltree.Scalar(n.Line, last, true))
		return yamltree.Scalar(n.Line, from.String()+".."+to.String(), false), err
	}
	terms, several, err := r.unrollAll(n)
	if err != nil {
		return nil, err
	}
	list, seen := yamltree.List(n.Line), map[problem.Value]bool{problem.Text(""): listed}
	for _, term := range terms {
		v, fixed := term.Constant()
		if term.Op == pyexpr.OpFloat {
			list.Content = append(list.Content, yamltree.Scalar(n.Line, strconv.FormatFloat(term.Float, 'f', -1, 64), false))
			continue
		} else if !fixed {
			return nil, dependsOnVariable(n)
		}
		if !seen[v] {
			seen[v], list.Content = true, append(list.Content, yamltree.Scalar(n.Line, v.String(), v.IsText()))
		}
	}
	if several || len(list.Content) == 0 {
		return list, r.spend(stepsPerItem*len(terms), n)
	}
	return list.Content[0], nil
}

func (r *reader) constant(n *node) (problem.Value, error) {
	term, err := r.unroll(n)
	if err != nil {
		return problem.Value{}, err
	}
	v, fixed := term.Constant()
	if term.Op == pyexpr.OpFloat {
		return v, report.Errorf(n.Line, "if it is a name, list its column under the table's text", "%s is %v, which is not a whole number", yamltree.Describe(n), term.Float)
	} else if !fixed {
		return v, dependsOnVariable(n)
	}
	return v, nil
}

func dependsOnVariable(n *node) error {
	return report.Errorf(n.Line, "use only indices, tables and domains here, and calculate with whole numbers", "%s is no constant", yamltree.Describe(n))
}
