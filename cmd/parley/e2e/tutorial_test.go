package e2e_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// Each block of text in the tutorial is part of what the commands before it print, and each of YAML part of the problem.
func TestTheTutorialRunsAsItSays(t *testing.T) {
	s := newShell(t)
	read := func(name string) string {
		text, err := os.ReadFile(filepath.Join(s.dir, name))
		if err != nil {
			t.Fatal(err)
		}
		return string(text)
	}
	var printed string
	var ids []string // of the events, after each solve
	for _, block := range regexp.MustCompile("(?s)```(\\w+)\n(.*?)```").FindAllStringSubmatch(page(t, "docs/tutorial.md"), -1) {
		switch language, text := block[1], block[2]; language {
		case "yaml":
			if !strings.Contains(read("invitations.yaml"), text) {
				t.Errorf("the problem lacks:\n%s", text)
			}
		case "text":
			if !strings.Contains(filepath.ToSlash(printed), text) {
				t.Errorf("the page shows\n%s\nand the commands print\n%s", text, printed)
			}
		case "sh":
			printed = ""
			for line := range strings.Lines(text) {
				line, exits, _ := strings.Cut(line, "# exits ")
				code, _ := strconv.Atoi(strings.TrimSpace(exits))
				switch args := strings.Fields(line); args[0] {
				case "cp":
					s.write(args[2], read(args[1]))
				case "parley":
					if printed += s.run(code, args[1:]...); args[1] == "solve" {
						ids = append(ids, strings.Join(regexp.MustCompile(`UID:\S+`).FindAllString(read("plan.ics"), -1), " "))
					}
				default:
					t.Fatalf("the test cannot run %s", line)
				}
			}
		}
	}
	if len(ids) != 2 || ids[0] != ids[1] || strings.Count(ids[0], "UID:") != 3 {
		t.Fatalf("the two plans should have the same three events, and have %q", ids)
	}
	for id := range strings.FieldsSeq(ids[0]) {
		if !strings.Contains(read("invitations/globex.ics"), id) {
			t.Errorf("the later calendar lacks the event %s", id)
		}
	}
	if own := read("globex.html"); !strings.Contains(own, "<span>15:00–17:00</span> <b>design</b>") || strings.Contains(own+read("run.html"), "Refinancing") {
		t.Error("Globex's page lacks the moved meeting, or a page has the title of an event")
	}
}
