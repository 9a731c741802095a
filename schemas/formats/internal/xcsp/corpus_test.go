package xcsp_test

import (
	"bytes"
	"compress/bzip2"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"

	"github.com/parley-csp/parley/schemas/formats/internal/xcsp"
)

const corpus = "../../../../../shared/corpus"

func TestCorpusIsRead(t *testing.T) {
	manifest, err := os.ReadFile(filepath.Join(corpus, "manifest.tsv"))
	if err != nil {
		t.Skip("the shared corpus is not beside the repository")
	}
	rows := 0
	for line := range strings.Lines(string(manifest)) {
		fields := strings.Split(line, "\t")
		if !strings.HasPrefix(line, "xcsp") {
			continue
		}
		if rows++; testing.Short() && rows%5 > 0 {
			continue
		}
		data, optimisation := unpack(t, filepath.Join(corpus, fields[0])), fields[2] == "optimisation"
		if p, _, err := xcsp.Read(data, false); err != nil || p.Objective.Optimises() != optimisation {
			t.Errorf("%s: %v", fields[0], err)
			continue
		}
		p := read(t, string(data), true)
		if strconv.Itoa(len(p.Variables)) != fields[3] {
			t.Errorf("%s has %d variables, want %s", fields[0], len(p.Variables), fields[3])
		}
		if err := xcsp.Write(io.Discard, p); err != nil {
			t.Errorf("%s cannot be written: %v", fields[0], err)
		}
	}
	if rows == 0 {
		t.Error("the manifest lists no XCSP file")
	}
}

func unpack(t *testing.T, path string) []byte {
	t.Helper()
	data := must(os.ReadFile(path))
	switch packed := bytes.NewReader(data); filepath.Ext(path) {
	case ".bz2":
		return must(io.ReadAll(bzip2.NewReader(packed)))
	case ".xz":
		return must(io.ReadAll(must(xz.NewReader(packed))))
	case ".lzma":
		return must(io.ReadAll(must(lzma.NewReader(packed))))
	default:
		return data
	}
}
