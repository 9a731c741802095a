package formats_test

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"go.yaml.in/yaml/v3"

	"github.com/parley-csp/parley/schemas/formats"
)

// validator checks the text of a file as an editor does.
func validator(t testing.TB) func(text string) error {
	t.Helper()
	document, err := jsonschema.UnmarshalJSON(strings.NewReader(formats.JSONSchema()))
	if err != nil {
		t.Fatal(err)
	}
	compiler := jsonschema.NewCompiler()
	if err := compiler.AddResource("problem.schema.json", document); err != nil {
		t.Fatal(err)
	}
	schema, err := compiler.Compile("problem.schema.json")
	if err != nil {
		t.Fatal(err)
	}
	return func(text string) error {
		var root yaml.Node
		if err := yaml.Unmarshal([]byte(text), &root); err != nil {
			t.Fatal(err)
		}
		return schema.Validate(asJSON(root.Content[0]))
	}
}

// asJSON follows YAML 1.2, where a date is a string.
func asJSON(n *yaml.Node) (value any) {
	switch n.Kind {
	case yaml.AliasNode:
		return asJSON(n.Alias)
	case yaml.MappingNode:
		object := map[string]any{}
		for i := 0; i < len(n.Content); i += 2 {
			object[n.Content[i].Value] = asJSON(n.Content[i+1])
		}
		return object
	case yaml.SequenceNode:
		list := []any{}
		for _, item := range n.Content {
			list = append(list, asJSON(item))
		}
		return list
	}
	if n.Tag == "!!timestamp" || n.Decode(&value) != nil {
		return n.Value
	}
	return value
}

func TestTheSchemaTakesEveryExampleAndWhatIsWrittenOfIt(t *testing.T) {
	validate := validator(t)
	paths, _ := filepath.Glob("../../examples/*.yaml")
	if len(paths) == 0 {
		t.Fatal("there are no examples")
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		p, _, err := formats.ReadFile(path, formats.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var written bytes.Buffer
		if err := formats.Write(&written, p, formats.JSON); err != nil {
			t.Fatal(err)
		}
		for _, text := range []string{string(text), written.String()} {
			if err := validate(text); err != nil {
				t.Errorf("%s: %v", path, err)
			}
		}
	}
}

func TestTheSchemaTakesTheFilesInTheDocs(t *testing.T) {
	validate, files := validator(t), 0
	pages, _ := filepath.Glob("../../docs/*.md")
	for _, page := range pages {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, block := range regexp.MustCompile("(?s)```yaml\n(.*?)```").FindAllStringSubmatch(string(text), -1) {
			if !strings.Contains("\n"+block[1], "\nagents:\n") {
				continue // a fragment, or an experiment
			}
			files++
			if err := validate(block[1]); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
	}
	if files == 0 {
		t.Error("the docs show no file")
	}
}

func TestTheSchemaAndTheReaderRefuseWrongFiles(t *testing.T) {
	const agents = "agents: {a: {variables: {x: 1..3, y: 1..3}}}\n"
	validate := validator(t)
	if err := validate(agents); err != nil {
		t.Fatal(err)
	}
	for _, text := range []string{
		"name: no agents",
		"agents: {}",
		"agents: [a, b]",
		"agents: {a: {variable: {x: 1..3}}}",
		"agents: {a: {variables: {x: {exclude: [1]}}}}",
		"agents: {a: {variables: {x: {domain: 1..3, excludes: [1]}}}}",
		"agents: {a: {variables: {x: [1.5]}}}",
		"agents: {a: {variables: {x: [true, false]}}}",
		"agents: {a: {variables: {x: {from: 2027-01-04, every: 1h, zone: UTC}}}}",
		"agents: {a: {policy: {max_values: -1}}}",
		"agents: {a: {policy: {share_part: no}}}",
		"agents: {a: {planned: free}}",
		agents + "parley: 2",
		agents + "constraint: [x != y]",
		agents + "constraints: x != y",
		agents + "constraints: [{name: empty}]",
		agents + "constraints: [{allowed: [[1, 2]]}]",
		agents + "constraints: [{all_different: [x, y], circuit: [x, y]}]",
		agents + "constraints: [{all_different: [x, y], lengths: 1}]",
		agents + "constraints: [{cumulative: [x, y], lengths: 1, heights: 1}]",
		agents + "constraints: [{expression: x != y, if: x > 1}]",
		agents + "constraints: [{for: i in 1..2, constraints: [{expresion: x != i}]}]",
		agents + "costs: [{prefer: x == y, default: 1}]",
		agents + "objective: least",
		agents + "shared: {z: {domain: 1..3}}",
		agents + "shared: {z: {domain: 1..3, between: [a], exclude: [1]}}",
		agents + "tables: {t: {file: t.csv, dates: european}}\nconstraints: [{scope: [x], allowed: t}]",
	} {
		if validate(text) == nil {
			t.Errorf("the schema takes:\n%s", text)
		}
		if _, _, err := formats.Read(strings.NewReader(text), "test.yaml", formats.Options{}); err == nil {
			t.Errorf("the reader takes:\n%s", text)
		}
	}
}
