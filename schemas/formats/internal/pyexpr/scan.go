// Package pyexpr reads and prints expressions that are written as in Python. Nothing is executed.
//
// A [Reader] scans text into tokens and resolves the variables. Starlark's parser supplies the
// grammar, and its tree is lowered to a [Term], in which local names, loops and comprehensions are
// gone. A [Template] may also name arrays, tables and domains. [Compile] turns a term into a [problem.Expr], and [Print] turns that back into text.
package pyexpr

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/problem"
)

type tokenKind uint8

const (
	symbolToken   tokenKind = iota // an operator, a bracket or a keyword
	nameToken                      // a function, a local name, or a mistake
	variableToken                  // a variable of the problem
	numberToken
	stringToken // text is the decoded string
	breakToken  // the end of a line outside brackets; text is the next line's indentation
)

type token struct {
	text     string
	position int32 // in the scope, for a variableToken
	kind     tokenKind
}

func (t token) is(symbol string) bool { return t.kind == symbolToken && t.text == symbol }

var keywords = map[string]bool{
	"and": true, "or": true, "not": true, "in": true, "is": true, "if": true, "else": true, "elif": true,
	"for": true, "while": true, "return": true, "import": true, "pass": true, "def": true, "lambda": true,
	"break": true, "continue": true, "True": true, "False": true, "None": true,
}

// A Reader reads the expressions of one file, one constraint at a time.
type Reader struct {
	// Times allows the functions of a time, such as [OpWeekday].
	Times bool
	// Context is needed for templates.
	Context Context
	// Private names a private table on which something unrolled has depended. The context sets it when one is
	// read, and an index that came from one sets it again.
	Private string

	variables   map[string]int
	positions   []int32 // by variable: 1 more than its position in scope, or 0
	scope       []int
	shape       []byte
	tokens      []token
	budget      int // the operators and operands that the file may still unfold into
	steps, kept int // against maxSteps and maxKept

	scopeBefore, shapeBefore int // their lengths before the last scan

	declared []problem.Variable
	arrays   map[string]*Term // made from declared when first needed
	reserved map[string]bool
	locals   map[string]*Term // the indices of the loops that are running
	indices  []string         // their names, outermost first
	unrolls  bool             // the file has a template
}

// Comprehensions and repeated operands let short text stand for a large tree. A file gets a fixed
// allowance and more for each byte of expression, so that the work stays in step with its size.
const (
	fixedBudget   = 2_000_000
	budgetPerByte = 20
)

// Limits that keep the memory for expressions within bounds, however large the file is.
const (
	maxTokens = 1_000_000 // in one expression
	maxSteps  = 4_000_000 // to unfold one expression
	maxKept   = 3_000_000 // operators and operands in all the expressions that differ in shape
)

func tooLarge(limit int, what string) error {
	return report.Errorf(0, "use tables, or shorter expressions that differ only in their variables", "the expressions pass the limit of %d %s", limit, what)
}

// NewReader returns a reader for a problem whose variables have the given indices, from 0 up.
func NewReader(variables map[string]int) *Reader {
	return &Reader{variables: variables, reserved: map[string]bool{}, budget: fixedBudget}
}

// Begin starts a constraint, with an empty scope and shape.
func (r *Reader) Begin() {
	for _, x := range r.scope {
		r.positions[x] = 0
	}
	r.scope, r.shape = r.scope[:0], r.shape[:0]
}

// Position returns the position of variable x in the scope, adding it if it is new.
func (r *Reader) Position(x int) int {
	if x >= len(r.positions) {
		r.positions = append(r.positions, make([]int32, len(r.variables)-len(r.positions))...)
	}
	if r.positions[x] == 0 {
		r.scope = append(r.scope, x)
		r.positions[x] = int32(len(r.scope))
	}
	return int(r.positions[x] - 1)
}

// Scope returns the variables met since Begin. The slice is valid until the next Begin.
func (r *Reader) Scope() []int { return r.scope }

// Shape is equal for constraints whose text differs only in spacing and in the variables' names.
// The slice is valid until the next Begin.
func (r *Reader) Shape() []byte { return r.shape }

// Spend charges the file for n operators and operands.
func (r *Reader) Spend(n int) error {
	if r.budget -= n; r.budget < 0 && r.unrolls {
		return report.Errorf(0, "plan a shorter period, or go through a table's rows once in place of searching it for each cell",
			"the file unrolls past the limit of %d steps", fixedBudget+unrollBudget)
	} else if r.budget < 0 {
		return report.Errorf(0, "use shorter ranges and fewer nested comparisons",
			"the expressions unfold past the limit of %d operators and operands, plus %d for each byte of their text", fixedBudget, budgetPerByte)
	}
	return nil
}

// Variable stands for scanning the name of variable x, whatever its spelling, and returns its position.
func (r *Reader) Variable(x int) int {
	if !r.Looping() {
		r.budget += budgetPerByte
	}
	position := r.Position(x)
	r.note(token{kind: variableToken, position: int32(position)})
	r.shape = append(r.shape, ';') // or [x, -1] would have the shape of [x - 1]
	return position
}

// Scan adds the text's variables to the scope and its tokens to the shape. It keeps the tokens for
// [Reader.Expression] or [Reader.Function], which a caller that knows the shape need not call.
func (r *Reader) Scan(text string) error {
	r.budget += budgetPerByte * len(text)
	r.steps, r.scopeBefore, r.shapeBefore = 0, len(r.scope), len(r.shape)
	var err error
	if r.tokens, err = r.tokenize(r.tokens[:0], text, false); err != nil {
		return err
	}
	for i := range r.tokens {
		if t := &r.tokens[i]; t.kind == variableToken {
			t.position = int32(r.Position(int(t.position)))
		}
		r.note(r.tokens[i])
	}
	r.shape = append(r.shape, ';')
	return nil
}

// tokenize appends the text's tokens, in which a variable's position is its index in the problem.
func (r *Reader) tokenize(tokens []token, text string, template bool) ([]token, error) {
	depth := 0
	for text = strings.TrimSpace(text); text != ""; {
		c, size := utf8.DecodeRuneInString(text)
		switch {
		case c == '#':
			comment, _, _ := strings.Cut(text, "\n")
			text = text[len(comment):]
		case c == '\n' && depth == 0:
			rest := strings.TrimLeft(text[1:], " \t")
			tokens = append(tokens, token{kind: breakToken, text: text[1 : len(text)-len(rest)]})
			text = rest
		case unicode.IsSpace(c):
			text = text[size:]
		case strings.HasPrefix(text, "\\\n"):
			text = text[2:]
		default:
			t, rest, err := r.next(text, template)
			if err != nil {
				return tokens, err
			}
			if depth += t.nesting(); depth > 2*problem.MaxDepth { // element(i, [...]) takes two for a level
				return tokens, tooDeep()
			}
			tokens, text = append(tokens, t), rest
		}
		if len(tokens) > maxTokens {
			return tokens, tooLarge(maxTokens, "names, numbers and signs in one of them")
		}
	}
	return tokens, nil
}

// IsString reports whether the text that was last scanned is one string literal.
func (r *Reader) IsString() bool { return len(r.tokens) == 1 && r.tokens[0].kind == stringToken }

func tooDeep() error {
	return report.Errorf(0, "split it into several constraints", "the expression is nested deeper than the limit of %d", problem.MaxDepth)
}

// nesting is 1 for an opening bracket and -1 for a closing one.
func (t token) nesting() int {
	if t.kind == symbolToken {
		switch t.text {
		case "(", "[", "{":
			return 1
		case ")", "]", "}":
			return -1
		}
	}
	return 0
}

func (r *Reader) note(t token) {
	r.shape = append(r.shape, byte(t.kind))
	if t.kind == variableToken {
		r.shape = strconv.AppendInt(r.shape, int64(t.position), 10)
		return
	}
	r.shape = append(append(strconv.AppendInt(r.shape, int64(len(t.text)), 10), ':'), t.text...)
}

var longSymbols = []string{"==", "!=", "<=", ">=", "//", "**", "+=", "-=", "*=", "/="}

// foreignSymbols are what people bring from other languages and from word processors.
var foreignSymbols = []struct{ typed, fix string }{
	{"&", "write and"}, {"|", "write or"}, {"!", "write not, or != to compare"}, {"<>", "write !="},
	{"^", "write ** for a power"}, {"=>", "write >= to compare, or: not a or b"}, {"=<", "write <="},
	{"≠", "write !="}, {"≤", "write <="}, {"≥", "write >="}, {"−", "write -"}, {"–", "write -"},
	{"“", `write straight quotes: "`}, {"”", `write straight quotes: "`}, {"‘", "write straight quotes: '"}, {"’", "write straight quotes: '"},
}

// next reads the token that starts text.
func (r *Reader) next(text string, template bool) (token, string, error) {
	c, size := utf8.DecodeRuneInString(text)
	switch {
	case startsName(c):
		return r.name(text, template)
	case isDigit(text[0]) || c == '.' && len(text) > 1 && isDigit(text[1]):
		end := numberEnd(text)
		return token{kind: numberToken, text: text[:end]}, text[end:], nil
	case c == '"' || c == '\'':
		s, rest, err := unquote(text)
		return token{kind: stringToken, text: s}, rest, err
	}
	for _, symbol := range longSymbols {
		if strings.HasPrefix(text, symbol) {
			return token{text: symbol}, text[2:], nil
		}
	}
	for _, foreign := range foreignSymbols {
		if text[0] == foreign.typed[0] && strings.HasPrefix(text, foreign.typed) {
			return token{}, "", report.Errorf(0, foreign.fix, "%q is not an operator here", foreign.typed)
		}
	}
	if !strings.ContainsRune("()[]{}+-*/%<>=,:;.", c) {
		return token{}, "", report.Errorf(0, `write a variable with such a name as var("NAME")`, "unexpected character %q", text[:size])
	}
	return token{text: text[:1]}, text[1:], nil
}

func (r *Reader) name(text string, template bool) (token, string, error) {
	end := wordEnd(text, 0)
	word, rest := text[:end], text[end:]
	if keywords[word] {
		return token{text: word}, rest, nil
	}
	if arguments, called := strings.CutPrefix(strings.TrimLeft(rest, " "), "("); called {
		if word == "var" {
			return r.quotedName(strings.TrimSpace(arguments))
		}
		return token{kind: nameToken, text: word}, rest, nil
	}
	// Other formats have names such as x[2][3] and X1.1. The longest declared one wins.
	x, declared := r.variables[word]
	if !declared && (r.reserved[word] || template && r.array(word) != nil) {
		return token{kind: nameToken, text: word}, rest, nil
	}
	for longer, suffixes := end, 0; suffixes < mostSuffixes; suffixes++ {
		if longer = suffixEnd(text, longer); longer < 0 {
			break
		}
		if y, ok := r.variables[text[:longer]]; ok {
			x, declared, end = y, true, longer
		}
	}
	if !declared {
		return token{kind: nameToken, text: word}, rest, nil
	}
	return token{kind: variableToken, text: text[:end], position: int32(x)}, text[end:], nil
}

const mostSuffixes = 16

// quotedName reads what follows "var(".
func (r *Reader) quotedName(text string) (token, string, error) {
	if text != "" && (text[0] == '"' || text[0] == '\'') {
		name, rest, err := unquote(text)
		if err != nil {
			return token{}, "", err
		}
		if rest, closed := strings.CutPrefix(strings.TrimSpace(rest), ")"); closed {
			x, declared := r.variables[name]
			if !declared {
				return token{}, "", &UnknownNameError{Name: name}
			}
			return token{kind: variableToken, text: name, position: int32(x)}, rest, nil
		}
	}
	return token{}, "", report.Errorf(0, `write var("NAME")`, "var takes one quoted name")
}

// An UnknownNameError is a name that is not a variable. The caller knows what to suggest.
type UnknownNameError struct {
	Name string
}

func (e *UnknownNameError) Error() string { return "unknown variable " + strconv.Quote(e.Name) }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func startsName(c rune) bool { return c == '_' || unicode.IsLetter(c) }

func wordEnd(text string, from int) int {
	for i, c := range text[from:] {
		if !startsName(c) && !unicode.IsDigit(c) && !unicode.IsMark(c) {
			return from + i
		}
	}
	return len(text)
}

// suffixEnd returns the end of the [12] or .word at from, or -1 when there is none.
func suffixEnd(text string, from int) int {
	if from == len(text) || text[from] != '.' && text[from] != '[' {
		return -1
	}
	switch end := wordEnd(text, from+1); {
	case end == from+1:
		return -1
	case text[from] == '.':
		return end
	case end < len(text) && text[end] == ']':
		return end + 1
	default:
		return -1
	}
}

func numberEnd(text string) int {
	end := wordEnd(text, 0)
	if strings.HasPrefix(text[end:], "..") { // a range, such as 1..7
		return wordEnd(text, end+2)
	}
	if end < len(text) && text[end] == '.' {
		end = wordEnd(text, end+1)
	}
	if exponent := text[end-1]|0x20 == 'e' && !strings.ContainsAny(text[:end], "xX"); exponent && end < len(text) && (text[end] == '+' || text[end] == '-') {
		end = wordEnd(text, end+1)
	}
	return end
}

// unquote reads the string literal that starts text.
func unquote(text string) (s, rest string, err error) {
	quote := text[:1]
	if triple := strings.Repeat(quote, 3); strings.HasPrefix(text, triple) {
		quote = triple
	}
	var decoded strings.Builder
	for rest = text[len(quote):]; !strings.HasPrefix(rest, quote); {
		switch {
		case rest == "" || rest[0] == '\n' && len(quote) == 1:
			return "", "", report.Errorf(0, "add the closing "+quote, "the string %.40q never ends", text)
		case strings.HasPrefix(rest, `\'`) || strings.HasPrefix(rest, `\"`):
			decoded.WriteByte(rest[1])
			rest = rest[2:]
		default:
			c, _, tail, err := strconv.UnquoteChar(rest, 0)
			if err != nil { // as in Python, an unknown escape keeps its backslash
				c, tail = '\\', rest[1:]
			}
			decoded.WriteRune(c)
			rest = tail
		}
	}
	return decoded.String(), rest[len(quote):], nil
}
