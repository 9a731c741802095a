package formats

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/parley-csp/parley/schemas/formats/internal/datafile"
	"github.com/parley-csp/parley/schemas/formats/internal/dimacs"
	"github.com/parley-csp/parley/schemas/formats/internal/input"
	"github.com/parley-csp/parley/schemas/formats/internal/native"
	"github.com/parley-csp/parley/schemas/formats/internal/pydcop"
	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/formats/internal/wcsp"
	"github.com/parley-csp/parley/schemas/formats/internal/xcsp"
	"github.com/parley-csp/parley/schemas/formats/internal/yamltree"
	"github.com/parley-csp/parley/schemas/problem"
)

// A source is a file whose format is known.
type source struct {
	format string // as it is named in a sentence
	read   func() (*problem.Problem, []problem.Error, error)

	takesColors, takesHardCost, takesHardOnly bool
}

// unused warns of each option that the format has no use for.
func (s *source) unused(o Options) []problem.Error {
	var warnings report.Warnings
	for _, option := range []struct {
		flag         string
		given, taken bool
	}{
		{"--colors", o.Colors != 0, s.takesColors},
		{"--hard-cost", o.HardCost != 0 && o.HardCost != defaultHardCost, s.takesHardCost},
		{"--hard-only", o.HardOnly, s.takesHardOnly},
	} {
		if option.given && !option.taken {
			warnings.Addf(0, "", "%s has no effect on %s", option.flag, s.format)
		}
	}
	return warnings.List()
}

// nothingLeft warns when --hard-only has kept nothing that forbids anything, as "solved" then says nothing.
func (s *source) nothingLeft(p *problem.Problem, o Options) []problem.Error {
	if !o.HardOnly || !s.takesHardOnly || slices.ContainsFunc(p.Constraints, func(c problem.Constraint) bool { return !allowsAll(c.Relation) }) {
		return nil
	}
	warning := problem.Error{Cause: "with --hard-only no constraint is left, so every assignment is a solution"}
	if s.takesHardCost {
		warning.Fix = "if some costs are meant as violations, give the least of them with --hard-cost"
	}
	return []problem.Error{warning}
}

// allowsAll recognises what is left of a table or a function of costs when none of them is a violation.
func allowsAll(relation problem.Relation) bool {
	switch r := relation.(type) {
	case *problem.Table:
		return r.Forbidden && len(r.Cells) == 0
	case *problem.Expr:
		return r.Op == problem.OpConst && r.Value == problem.Int(1) ||
			r.Op == problem.OpIf && allowsAll(r.Args[1]) && allowsAll(r.Args[2]) ||
			r.Op == problem.OpNe && r.Args[1].Op == problem.OpConst && r.Args[1].Value == problem.Int(0) && allowsAll(r.Args[0]) ||
			r.Op == problem.OpAnd && !slices.ContainsFunc(r.Args, func(e *problem.Expr) bool { return !allowsAll(e) })
	default:
		return false
	}
}

// decode returns a file's text, and whether it said which form of Unicode it is in.
func decode(data []byte) (text []byte, marked bool, err error) {
	if text, marked, err = input.Decode(data); err == nil {
		err = input.CheckText(text)
	}
	return input.Tidy(text), marked, err
}

func graphSource(data []byte, o Options, read func([]byte, int) (*problem.Problem, []problem.Error, error)) *source {
	return &source{format: "a DIMACS graph", takesColors: true, read: func() (*problem.Problem, []problem.Error, error) {
		return read(data, o.Colors)
	}}
}

func pyDcopSource(root *yamltree.Node, o Options) *source {
	return &source{format: "a pyDcop file", takesHardCost: true, takesHardOnly: true, read: func() (*problem.Problem, []problem.Error, error) {
		return pydcop.Read(root, pydcop.Options{HardCost: cmp.Or(o.HardCost, defaultHardCost), ByDefault: o.HardCost == 0, HardOnly: o.HardOnly, OwnersByCost: o.Agents == 0})
	}}
}

func detect(data []byte, o Options) (*source, error) {
	if dimacs.IsBinary(data) {
		return graphSource(data, o, dimacs.ReadBinary), nil
	}
	text, marked, err := decode(data)
	if err != nil {
		return nil, err
	}
	if isXML(text) {
		if text, err = input.DecodeXML(text, marked); err != nil {
			return nil, err
		}
		return &source{format: "an XCSP file", takesHardOnly: true, read: func() (*problem.Problem, []problem.Error, error) {
			return xcsp.Read(text, o.HardOnly)
		}}, nil
	}
	if wcsp.Detect(text) {
		return &source{format: "a .wcsp file", takesHardOnly: true, read: func() (*problem.Problem, []problem.Error, error) {
			return wcsp.Read(text)
		}}, nil
	}
	switch dimacs.Detect(text) { // its comments may be in any encoding
	case dimacs.Graph:
		return graphSource(text, o, dimacs.ReadGraph), nil
	case dimacs.CNF:
		return &source{format: "a CNF formula", read: func() (*problem.Problem, []problem.Error, error) {
			return dimacs.ReadCNF(text)
		}}, nil
	case dimacs.WCNF:
		return &source{format: "a WCNF formula", takesHardOnly: true, read: func() (*problem.Problem, []problem.Error, error) {
			return dimacs.ReadWCNF(text)
		}}, nil
	default:
		return detectYAML(text, o)
	}
}

func detectYAML(text []byte, o Options) (*source, error) {
	root, err := parseYAML(text)
	switch {
	case err != nil:
		return nil, err
	case !yamltree.IsMap(root):
		return nil, report.Errorf(root.Line, "Parley reads its own YAML and JSON, DIMACS graphs, CNF and WCNF, .wcsp, XCSP and pyDcop's YAML", "the file is in no known format")
	case pydcop.Detect(root):
		return pyDcopSource(root, o), nil
	default:
		return &source{format: "a Parley file", read: func() (*problem.Problem, []problem.Error, error) {
			folder := datafile.In(o.Folder)
			p, warnings, err := native.Read(root, folder)
			if err == nil {
				p.DataFiles = folder.Paths()
			}
			return p, warnings, err
		}}, nil
	}
}

func isXML(text []byte) bool { return bytes.HasPrefix(bytes.TrimSpace(text), []byte("<")) }

func parseYAML(text []byte) (*yamltree.Node, error) {
	if err := input.CheckUTF8(text); err != nil {
		return nil, err
	}
	return yamltree.Parse(text)
}
