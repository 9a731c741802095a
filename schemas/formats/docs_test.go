package formats_test

import (
	"os"
	"regexp"
	"testing"
)

func TestDocumentedFilesHaveSolutions(t *testing.T) {
	var page []byte
	for _, name := range []string{"problem-file", "arrays"} {
		text, err := os.ReadFile("../../docs/" + name + ".md")
		if err != nil {
			t.Fatal(err)
		}
		page = append(page, text...)
	}
	blocks := regexp.MustCompile("(?s)```yaml\n(.*?)```").FindAllStringSubmatch(string(page), -1)
	if len(blocks) == 0 {
		t.Fatal("the page shows no file")
	}
	for _, block := range blocks {
		if p, warnings := read(t, block[1], none); len(warnings) > 0 || solve(p) == nil {
			t.Errorf("warnings %v, or no solution, for:\n%s", warnings, block[1])
		}
	}
}
