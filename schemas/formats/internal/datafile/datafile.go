// Package datafile opens the files that a problem names, such as tables and calendars.
//
// A problem may come from someone else, and what it reads can end up in messages. So it reaches only ordinary
// files of the expected kind, in or below its own folder.
package datafile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/problem"
)

// Limits on the data files of one problem.
const (
	MaxSize  = 32 << 20  // bytes in one
	MaxTotal = 128 << 20 // bytes in all
	MaxFiles = 10_000
)

// A Folder holds the data files of one problem. It reads each once, so that all its uses agree.
type Folder struct {
	dir   string
	files map[string]*File
	total int
}

// A File is a data file that has been read. Every use of one name gets the same File, so leave it unchanged.
type File struct {
	Path string // as the user would type it
	Data []byte
}

// In returns the folder at dir. With "", the problem has no folder, and can name no file.
func In(dir string) *Folder { return &Folder{dir: dir, files: map[string]*File{}} }

// Paths lists the files that have been opened.
func (f *Folder) Paths() (paths []string) {
	for _, file := range f.files {
		paths = append(paths, file.Path)
	}
	slices.Sort(paths)
	return paths
}

// Errorf returns a fault at a line of the data file.
func (f *File) Errorf(line int, fix, format string, args ...any) *problem.Error {
	fault := report.Errorf(line, fix, format, args...)
	fault.File = f.Path
	return fault
}

// Open reads the file that a problem names at a line. The name must have one of the endings, which are in
// lower case: a party's folder also holds its keys. An error is a [*problem.Error] at that line.
func (f *Folder) Open(line int, name string, endings ...string) (*File, error) {
	local := path.Clean(strings.ReplaceAll(name, `\`, "/"))
	fail := func(fix, cause string) (*File, error) {
		return nil, report.Errorf(line, fix, "the data file %.200q %s", name, cause)
	}
	const moveIt = "put it in or below the problem file's folder, and give its path from there"
	switch {
	case strings.Contains(name, "://"):
		return fail("download it; "+moveIt, "is an address, and Parley fetches nothing")
	case !filepath.IsLocal(filepath.FromSlash(local)) || strings.HasPrefix(local, "~/") || strings.Index(local, ":") == 1:
		return fail(moveIt, "is outside the problem's folder")
	case !slices.Contains(endings, strings.ToLower(path.Ext(local))):
		return fail("save or export it in that form", "does not end in "+strings.Join(endings, " or "))
	case strings.Contains("/"+local, "/."):
		return fail("use names that do not start with a dot", "is hidden")
	case f.dir == "":
		return fail("save the problem as a file beside its data, and name that file", "cannot be found, as a problem from standard input or a stream has no folder")
	case f.files[local] != nil:
		return f.files[local], nil
	case len(f.files) == MaxFiles:
		return fail("join some of them", fmt.Sprintf("is one more than the limit of %d", MaxFiles))
	}
	data, err := read(f.dir, filepath.FromSlash(local))
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return fail(report.DidYouMean(local, f.beside(local, endings), moveIt), fmt.Sprintf("is not in the folder %.200q", f.dir))
	case errors.Is(err, errIrregular):
		return fail("name an ordinary file", "is a folder, a pipe or a device")
	case err != nil:
		if inner, ok := errors.AsType[*fs.PathError](err); ok {
			err = inner.Err
		}
		if _, system := errors.AsType[syscall.Errno](err); !system { // os.Root does not export its own error
			return fail("replace the link with a copy of the file", "is behind a link that is absolute or leaves the problem's folder")
		}
		return fail("", "cannot be read: "+err.Error())
	case len(data) > MaxSize:
		return fail("export only what the plan needs", fmt.Sprintf("holds more than the limit of %d MiB", MaxSize>>20))
	case f.total+len(data) > MaxTotal:
		return fail("export only what the plan needs", fmt.Sprintf("takes the problem's data past the limit of %d MiB", MaxTotal>>20))
	}
	f.total += len(data)
	f.files[local] = &File{Path: filepath.Join(f.dir, filepath.FromSlash(local)), Data: data}
	return f.files[local], nil
}

var errIrregular = errors.New("not an ordinary file")

// read returns up to one byte more than [MaxSize].
func read(dir, name string) ([]byte, error) {
	root, err := os.OpenRoot(dir)
	if err != nil {
		return nil, err
	}
	defer root.Close()
	ordinary := func(info fs.FileInfo, err error) error {
		if err == nil && !info.Mode().IsRegular() {
			return errIrregular
		}
		return err
	}
	// Merely opening a device can act on it, so look first. Look again, without waiting for a pipe's writer,
	// in case the file was swapped in between.
	if err := ordinary(root.Stat(name)); err != nil {
		return nil, err
	}
	file, err := root.OpenFile(name, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if err := ordinary(file.Stat()); err != nil {
		return nil, err
	}
	return io.ReadAll(io.LimitReader(file, MaxSize+1))
}

// beside lists the files with one of the endings where a missing one should be.
func (f *Folder) beside(missing string, endings []string) (names []string) {
	root, err := os.OpenRoot(f.dir)
	if err != nil {
		return nil
	}
	defer root.Close()
	entries, _ := fs.ReadDir(root.FS(), path.Dir(missing)) // with none, the advice is just less exact
	for _, entry := range entries {
		if name := path.Join(path.Dir(missing), entry.Name()); name != missing && slices.Contains(endings, strings.ToLower(path.Ext(name))) {
			names = append(names, name)
		}
	}
	return names
}
