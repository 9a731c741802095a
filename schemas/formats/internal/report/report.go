// Package report words the errors and warnings that the file readers share.
package report

import (
	"fmt"
	"strings"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/suggest"
)

// Errorf returns a fault at a line. The fix may be empty.
func Errorf(line int, fix, format string, args ...any) *problem.Error {
	return &problem.Error{Line: line, Cause: fmt.Sprintf(format, args...), Fix: fix}
}

// DidYouMean offers the candidate that is like name, or returns otherwise when none is.
func DidYouMean(name string, candidates []string, otherwise string) string {
	if meant, ok := suggest.Similar(name, candidates); ok {
		return fmt.Sprintf("did you mean %.80q?", meant)
	}
	return otherwise
}

// NearestValue offers the value of d that v was probably meant to be, or else says what d holds.
func NearestValue(v problem.Value, d *problem.Domain) string {
	const compared = 10_000
	if d.Len() == 0 {
		return "the domain is empty"
	}
	if d.IsRange() {
		return fmt.Sprintf("the domain is the integers %s..%s", d.At(0), d.At(int32(d.Len()-1)))
	}
	spellings := make([]string, min(d.Len(), compared))
	values := make(map[string]problem.Value, len(spellings))
	for i := range spellings {
		spellings[i] = d.At(int32(i)).String()
		values[spellings[i]] = d.At(int32(i))
	}
	if meant, ok := suggest.Similar(v.String(), spellings); ok {
		return fmt.Sprintf("did you mean %.80s?", values[meant].Quoted())
	}
	const shown = 8
	var listed []string
	for _, spelling := range spellings[:min(shown, len(spellings))] {
		listed = append(listed, fmt.Sprintf("%.40s", values[spelling].Quoted()))
	}
	if d.Len() > shown {
		listed = append(listed, "...")
	}
	return "the domain is " + strings.Join(listed, ", ")
}

// UnknownVariable returns the fault of a mistyped name. It advises otherwise when no variable is like it.
func UnknownVariable(line int, name string, variables []problem.Variable, otherwise string) *problem.Error {
	names := make([]string, len(variables))
	for i, x := range variables {
		names[i] = x.Name
	}
	return Errorf(line, DidYouMean(name, names, otherwise), "unknown variable %.80q", name)
}

// QuoteHint returns the fix for a name that is a value of a variable in scope, and otherwise "".
func QuoteHint(name string, variables []problem.Variable, scope []int) string {
	for _, x := range scope {
		if _, ok := variables[x].Domain.Index(problem.Text(name)); ok {
			return fmt.Sprintf("to mean the value, put it in quotes: %.80q", name)
		}
	}
	return ""
}

// Warnings keeps the first few warnings about a file and counts the rest.
type Warnings struct {
	kept    []problem.Error
	dropped int
}

const mostWarnings = 20

// Add records a warning. It calls word only for one that it keeps, as suggestions are slow to find.
func (w *Warnings) Add(word func() *problem.Error) {
	if len(w.kept) == mostWarnings {
		w.dropped++
		return
	}
	w.kept = append(w.kept, *word())
}

// Addf records a warning that is quick to word.
func (w *Warnings) Addf(line int, fix, format string, args ...any) {
	w.Add(func() *problem.Error { return Errorf(line, fix, format, args...) })
}

// IfOutside warns when a constraint relates x, as the verb says, to a value that x cannot take.
func (w *Warnings) IfOutside(line int, x *problem.Variable, verb string, v problem.Value) {
	if _, ok := x.Domain.Index(v); !ok && x.Domain.Zone() == nil { // a time is checked once it has been read as one
		w.Add(func() *problem.Error {
			return Errorf(line, NearestValue(v, x.Domain), "variable %.80q %s %.80s, which is not in its domain", x.Name, verb, v.Quoted())
		})
	}
}

// List returns the warnings, ending with the number left out if there were too many.
func (w *Warnings) List() []problem.Error {
	if w.dropped == 0 {
		return w.kept
	}
	return append(w.kept, *Errorf(0, "", "%d more warnings are not shown", w.dropped))
}
