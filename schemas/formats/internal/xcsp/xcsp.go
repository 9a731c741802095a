// Package xcsp reads XCSP 2.x (plain, and in the dialects of FRODO and DisChoco) and XCSP3-core,
// and writes FRODO's XCSP 2.1.
//
// Global constraints become the few relations of package problem, with no auxiliary variables, and
// are cut into narrow constraints wherever that keeps their meaning. docs/xcsp.md is the manual.
package xcsp

import (
	"fmt"
	"strings"

	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/problem"
)

// Read parses UTF-8 text, whatever encoding it declares. With hardOnly, costs and objectives are
// dropped with a warning. Errors are of type [*problem.Error].
//
// The problem has no agents when the file names no owners. It has not been validated.
func Read(data []byte, hardOnly bool) (p *problem.Problem, warnings []problem.Error, err error) {
	defer catch(&err)
	root := parseXML(data)
	if root.tag != "instance" {
		fail(root.line, "an XCSP file starts with <instance>", "the root element is %s", root)
	}
	b := newBuilder(len(data), hardOnly)
	if isVersion3(root) {
		readVersion3(b, root)
	} else {
		readVersion2(b, root)
	}
	return b.problem, b.warnings, nil
}

func isVersion3(root *element) bool {
	if strings.HasPrefix(root.keyword("format"), "xcsp3") {
		return true
	}
	variables := root.child("variables")
	return variables != nil && len(variables.all("var"))+len(variables.all("array")) > 0
}

// A refusal carries an error up to Read or Write. Nearly every step can meet bad input or a limit,
// and unwinding lets the definitions of constraints read as formulas.
type refusal struct{ err *problem.Error }

func fail(line int, fix, format string, args ...any) {
	panic(refusal{&problem.Error{Line: line, Cause: fmt.Sprintf(format, args...), Fix: fix}})
}

func catch(err *error) {
	switch caught := recover().(type) {
	case nil:
	case refusal:
		*err = caught.err
	default:
		panic(caught)
	}
}

// didYouMean words the fix for a name that is not among the known ones.
func didYouMean(name string, known []string) string {
	const compared = 20_000
	return report.DidYouMean(name, known[:min(len(known), compared)], "declare it, or correct the name")
}
