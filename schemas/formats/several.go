package formats

import (
	"errors"
	"io"

	"github.com/parley-csp/parley/schemas/formats/internal/dimacs"
	"github.com/parley-csp/parley/schemas/formats/internal/input"
	"github.com/parley-csp/parley/schemas/formats/internal/pydcop"
	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/formats/internal/wcsp"
	"github.com/parley-csp/parley/schemas/formats/internal/yamltree"
	"github.com/parley-csp/parley/schemas/problem"
)

// A File is an input with a name for errors.
type File struct {
	Name   string
	Reader io.Reader
}

// ReadAll is [Read] for a problem in one or more files. Only a pyDcop problem can have several, which
// share out its top-level keys. A line in the problem counts from the start of its own file.
func ReadAll(files []File, o Options) (*problem.Problem, []problem.Error, error) {
	switch len(files) {
	case 0:
		return nil, nil, report.Errorf(0, "name one", "there is no file to read")
	case 1:
		return Read(files[0].Reader, files[0].Name, o)
	}
	if err := o.validate(); err != nil {
		return nil, nil, err
	}
	j := &joined{keys: map[string]string{}}
	for _, file := range files {
		if err := j.add(file); err != nil {
			return nil, nil, inFile(err, file.Name)
		}
	}
	p, warnings, err := pyDcopSource(j.root, o).problem(o)
	if err != nil {
		if fault, ok := errors.AsType[*problem.Error](err); ok {
			fault.File, fault.Line = j.locate(fault.Line)
		}
		return nil, nil, err
	}
	for i := range warnings {
		warnings[i].File, warnings[i].Line = j.locate(warnings[i].Line)
	}
	for i := range p.Variables {
		_, p.Variables[i].Line = j.locate(p.Variables[i].Line)
	}
	for i := range p.Constraints {
		_, p.Constraints[i].Line = j.locate(p.Constraints[i].Line)
	}
	for i := range p.Costs {
		_, p.Costs[i].Line = j.locate(p.Costs[i].Line)
	}
	return p, warnings, nil
}

// joined is several files as one document, in which each file has a range of line numbers to itself.
type joined struct {
	root   *yamltree.Node
	keys   map[string]string // the file that has each top-level key
	names  []string
	starts []int // by file: what is added to its lines
	texts  [][]byte
	lines  int
}

func (j *joined) add(file File) error {
	notPart := report.Errorf(1, "name one file, unless the problem is pyDcop's", "several files are named, but this one is no part of a pyDcop problem")
	data, err := input.Read(file.Reader, dimacs.Screen)
	if err != nil {
		return err
	}
	text, _, err := decode(data)
	if err != nil || dimacs.Detect(text) != dimacs.None || isXML(text) || wcsp.Detect(text) {
		return notPart
	}
	j.texts = append(j.texts, text)
	if err := yamltree.CheckSize(j.texts...); err != nil {
		return err
	}
	root, err := parseYAML(text)
	if err != nil {
		return err
	}
	if !pydcop.IsPart(root) {
		return notPart
	}
	for key := range yamltree.Entries(root) {
		if other, repeated := j.keys[key.Value]; repeated {
			return report.Errorf(key.Line, "keep each top-level key in one file", "duplicate key %.80q, first used in %s", key.Value, other)
		}
		j.keys[key.Value] = file.Name
	}
	start := 0
	if j.lines += len(text) + 1; j.root == nil { // no fewer lines than it has, whatever YAML takes for a break
		j.root = root
	} else {
		start, j.lines = j.lines, j.lines+len(text)+1
		yamltree.Shift(root, start)
		j.root.Content = append(j.root.Content, root.Content...)
	}
	j.names, j.starts = append(j.names, file.Name), append(j.starts, start)
	return nil
}

// locate returns the file and the line that a line of the document came from. No line means the first file.
func (j *joined) locate(line int) (string, int) {
	i := len(j.starts) - 1
	for i > 0 && line <= j.starts[i] {
		i--
	}
	return j.names[i], line - j.starts[i]
}
