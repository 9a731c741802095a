package starter

import (
	"errors"
	"flag"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/parley-csp/parley/schemas/formats"
)

var update = flag.Bool("update", false, "copy the repository's examples here")

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// tree returns the contents of a folder's files by path, less scripts and what a run leaves behind.
func tree(t *testing.T, folder string) map[string]string {
	t.Helper()
	files, root := map[string]string{}, os.DirFS(folder)
	check(t, fs.WalkDir(root, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || strings.HasSuffix(path, ".sh") || strings.Contains("/"+path, "/.") {
			return err
		}
		data, err := fs.ReadFile(root, path)
		files[path] = string(data)
		return err
	}))
	return files
}

func TestTheCopiesAgree(t *testing.T) {
	originals := tree(t, "../../examples")
	if *update {
		check(t, os.RemoveAll("examples"))
		for path, text := range originals {
			check(t, create(filepath.Join("examples", path), []byte(text)))
		}
		return
	}
	folder := t.TempDir()
	for _, e := range All() {
		check(t, e.Write(folder))
	}
	written := tree(t, folder)
	for _, path := range slices.Concat(slices.Sorted(maps.Keys(originals)), slices.Sorted(maps.Keys(written))) {
		if originals[path] != written[path] {
			t.Fatalf("examples/%s is not what `parley init` writes; run go generate ./internal/starter", path)
		}
	}
}

func TestEachExampleStandsAlone(t *testing.T) {
	for _, e := range All() {
		folder := filepath.Join(t.TempDir(), "new")
		check(t, e.Write(folder))
		if _, warnings, err := formats.ReadFile(filepath.Join(folder, e.Files[0]), formats.Options{}); err != nil || len(warnings) > 0 {
			t.Errorf("%s: %v, warnings %v", e.Name, err, warnings)
		}
		if len(e.Summary) < 20 || len(e.Summary) > 120 {
			t.Errorf("%s should open with a comment whose first sentence fits a line, and has %q", e.Name, e.Summary)
		}
	}
}

func TestNothingIsOverwritten(t *testing.T) {
	all := All()
	e := all[slices.IndexFunc(all, func(e Example) bool { return len(e.Files) > 2 })]
	folder := t.TempDir()
	check(t, e.Write(folder))
	check(t, e.Write(folder))

	problem, data := filepath.Join(folder, e.Files[0]), filepath.Join(folder, e.Files[1])
	check(t, os.Remove(problem))
	check(t, os.WriteFile(data, []byte(strings.ToUpper(string(contents(e.Files[1])))), 0o600))
	before := tree(t, folder)
	if err := e.Write(folder); !errors.Is(err, fs.ErrExist) || !maps.Equal(before, tree(t, folder)) {
		t.Errorf("with an edited file in the way: %v, and the files are %v", err, slices.Sorted(maps.Keys(tree(t, folder))))
	}

	check(t, os.Remove(data))
	target := filepath.Join(t.TempDir(), "elsewhere")
	if err := os.Symlink(target, problem); err != nil {
		t.Skip(err)
	}
	err := e.Write(folder)
	if _, missing := os.Stat(target); !errors.Is(err, fs.ErrExist) || missing == nil {
		t.Errorf("with a link in the way: %v, and its target: %v", err, missing)
	}
}
