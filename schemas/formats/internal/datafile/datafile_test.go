//go:build unix

package datafile

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/parley-csp/parley/schemas/problem"
)

func TestAProblemReachesOnlyItsOwnFolder(t *testing.T) {
	outer := t.TempDir()
	dir := filepath.Join(outer, "plan")
	at := func(name string) string { return filepath.Join(dir, name) }
	if err := errors.Join(
		os.MkdirAll(at("data/folder.csv"), 0o700),
		os.WriteFile(at("../other.csv"), []byte("other"), 0o600),
		os.WriteFile(at("data/staff.CSV"), []byte("staff"), 0o600),
		os.WriteFile(at("role.json"), []byte("key"), 0o600),
		os.WriteFile(at(".hidden.csv"), []byte("hidden"), 0o600),
		os.WriteFile(at("huge.csv"), nil, 0o600),
		os.Truncate(at("huge.csv"), MaxSize+1),
		os.Symlink("data/staff.CSV", at("inside.csv")),
		os.Symlink("../other.csv", at("relative.csv")),
		os.Symlink(at("../other.csv"), at("absolute.csv")),
		os.Symlink("..", at("up")),
		os.Symlink("loop.csv", at("loop.csv")),
		syscall.Mkfifo(at("pipe.csv"), 0o600),
	); err != nil {
		t.Fatal(err)
	}
	folder := In(dir)
	for _, name := range []string{"data/staff.CSV", `data\staff.CSV`, "./data/../data/staff.CSV", "inside.csv"} {
		if file, err := folder.Open(7, name, ".csv"); err != nil || string(file.Data) != "staff" {
			t.Errorf("%s: %v, %v", name, file, err)
		}
	}
	for name, want := range map[string]string{
		"../other.csv":            "outside the problem's folder",
		`..\other.csv`:            "outside the problem's folder",
		"data/../../other.csv":    "outside the problem's folder",
		at("../other.csv"):        "outside the problem's folder",
		`C:\plans\staff.csv`:      "outside the problem's folder",
		"~/staff.csv":             "outside the problem's folder",
		"https://host.test/a.csv": "fetches nothing",
		"relative.csv":            "behind a link",
		"absolute.csv":            "behind a link",
		"up/other.csv":            "behind a link",
		"loop.csv":                "cannot be read",
		"pipe.csv":                "a pipe",
		"data/folder.csv":         "a folder",
		"role.json":               "does not end in .csv",
		"":                        "does not end in .csv",
		".hidden.csv":             "is hidden",
		"huge.csv":                "more than the limit",
		"data/staf.CSV":           `did you mean "data/staff.CSV"?`,
	} {
		_, err := folder.Open(7, name, ".csv")
		if fault, ok := errors.AsType[*problem.Error](err); !ok || fault.Line != 7 || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q at line 7", name, err, want)
		}
	}
	t.Chdir(dir)
	if _, err := In("").Open(7, "inside.csv", ".csv"); err == nil || !strings.Contains(err.Error(), "has no folder") {
		t.Errorf("with no folder: %v", err)
	}
}
