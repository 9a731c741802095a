package xcsp

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

const (
	maxElements   = 3_000_000
	maxAttributes = 8_000_000
	maxCells      = 30_000_000 // in the file's tables
	maxNesting    = 200        // of elements
)

// An element is a node of the document.
type element struct {
	*label
	line       int
	text       string // without blanks at the ends
	attributes []attribute
	children   []*element
}

type attribute struct {
	*label
	value string
}

// A label is the name of an element or an attribute: in lower case, and as the file spells it.
type label struct{ tag, spelled string }

func (e *element) String() string { return fmt.Sprintf("<%.80s>", e.spelled) }

// An openElement gathers its text until its end tag comes.
type openElement struct {
	*element
	text []byte
}

type xmlParser struct {
	root   *element
	open   []openElement
	labels map[string]*label
}

func parseXML(data []byte) *element {
	checkSize(data)
	// The declaration says nothing that matters here, and the decoder refuses some true ones.
	body := bytes.TrimLeft(data, "\ufeff \t\r\n")
	if bytes.EqualFold(body[:min(5, len(body))], []byte("<?xml")) {
		if _, rest, closed := bytes.Cut(body, []byte("?>")); closed {
			body = rest
		}
	}
	skipped := bytes.Count(data[:len(data)-len(body)], []byte("\n"))
	decoder := xml.NewDecoder(bytes.NewReader(body))
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	p := &xmlParser{labels: map[string]*label{}}
	for {
		line, _ := decoder.InputPos()
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) {
			return p.finish()
		}
		if err != nil {
			cause := err.Error()
			if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
				line, cause = syntax.Line, syntax.Msg
			}
			fail(skipped+line, "mend the markup", "the XML is malformed: %.200q", cause)
		}
		switch token := token.(type) {
		case xml.StartElement:
			p.start(token, skipped+line)
		case xml.EndElement:
			p.end(token.Name.Local, skipped+line)
		case xml.CharData:
			p.characters(token, skipped+line)
		}
	}
}

// checkSize refuses, before any memory is spent on it, a file with far too much markup or data.
func checkSize(data []byte) {
	tags, quotes, cells := 0, 0, 0
	for piece := range bytes.SplitSeq(data, []byte("<")) {
		if len(piece) == 0 || piece[0] == '/' || piece[0] == '!' {
			continue
		}
		n := bytes.Count(piece, []byte(`"`)) + bytes.Count(piece, []byte("'"))
		if tags, quotes = tags+1, quotes+n; tags > maxElements || quotes > 2*maxAttributes || n > 2*maxAttributes/100 {
			fail(0, "split the problem", "the file is past the limit of %d elements or %d attributes, or has one huge tag", maxElements, maxAttributes)
		}
		if isTable(piece) {
			if cells += countCells(piece[bytes.IndexByte(piece, '>')+1:]); cells > maxCells {
				fail(0, "share tables in a group, or state them as expressions", "the tables have more than the limit of %d values", maxCells)
			}
		}
	}
}

func isTable(tag []byte) bool {
	const longest = len("conflicts")
	start := string(bytes.ToLower(tag[:min(len(tag), longest)]))
	return strings.HasPrefix(start, "relation") || strings.HasPrefix(start, "supports") || start == "conflicts"
}

// countCells counts the words of a table in either version's notation.
func countCells[T string | []byte](text T) int {
	cells, inWord := 0, false
	for i := range len(text) {
		c := text[i]
		word := c > ',' && c != '|' || c == '*'
		if word && !inWord {
			cells++
		}
		inWord = word
	}
	return cells
}

func (p *xmlParser) label(spelled string) *label {
	l := p.labels[spelled]
	if l == nil {
		if l = (&label{strings.ToLower(spelled), spelled}); len(p.labels) < 1000 {
			p.labels[spelled] = l
		}
	}
	return l
}

func (p *xmlParser) start(token xml.StartElement, line int) {
	if len(p.open) == maxNesting {
		fail(line, "flatten them", "elements are nested deeper than the limit of %d", maxNesting)
	}
	const most = 100
	if len(token.Attr) > most {
		fail(line, "remove some", "an element has more than the limit of %d attributes", most)
	}
	e := &element{label: p.label(token.Name.Local), line: line, attributes: make([]attribute, 0, len(token.Attr))}
	for _, a := range token.Attr {
		name := p.label(a.Name.Local)
		if a.Name.Space == "xmlns" || name.tag == "xmlns" || strings.HasSuffix(name.tag, "schemalocation") {
			continue
		}
		if e.has(name.tag) {
			fail(line, "remove one", "%s has the attribute %.80q twice", e, name.spelled)
		}
		e.attributes = append(e.attributes, attribute{name, strings.TrimSpace(a.Value)})
	}
	switch {
	case len(p.open) > 0:
		parent := &p.open[len(p.open)-1]
		parent.children = append(parent.children, e)
		if parent.tag == "parameters" { // XCSP 2.1 puts atoms such as <le/> in the midst of text
			parent.text = fmt.Appendf(parent.text, " <%s/> ", e.tag)
		}
	case p.root != nil:
		fail(line, "keep one instance in a file", "%s follows the end of the instance", e)
	default:
		p.root = e
	}
	p.open = append(p.open, openElement{element: e})
}

func (p *xmlParser) end(name string, line int) {
	if len(p.open) == 0 {
		fail(line, "remove it", "the XML is malformed: </%.80s> closes nothing", name)
	}
	last := p.open[len(p.open)-1]
	if !strings.EqualFold(last.spelled, name) {
		fail(line, "mend the markup", "the XML is malformed: </%.80s> closes %s of line %d", name, last.element, last.line)
	}
	last.element.text = string(bytes.TrimSpace(last.text))
	p.open = p.open[:len(p.open)-1]
}

func (p *xmlParser) characters(text []byte, line int) {
	blank := len(bytes.TrimSpace(text)) == 0
	if len(p.open) == 0 {
		if !blank {
			fail(line, "remove it", "the text %.40q is outside the instance", bytes.TrimSpace(text))
		}
		return
	}
	if last := &p.open[len(p.open)-1]; !blank || len(last.text) > 0 {
		last.text = append(last.text, text...)
	}
}

func (p *xmlParser) finish() *element {
	if n := len(p.open); n > 0 {
		fail(p.open[n-1].line, "the file may have been cut short", "%s is never closed", p.open[n-1].element)
	}
	if p.root == nil {
		fail(0, "an XCSP file starts with <instance>", "the file has no elements")
	}
	return p.root
}

func (e *element) has(name string) bool {
	return slices.ContainsFunc(e.attributes, func(a attribute) bool { return a.tag == name })
}

// get returns an attribute's value, or "" when it is absent.
func (e *element) get(name string) string {
	for _, a := range e.attributes {
		if a.tag == name {
			return a.value
		}
	}
	return ""
}

func (e *element) keyword(name string) string { return strings.ToLower(e.get(name)) }

func (e *element) need(name string) string {
	value := e.get(name)
	if value == "" {
		fail(e.line, "add it", "%s lacks the attribute %q", e, name)
	}
	return value
}

func (e *element) flag(name string, otherwise bool) bool {
	switch e.keyword(name) {
	case "":
		return otherwise
	case "true", "1":
		return true
	case "false", "0":
	default:
		fail(e.line, "write true or false", "%s has %s=%.40q", e, name, e.get(name))
	}
	return false
}

func (e *element) integer(name string, otherwise int64) int64 {
	if !e.has(name) {
		return otherwise
	}
	n, ok := parseInt(e.line, e.get(name))
	if !ok {
		fail(e.line, "write an integer", "%s has %s=%.40q", e, name, e.get(name))
	}
	return n
}

func (e *element) all(tag string) []*element {
	var found []*element
	for _, child := range e.children {
		if child.tag == tag {
			found = append(found, child)
		}
	}
	return found
}

// child returns the only child with a tag, or nil.
func (e *element) child(tag string) *element {
	var found *element
	for _, child := range e.children {
		if child.tag == tag {
			if found != nil {
				fail(child.line, "keep one", "%s has a second %s", e, child)
			}
			found = child
		}
	}
	return found
}

func (e *element) needChild(tag string) *element {
	child := e.child(tag)
	if child == nil {
		fail(e.line, "add it", "%s lacks <%s>", e, tag)
	}
	return child
}

// holdsOnly refuses children with other tags, and text unless there are no tags.
func (e *element) holdsOnly(tags ...string) {
	for _, child := range e.children {
		if !slices.Contains(tags, child.tag) {
			child.unsupportedIn(e)
		}
	}
	if len(tags) > 0 {
		e.holdsNoText()
	}
}

func (e *element) holdsNoText() {
	if e.text != "" {
		fail(e.line, "remove it, or put it in the right element", "%s holds the stray text %.40q", e, e.text)
	}
}

const restate = "restate it with the constructs that the XCSP page of the manual lists"

func (e *element) unsupportedIn(parent *element) {
	fail(e.line, restate, "%s in %s is not supported", e, parent)
}
