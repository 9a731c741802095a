package bench

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/parley-csp/parley/agents/registry"
	"github.com/parley-csp/parley/schemas/formats"
	"github.com/parley-csp/parley/schemas/problem"
)

// planFiles reads every file once, so that a bad one is known before the runs. A named file must be a
// problem that every algorithm takes. In a folder, anything else is left out with its reason.
func (p *plan) planFiles(ctx context.Context) error {
	seen := map[string]bool{}
	for _, root := range p.Files {
		paths, isFolder, err := filesIn(root)
		if err != nil {
			return p.fault(root, "cannot read %s: %v; check the path", root, cmp.Or(errors.Unwrap(err), err))
		}
		var refusals []string
		for _, path := range paths {
			if seen[path] {
				continue
			}
			seen[path] = true
			at, err := p.filePoint(path)
			switch {
			case ctx.Err() != nil:
				return context.Cause(ctx)
			case err != nil && !isFolder:
				return err
			case err != nil:
				refusals, p.warnings = append(refusals, err.Error()), append(p.warnings, "left out "+err.Error())
				continue
			}
			if isFolder && len(p.Files) == 1 {
				at.short, _ = filepath.Rel(root, path) // it came from a walk of root
			}
			p.points = append(p.points, at)
		}
		if len(refusals) == len(paths) {
			return p.fault(root, "%s", strings.Join(append([]string{"there is no problem that can be read in " + root}, refusals[:min(len(refusals), 3)]...), "\n"))
		}
	}
	return nil
}

// filesIn returns root if it is a file, or else the files under it, less hidden ones, data files and earlier results.
func filesIn(root string) (paths []string, isFolder bool, err error) {
	info, err := os.Stat(root)
	if err != nil || !info.IsDir() {
		return []string{filepath.Clean(root)}, false, err
	}
	top := root + string(filepath.Separator) // so that a link to a folder is followed
	err = filepath.WalkDir(top, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || path == top {
			return err
		}
		hidden := strings.HasPrefix(entry.Name(), ".")
		if entry.IsDir() {
			if _, err := os.Stat(filepath.Join(path, journalFile)); hidden || err == nil {
				return fs.SkipDir
			}
		} else if data := slices.Contains([]string{".csv", ".tsv", ".ics"}, strings.ToLower(filepath.Ext(path))); !hidden && !data {
			paths = append(paths, path)
		}
		return nil
	})
	return paths, true, err
}

func (p *plan) filePoint(path string) (*point, error) {
	options := formats.Options{Colors: p.Colors, Agents: p.Agents, HardCost: p.HardCost, HardOnly: p.HardOnly}
	at := &point{variant: variant{{"", filepath.Base(path)}}, label: path, short: path, isFile: true}
	at.load = func(uint64) (*problem.Problem, error) {
		if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
			return nil, &problem.Error{File: path, Cause: "this is no ordinary file", Fix: "save the problem in one, as each run reads it"}
		}
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, &problem.Error{File: path, Cause: "cannot read the file: " + cmp.Or(errors.Unwrap(err), err).Error()}
		}
		identity := fmt.Sprintf("%x {%v %v %v %v}", sha256.Sum256(data), p.Colors, p.Agents, p.HardCost, p.HardOnly)
		read, warnings, err := formats.Read(bytes.NewReader(data), path, options)
		if err != nil { // it may name data files, and then they are part of what it is
			beside, whole := options, sha256.New()
			beside.Folder = formats.FolderOf(path)
			if read, warnings, err = formats.Read(bytes.NewReader(data), path, beside); err == nil {
				err = formats.Write(whole, read, formats.JSON)
				identity += fmt.Sprintf(" %x", whole.Sum(nil))
			}
		}
		first := at.identity == "" // that call comes before any run
		if first {
			at.identity = identity
		} else if at.identity != identity {
			return nil, &problem.Error{File: path, Cause: "the file changed during the experiment", Fix: "run the same command again"}
		}
		for i := 0; first && i < len(warnings); i++ {
			p.warnings = append(p.warnings, warnings[i].Error())
		}
		return read, err
	}
	task, err := at.load(0)
	for i := 0; err == nil && i < len(p.arms); i++ {
		if unfit := registry.Fits(p.arms[i].algorithm, task); unfit != nil {
			err = &problem.Error{File: path, Cause: unfit.Error()}
		}
	}
	return at, err
}
