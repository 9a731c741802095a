// Package starter holds the examples that `parley init` writes.
//
// Go embeds only files below a package, so its folder examples is a copy of the repository's. A test fails
// when they differ, and `go generate` makes the copy again.
package starter

//go:generate go test -run TestTheCopiesAgree -update

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

//go:embed examples
var embedded embed.FS

// An Example is a problem file NAME.yaml, and the data in the folder NAME beside it.
type Example struct {
	Name string `json:"name"`
	// Summary is the first sentence of the file's opening comment.
	Summary string `json:"summary"`
	// Files has paths with slashes, the problem's first.
	Files []string `json:"files"`
}

func contents(path string) []byte {
	data, _ := embedded.ReadFile("examples/" + path) // the paths come from the same files
	return data
}

// All returns the examples in the order of their names.
func All() (all []Example) {
	problems, _ := fs.Glob(embedded, "examples/*.yaml") // fails only for a bad pattern
	for _, path := range problems {
		name := strings.TrimSuffix(strings.TrimPrefix(path, "examples/"), ".yaml")
		e := Example{Name: name, Summary: summary(string(contents(name + ".yaml"))), Files: []string{name + ".yaml"}}
		data, _ := embedded.ReadDir("examples/" + name) // an example may have none
		for _, file := range data {
			e.Files = append(e.Files, name+"/"+file.Name())
		}
		all = append(all, e)
	}
	slices.SortFunc(all, func(a, b Example) int { return strings.Compare(a.Name, b.Name) })
	return all
}

func summary(text string) string {
	var said []string
	for line := range strings.Lines(text) {
		comment, isComment := strings.CutPrefix(line, "#")
		if !isComment {
			break
		}
		said = append(said, strings.Fields(comment)...)
	}
	sentence, _, _ := strings.Cut(strings.Join(said, " ")+" ", ". ")
	return sentence
}

// Write puts the example in a folder, which it makes if need be. It leaves a file that is already there with
// the same contents. If any other is in the way it writes nothing, and the error wraps [fs.ErrExist].
func (e Example) Write(folder string) error {
	missing := map[string]string{}
	for _, file := range e.Files {
		path := filepath.Join(folder, filepath.FromSlash(file))
		switch info, err := os.Lstat(path); {
		case errors.Is(err, fs.ErrNotExist):
			missing[file] = path
		case err != nil:
			return err
		case !info.Mode().IsRegular() || info.Size() != int64(len(contents(file))) || !holds(path, contents(file)):
			return fmt.Errorf("%s: %w", path, fs.ErrExist)
		}
	}
	// The problem comes last, so that it is never there without its data.
	for _, file := range slices.Backward(e.Files) {
		if path, wanted := missing[file]; wanted {
			if err := create(path, contents(file)); err != nil {
				return err
			}
		}
	}
	return nil
}

func holds(path string, data []byte) bool {
	found, err := os.ReadFile(path)
	return err == nil && bytes.Equal(found, data)
}

func create(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	if err = errors.Join(err, file.Close()); err != nil {
		_ = os.Remove(path) // or half of it would be in the way of the next try
	}
	return err
}
