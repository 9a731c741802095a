package native

import (
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const schemaPath = "../../problem.schema.json"

type schemaMap struct {
	Properties  map[string]any
	Definitions map[string]schemaMap
}

// schemaMaps returns the definitions of the schema by name, and the whole of it as "file".
func schemaMaps(t *testing.T) map[string]schemaMap {
	var schema schemaMap
	text, err := os.ReadFile(schemaPath)
	if err == nil {
		err = json.Unmarshal(text, &schema)
	}
	if err != nil {
		t.Fatal(err)
	}
	schema.Definitions["file"] = schema
	return schema.Definitions
}

func TestTheSchemaHasTheReadersKeys(t *testing.T) {
	loop := []string{"for", "if"}
	costKeys := []string{"name", "scope", "costs"}
	for _, k := range costKinds {
		costKeys = append(costKeys, k.key, k.option)
	}
	public := slices.DeleteFunc(slices.Clone(variableKeys), func(key string) bool { return slices.Contains(restrictionKeys, key) })
	schema := schemaMaps(t)
	for name, keys := range map[string][]string{
		"file": fileKeys, "agent": agentKeys, "policy": policyKeys, "table": sheetKeys, "domain": timeDomainKeys,
		"variable":       slices.Concat(variableKeys, timeDomainKeys, loop),
		"sharedVariable": slices.Concat(public, timeDomainKeys, loop, []string{"between"}),
		"share":          slices.Concat(restrictionKeys, loop),
		"constraint":     append(constraintKeys(kinds...), "constraints"),
		"cost":           slices.Concat(costKeys, loop),
	} {
		want := slices.Compact(slices.Sorted(slices.Values(keys)))
		if got := slices.Sorted(maps.Keys(schema[name].Properties)); !slices.Equal(got, want) {
			t.Errorf("%s has %v for %s, and the reader takes %v", schemaPath, got, name, want)
		}
	}
}

// A new kind of map would have a list that the test above does not know of, but its keys would be looked up.
func TestTheSchemaHasEveryKeyThatIsLookedUp(t *testing.T) {
	known, found := map[string]any{}, 0
	for _, definition := range schemaMaps(t) {
		maps.Copy(known, definition.Properties)
	}
	sources, _ := filepath.Glob("*.go")
	for _, source := range slices.DeleteFunc(sources, func(name string) bool { return strings.HasSuffix(name, "_test.go") }) {
		text, err := os.ReadFile(source)
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range regexp.MustCompile(`(?:yamltree\.Get|label|readCap)\(\w+, "(\w+)"\)`).FindAllStringSubmatch(string(text), -1) {
			if found++; known[match[1]] == nil {
				t.Errorf("%s reads the key %s, which %s lacks", source, match[1], schemaPath)
			}
		}
	}
	if found == 0 {
		t.Error("no look-up was found")
	}
}
