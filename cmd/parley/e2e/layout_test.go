package e2e_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"
)

// layers may import only those that come after them.
var layers = []string{"cmd", "tools", "bus", "agents", "schemas", "internal"}

func eachGoFile(t *testing.T, visit func(path string, file *ast.File, imports []string)) {
	err := fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && path != "." && strings.HasPrefix(entry.Name(), ".") {
			return fs.SkipDir
		}
		if err != nil || !strings.HasSuffix(path, ".go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, page(t, path), parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		var imports []string
		for _, spec := range file.Imports {
			imports = append(imports, strings.Trim(spec.Path.Value, `"`))
		}
		visit(path, file, imports)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

// usesSchemas is the one exception: what several layers share may be written in terms of the schemas.
func usesSchemas(path, imported string) bool {
	return strings.HasPrefix(path, "internal/") && strings.HasPrefix(imported, "schemas/")
}

func TestImportsRunDownwardsOnly(t *testing.T) {
	layer := func(path string) int { return slices.Index(layers, strings.Split(path, "/")[0]) }
	crossings := 0
	eachGoFile(t, func(path string, _ *ast.File, imports []string) {
		if layer(path) < 0 {
			t.Errorf("%s is outside %v", path, layers)
		}
		for _, imported := range imports {
			if own, ours := strings.CutPrefix(imported, "github.com/parley-csp/parley/"); ours && layer(own) < layer(path) && !usesSchemas(path, own) {
				t.Errorf("%s imports %s", path, own)
			} else if ours {
				crossings++
			}
		}
	})
	if crossings == 0 {
		t.Error("no import of the module's own packages was seen")
	}
}

func TestAlgorithmsHaveNoIOClockGoroutineOrGlobalRandomness(t *testing.T) {
	eachGoFile(t, func(path string, file *ast.File, imports []string) {
		inAgent := slices.ContainsFunc([]string{"agents/", "internal/sat/", "internal/strong/", "internal/linear/", "internal/claims/", "internal/priced/", "internal/buckets/", "internal/optimum/"}, func(folder string) bool {
			return strings.HasPrefix(path, folder)
		})
		if !inAgent || strings.HasSuffix(path, "_test.go") || strings.Contains(path, "test/") {
			return
		}
		for _, imported := range imports {
			if slices.Contains([]string{"os", "net", "time", "log", "crypto", "syscall", "unsafe", "context"}, strings.Split(imported, "/")[0]) || imported == "math/rand" {
				t.Errorf("%s imports %s", path, imported)
			}
		}
		ast.Inspect(file, func(node ast.Node) bool {
			switch n := node.(type) {
			case *ast.GoStmt:
				t.Errorf("%s starts a goroutine", path)
			case *ast.SelectorExpr:
				if from, ok := n.X.(*ast.Ident); ok && from.Name == "rand" && !slices.Contains([]string{"Rand", "New", "PCG", "NewPCG"}, n.Sel.Name) {
					t.Errorf("%s uses rand.%s", path, n.Sel.Name)
				}
			}
			return true
		})
	})
}
