package yamltree

import (
	"iter"
	"regexp"
	"strconv"

	"go.yaml.in/yaml/v3"

	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/problem"
)

// IsMap reports whether n is a map.
func IsMap(n *Node) bool { return n != nil && n.Kind == yaml.MappingNode }

// IsList reports whether n is a list.
func IsList(n *Node) bool { return n != nil && n.Kind == yaml.SequenceNode }

// IsScalar reports whether n is a single value.
func IsScalar(n *Node) bool { return n != nil && n.Kind == yaml.ScalarNode }

// IsPlain reports whether n is a scalar that is not marked as a string, so that its spelling decides its type.
func IsPlain(n *Node) bool {
	return IsScalar(n) && (n.Style == 0 || n.Style&yaml.TaggedStyle != 0 && n.Tag != "!!str")
}

// IsNull reports whether n is missing, empty or null.
func IsNull(n *Node) bool {
	return n == nil || IsPlain(n) && (n.Value == "" || n.Value == "~" || n.Value == "null" || n.Value == "Null" || n.Value == "NULL")
}

// Entries yields a map's keys and values in order, and nothing for any other node.
func Entries(n *Node) iter.Seq2[*Node, *Node] {
	return func(yield func(key, value *Node) bool) {
		if !IsMap(n) {
			return
		}
		for i := 0; i+1 < len(n.Content); i += 2 {
			if !yield(n.Content[i], n.Content[i+1]) {
				return
			}
		}
	}
}

// Get returns the value of a key, or nil when n is not a map that has it.
func Get(n *Node, name string) *Node {
	for key, value := range Entries(n) {
		if key.Value == name {
			return value
		}
	}
	return nil
}

// Describe says what n is, for an error.
func Describe(n *Node) string {
	switch {
	case IsMap(n):
		return "a map"
	case IsList(n):
		return "a list"
	case IsNull(n):
		return "empty"
	default:
		return strconv.Quote(string([]rune(n.Value)[:min(60, len([]rune(n.Value)))]))
	}
}

// WantMap returns an error unless n is a map or null. The example shows the right form.
func WantMap(n *Node, what, example string) error {
	if IsMap(n) || IsNull(n) {
		return nil
	}
	return report.Errorf(n.Line, "write it like "+example, "%s must be a map, but is %s", what, Describe(n))
}

// Items returns the items of a list, or none for null. The example shows the right form.
func Items(n *Node, what, example string) ([]*Node, error) {
	switch {
	case IsList(n):
		return n.Content, nil
	case IsNull(n):
		return nil, nil
	default:
		return nil, report.Errorf(n.Line, "write it like "+example, "%s must be a list, but is %s", what, Describe(n))
	}
}

var rangeForm = regexp.MustCompile(`^\s*([-+]?\d+)\s*\.\.\s*([-+]?\d+)\s*$`)

// Range reads a scalar such as 1..9. It returns nil, and no error, for any other node.
func Range(n *Node) (*problem.Domain, error) {
	ends := rangeForm.FindStringSubmatch(n.Value)
	if ends == nil {
		return nil, nil
	}
	lo, loErr := strconv.ParseInt(ends[1], 10, 64)
	hi, hiErr := strconv.ParseInt(ends[2], 10, 64)
	if loErr != nil || hiErr != nil {
		return nil, report.Errorf(n.Line, "", "the range %.60s goes past the limit of ±%d", n.Value, int64(problem.MaxInt))
	}
	d, err := problem.Range(lo, hi)
	if err != nil {
		return nil, report.Errorf(n.Line, "use a smaller range", "%v", err)
	}
	return d, nil
}

// Shift adds to the line of every node of a tree. The number must be more than any line in it, so that
// a node that an alias shares is seen to have moved.
func Shift(n *Node, lines int) {
	if n.Line <= lines {
		n.Line += lines
		for _, child := range n.Content {
			Shift(child, lines)
		}
	}
}

// Scalar returns a node for text that has been worked out. With quoted it is a string, however it is spelled.
func Scalar(line int, text string, quoted bool) *Node {
	n := &Node{Kind: yaml.ScalarNode, Line: line, Value: text}
	if quoted {
		n.Style = yaml.DoubleQuotedStyle
	}
	return n
}

// List returns a node for a list that has been worked out.
func List(line int, items ...*Node) *Node {
	return &Node{Kind: yaml.SequenceNode, Line: line, Content: items}
}
