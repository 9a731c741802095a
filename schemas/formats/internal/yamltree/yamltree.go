// Package yamltree parses YAML and JSON into one tree that keeps line numbers and the order of keys.
package yamltree

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/parley-csp/parley/schemas/formats/internal/report"
)

// Limits on a document.
const (
	MaxDepth   = 100       // levels of lists and maps
	MaxNodes   = 7_000_000 // keys, values, lists and maps, of about 170 bytes each
	MaxAliased = 2_000_000 // nodes that aliases stand for, all together; 32 bytes of text count as one
)

// A Node is a scalar, a list or a map.
type Node = yaml.Node

// Parse returns the file's one document, with aliases and merge keys resolved. An alias shares its
// anchor's node. No map has a key twice, and every key is a scalar. It may overwrite data.
func Parse(data []byte) (*Node, error) {
	if err := CheckSize(data); err != nil {
		return nil, err
	}
	r, parse := resolver{anchors: map[*Node]extent{}}, parseJSON
	if !json.Valid(data) { // YAML parsers refuse a few forms of JSON, such as surrogate pairs
		r.source, parse = newCursor(data), parseYAML
	}
	root, err := parse(data)
	if err != nil {
		return nil, err
	}
	_, err = r.resolve(root, 1)
	return root, err
}

// CheckSize refuses texts whose trees would together pass [MaxNodes].
func CheckSize(texts ...[]byte) error {
	nodes := 0
	for _, text := range texts {
		nodes += countNodes(text)
	}
	if nodes > MaxNodes {
		return report.Errorf(0, "state large tables as expressions, name them to share them, or use XCSP", "there are more than the limit of %d YAML or JSON items", MaxNodes)
	}
	return nil
}

func parseYAML(data []byte) (*Node, error) {
	if err := dropDirectives(data); err != nil {
		return nil, err
	}
	decoder := yaml.NewDecoder(bytes.NewReader(data))
	var root *Node
	for {
		var document Node
		err := decoder.Decode(&document)
		switch {
		case errors.Is(err, io.EOF) && root == nil:
			return nil, report.Errorf(0, "", "the file is empty, or has only comments")
		case errors.Is(err, io.EOF):
			return root, nil
		case err != nil:
			return nil, explain(err, data)
		case len(document.Content) == 0 || IsNull(document.Content[0]):
		case root != nil:
			return nil, report.Errorf(document.Line, "remove the --- line, or keep one problem in each file", "the file has a second YAML document")
		default:
			root = document.Content[0]
		}
	}
}

var (
	errorLine   = regexp.MustCompile(`^yaml: (?:line (\d+): )?`)
	tabIndent   = regexp.MustCompile(`(?m)^ *\t`)
	quotedStart = regexp.MustCompile(`(?m)^ *- +("[^"\n]*"|'[^'\n]*'|\[[^\]\n]*\]) *[^\s#:,]`)
	cellInFlow  = regexp.MustCompile(`(?m)^[^#"'\n]*?[-:] +[\[{][^#"'\n]*\w\[`)
	fence       = regexp.MustCompile("(?m)^```")
	slashes     = regexp.MustCompile(`(?m)^[ \t]*(//|/\*)`)
	oddSpace    = regexp.MustCompile(`(?m)^ *(-|[^\s#:]+:)?[\x{a0}\x{2000}-\x{200b}\x{202f}\x{3000}]`)
	control     = regexp.MustCompile(`[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x{84}\x{86}-\x{9f}]`)
)

// explain rewords the YAML parser's error, and finds the line where the parser's own is only near.
func explain(err error, data []byte) error {
	cause, line := err.Error(), 0
	if match := errorLine.FindStringSubmatch(cause); match != nil {
		cause = cause[len(match[0]):]
		line, _ = strconv.Atoi(match[1])
	}
	lineOf := func(pattern *regexp.Regexp) int {
		if at := pattern.FindIndex(data); at != nil {
			return 1 + bytes.Count(data[:at[0]], []byte("\n"))
		}
		return 0
	}
	var inJSON *json.SyntaxError
	switch {
	case strings.Contains(cause, "max depth"):
		return tooDeep(max(line, 1))
	case strings.Contains(cause, "control characters"):
		return report.Errorf(lineOf(control), "remove it", "the file has a control character")
	case lineOf(fence) > 0:
		return report.Errorf(lineOf(fence), "remove it", "the file has a Markdown code fence")
	case lineOf(oddSpace) > 0:
		return report.Errorf(lineOf(oddSpace), "type a plain space", "a no-break or other special space stands where YAML needs a plain one")
	case lineOf(slashes) > 0:
		return report.Errorf(lineOf(slashes), "remove it, or start it with #", "neither YAML nor JSON has this form of comment")
	case bytes.HasPrefix(bytes.TrimSpace(data), []byte("{")) && errors.As(json.Unmarshal(data, new(json.RawMessage)), &inJSON):
		return report.Errorf(1+bytes.Count(data[:max(inJSON.Offset-1, 0)], []byte("\n")), "", "invalid JSON: %v", inJSON)
	case (strings.Contains(cause, "tab") || strings.Contains(cause, "cannot start any token")) && lineOf(tabIndent) > 0:
		return report.Errorf(lineOf(tabIndent), "indent with spaces", "invalid YAML: a tab is used to indent")
	case strings.Contains(cause, "did not find expected") && lineOf(quotedStart) > 0:
		return report.Errorf(lineOf(quotedStart), "put the whole expression in parentheses", "invalid YAML: text follows a quoted string or a list")
	case strings.Contains(cause, "did not find expected ','") && lineOf(cellInFlow) > 0:
		return report.Errorf(lineOf(cellInFlow), "put the expression in quotes, or leave out the outer brackets and give each key its own line", "invalid YAML: an index such as x[i] stands inside [ ] or { }")
	default:
		return report.Errorf(max(line, 1), "check the indentation, brackets and quotes at or just after this line", "invalid YAML: %.200s", cause)
	}
}

func tooDeep(line int) error {
	return report.Errorf(line, "", "lists and maps are nested deeper than the limit of %d", MaxDepth)
}

// parseJSON builds the tree of valid JSON.
func parseJSON(data []byte) (*Node, error) {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	open := []*Node{{}}
	for line, counted := 1, int64(0); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return open[0].Content[0], nil
		} else if err != nil {
			return nil, report.Errorf(line, "", "invalid JSON: %v", err)
		}
		line += bytes.Count(data[counted:decoder.InputOffset()], []byte("\n"))
		counted = decoder.InputOffset()
		if token == json.Delim(']') || token == json.Delim('}') {
			open = open[:len(open)-1]
			continue
		}
		node, parent := &Node{Kind: yaml.ScalarNode, Line: line, Value: "null"}, open[len(open)-1]
		parent.Content = append(parent.Content, node)
		switch token := token.(type) {
		case json.Delim:
			if node.Kind, node.Value = yaml.MappingNode, ""; token == '[' {
				node.Kind = yaml.SequenceNode
			}
			open = append(open, node)
		case string:
			node.Value, node.Style = token, yaml.DoubleQuotedStyle
		case json.Number:
			node.Value = token.String()
		case bool:
			node.Value = strconv.FormatBool(token)
		}
	}
}
