// Package formats reads and writes problem files.
//
// It reads Parley's own YAML and JSON, DIMACS graphs, CNF and WCNF, .wcsp, XCSP and pyDcop's YAML. The format,
// the compression and the encoding are told from the content, never from the file's name.
package formats

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"

	"github.com/parley-csp/parley/schemas/formats/internal/dimacs"
	"github.com/parley-csp/parley/schemas/formats/internal/input"
	"github.com/parley-csp/parley/schemas/formats/internal/native"
	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/formats/internal/wcsp"
	"github.com/parley-csp/parley/schemas/formats/internal/xcsp"
	"github.com/parley-csp/parley/schemas/problem"
)

// Options supply what some formats leave out. One that does not apply to the file gives a warning.
type Options struct {
	// Colors is the number of colours for a DIMACS graph, which needs it.
	Colors int
	// Agents shares the variables of a file that names no owners among this many agents, in
	// contiguous blocks. With 0, each variable has an agent of its own.
	Agents int
	// HardCost is the cost from which a pyDcop constraint is violated. 0 means 10000.
	HardCost float64
	// HardOnly leaves out the costs of an optimisation problem, and any limit on their total.
	HardOnly bool
	// Folder is where a Parley file's tables and calendars are. It can name no file outside it, and with ""
	// none at all. [ReadFile] takes the file's own folder by default.
	Folder string
}

// FolderOf returns the [Options.Folder] of the problem file at path. A pipe or a device has none.
func FolderOf(path string) string {
	dir, _ := filepath.Split(path) // not cleaned, as link/.. is not where the link is
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || filepath.Clean(dir) == "/dev" {
		return ""
	}
	return cmp.Or(dir, ".")
}

const defaultHardCost = 10_000

func (o Options) validate() error {
	switch {
	case o.Colors < 0:
		return report.Errorf(0, "give 1 or more", "--colors is %d", o.Colors)
	case o.Agents < 0 || o.Agents > problem.MaxVariables:
		return report.Errorf(0, fmt.Sprintf("give 1 to %d", problem.MaxVariables), "--agents is %d", o.Agents)
	case o.HardCost < 0 || math.IsNaN(o.HardCost):
		return report.Errorf(0, "give a positive number, which is negated for objective: max", "--hard-cost is %v", o.HardCost)
	}
	return nil
}

// Read returns the valid problem that r holds, and warnings about it. Bad input gives a
// [*problem.Error]. It and the warnings have name as their File, unless they are about a data file.
func Read(r io.Reader, name string, o Options) (*problem.Problem, []problem.Error, error) {
	p, warnings, err := read(r, o)
	if err != nil {
		return nil, nil, inFile(err, name)
	}
	for i := range warnings {
		warnings[i].File = cmp.Or(warnings[i].File, name)
	}
	return p, warnings, nil
}

func inFile(err error, name string) error {
	if fault, ok := errors.AsType[*problem.Error](err); ok {
		fault.File = cmp.Or(fault.File, name)
		return fault
	}
	return fmt.Errorf("%s: %w", name, err)
}

func read(r io.Reader, o Options) (*problem.Problem, []problem.Error, error) {
	if err := o.validate(); err != nil {
		return nil, nil, err
	}
	data, err := input.Read(r, dimacs.Screen)
	if err != nil {
		return nil, nil, err
	}
	s, err := detect(data, o)
	if err != nil {
		return nil, nil, err
	}
	return s.problem(o)
}

// problem reads the source, gives it owners and validates it.
func (s *source) problem(o Options) (*problem.Problem, []problem.Error, error) {
	p, warnings, err := s.read()
	if err != nil {
		return nil, nil, err
	}
	s.read = nil // it holds the text or its tree, which may be far larger than the problem
	if o.HardOnly && p.Objective.Sense != problem.Satisfy {
		p.Objective, p.Costs, s.takesHardOnly = problem.Objective{}, nil, true
		warnings = append(warnings, problem.Error{Cause: "only the hard constraints are kept: the costs are ignored"})
	}
	return p, slices.Concat(warnings, s.unused(o), s.nothingLeft(p, o), assignOwners(p, o.Agents)), p.Validate()
}

// ReadFile is [Read] for the file at path. A file that cannot be opened counts as bad input.
func ReadFile(path string, o Options) (*problem.Problem, []problem.Error, error) {
	file, err := os.Open(path)
	if err != nil {
		if inner := (*fs.PathError)(nil); errors.As(err, &inner) {
			err = inner.Err
		}
		return nil, nil, &problem.Error{File: path, Cause: "cannot open the file: " + err.Error()}
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return nil, nil, &problem.Error{File: path, Cause: "this is a folder", Fix: "name a problem file"}
	}
	o.Folder = cmp.Or(o.Folder, FolderOf(path))
	return Read(file, path, o)
}

// DecodeText returns text as UTF-8 without a byte-order mark. It converts UTF-16 and UTF-32, and
// gives a [*problem.Error] for bytes in any other encoding.
func DecodeText(data []byte) ([]byte, error) {
	text, _, err := input.Decode(data)
	if err == nil {
		err = input.CheckUTF8(text)
	}
	if err != nil {
		return nil, err
	}
	return text, nil
}

// A Format is a format that [Write] can write.
type Format string

// The formats that can be written.
const (
	YAML Format = "yaml" // Parley's own
	JSON Format = "json" // Parley's own
	XCSP Format = "xcsp" // FRODO's XCSP 2.1
	WCSP Format = "wcsp" // toulbar2's
	WCNF Format = "wcnf" // weighted DIMACS, with a p line
)

// Write is [Convert] without the warnings.
func Write(w io.Writer, p *problem.Problem, f Format) error {
	_, err := Convert(w, p, f)
	return err
}

// Convert writes p so that reading it back gives the same solutions, totals, owners and privacy.
// XCSP has no strings, so it numbers them. [WCSP] and [WCNF] hold less, and warnings say what they lack of p.
// An invalid problem, an unknown format or something that the format cannot state at all gives a
// [*problem.Error], and nothing is written.
func Convert(w io.Writer, p *problem.Problem, f Format) (warnings []string, err error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	var text []byte
	switch f {
	case YAML:
		return nil, native.WriteYAML(w, p)
	case JSON:
		return nil, native.WriteJSON(w, p)
	case XCSP:
		return nil, xcsp.Write(w, p)
	case WCSP:
		text, warnings, err = wcsp.Render(p)
	case WCNF:
		text, warnings, err = dimacs.RenderWCNF(p)
	default:
		err = report.Errorf(0, "choose yaml, json, xcsp, wcsp or wcnf", "the format %.40q cannot be written", string(f))
	}
	if err == nil {
		_, err = w.Write(text)
	}
	return warnings, err
}

// Spell returns constraint c of a valid problem on one line, much as a native file would state it.
func Spell(p *problem.Problem, c int) string { return native.Spell(p, c) }
