package formats_test

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/parley-csp/parley/schemas/formats"
	"github.com/parley-csp/parley/schemas/problem"
)

func read(t testing.TB, text string, o formats.Options) (*problem.Problem, []problem.Error) {
	t.Helper()
	p, warnings, err := formats.Read(strings.NewReader(text), "f", o)
	if err != nil {
		t.Fatalf("%v\nin:\n%.2000s", err, text)
	}
	return p, warnings
}

// refused checks that text gives a problem.Error that starts with the first part and has the others.
func refused(t *testing.T, text string, o formats.Options, parts ...string) {
	t.Helper()
	_, _, err := formats.Read(strings.NewReader(text), "f", o)
	var fault *problem.Error
	if !errors.As(err, &fault) {
		t.Errorf("got error %v, want a problem.Error with %q for:\n%.300s", err, parts, text)
		return
	}
	says(t, fault, parts...)
}

func says(t *testing.T, e *problem.Error, parts ...string) {
	t.Helper()
	if !strings.HasPrefix(e.Error(), parts[0]) || slices.ContainsFunc(parts, func(part string) bool { return !strings.Contains(e.Error(), part) }) {
		t.Errorf("got %q, want %q", e, parts)
	}
}

// warned checks that there is one warning, as says does.
func warned(t *testing.T, warnings []problem.Error, parts ...string) {
	t.Helper()
	if len(warnings) != 1 {
		t.Errorf("got warnings %v, want one with %q", warnings, parts)
		return
	}
	says(t, &warnings[0], parts...)
}

// solutions lists every solution as its values in the order of the variables' names.
func solutions(p *problem.Problem) []string { return listSolutions(p, false) }

// listSolutions can put each one's total after an equals sign.
func listSolutions(p *problem.Problem, totals bool) []string {
	var found []string
	a := problem.Assignment{}
	var extend func(i int)
	extend = func(i int) {
		if i < len(p.Variables) {
			for _, v := range p.Variables[i].Domain.Values() {
				a[p.Variables[i].Name] = v
				extend(i + 1)
			}
		} else if len(p.Check(a)) == 0 {
			var values []string
			for _, name := range slices.Sorted(maps.Keys(a)) {
				values = append(values, a[name].Quoted())
			}
			found = append(found, strings.ReplaceAll(strings.Join(values, ","), `"`, "'"))
			if totals {
				found[len(found)-1] += "=" + p.Objective.Show(p.Score(a).Cost)
			}
		}
	}
	extend(0)
	slices.Sort(found)
	return found
}

func hasSolutions(t *testing.T, p *problem.Problem, label, want string) {
	t.Helper()
	wanted := strings.Fields(want)
	slices.Sort(wanted)
	if got := solutions(p); !slices.Equal(got, wanted) {
		t.Errorf("%.200s: got solutions %v, want %v", label, got, wanted)
	}
}

// hasTotals reads text, and checks its solutions with what each comes to.
func hasTotals(t *testing.T, text string, o formats.Options, want string) *problem.Problem {
	t.Helper()
	p, _ := read(t, text, o)
	if got := listSolutions(p, true); !slices.Equal(got, slices.Sorted(strings.FieldsSeq(want))) {
		t.Errorf("got %v, want %v for:\n%.600s", got, want, text)
	}
	return p
}

// everywhere gives each variable the value at one index.
func everywhere(p *problem.Problem, index int32) problem.Assignment {
	a := problem.Assignment{}
	for _, x := range p.Variables {
		a[x.Name] = x.Domain.At(index)
	}
	return a
}

// owners spells each variable with its owner, in order.
func owners(p *problem.Problem) string {
	var pairs []string
	for _, x := range p.Variables {
		pairs = append(pairs, x.Name+":"+p.Agents[x.Owner].Name)
	}
	return strings.Join(pairs, " ")
}
