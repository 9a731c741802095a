package report

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/parley-csp/parley/internal/claims"
	"github.com/parley-csp/parley/internal/words"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// The most characters of a name and of any other text, and the most items of a list in a sentence.
const (
	longestName = problem.MaxNameBytes
	longestText = 480
	longestList = 8
)

// tidy cuts users' text short, and spells out the characters that would hide or reorder what is around it.
func tidy(text string, longest int) string {
	var shown strings.Builder
	for _, r := range text {
		if longest--; longest < 0 {
			return shown.String() + "…"
		}
		if unicode.IsControl(r) || r >= 0x600 && unicode.Is(unicode.Bidi_Control, r) {
			shown.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			shown.WriteRune(r)
		}
	}
	return shown.String()
}

// listed writes "a, b and c", or the first few and a count of the rest.
func listed[T any](items []T, show func(T) string) string {
	return listedUpTo(longestList, items, show)
}

func listedUpTo[T any](longest int, items []T, show func(T) string) string {
	var shown []string
	for _, item := range items[:min(len(items), longest)] {
		shown = append(shown, show(item))
	}
	if more := len(items) - len(shown); more > 0 {
		shown = append(shown, words.Grouped(more)+" more")
	}
	if last := len(shown) - 1; last > 0 {
		return strings.Join(shown[:last], ", ") + " and " + shown[last]
	}
	return strings.Join(shown, "")
}

// A narrator puts messages into words.
type narrator struct {
	*problem.Directory
	terms claims.Words
}

// say tells what a message claims, going by the types and roles of its fields. It does not name the
// receiver, so that a message to many is one text.
func (n narrator) say(from problem.AgentID, kind *wire.Kind, content *wire.Content) string {
	var sentences []string
	add := func(format string, args ...any) {
		subject := "It"
		if len(sentences) == 0 {
			subject = n.Agents[from]
		}
		sentences = append(sentences, subject+" "+fmt.Sprintf(format, args...)+".")
	}
	switch kind.Session {
	case wire.Invites:
		add("offers to mediate")
	case wire.Joins:
		add("joins the session")
	case wire.Declines:
		add("stays out of the session")
	case wire.Releases:
		add("ends its session")
	}
	values := map[wire.Role][]problem.Literal{}
	var named []string
	terms := interfaceClaims{bounds: map[wire.Role][]wire.Bound{}}
	for d := range content.All() {
		terms.add(d, from)
		switch {
		case d.Part != nil && len(d.Part.Costs) > 0:
			add("hands over all that %s knows: the allowed values of %s, %s and %s", n.Agents[d.Part.Agent],
				words.Counted(d.Part.Own(), "variable"), words.Counted(len(d.Part.Constraints), "constraint"), words.Counted(len(d.Part.Costs), "cost"))
		case d.Part != nil:
			add("hands over all that %s knows: the allowed values of %s, and %s",
				n.Agents[d.Part.Agent], words.Counted(d.Part.Own(), "variable"), words.Counted(len(d.Part.Constraints), "constraint"))
		case d.Role != wire.Nogood:
			values[d.Role] = append(values[d.Role], d.Values...)
		case len(d.Values) == 0:
			add("has found that there is no plan")
		case len(d.Values) == 1:
			add("has found that no plan has %s", n.literal(d.Values[0]))
		default:
			add("has found that no plan has %s together", listed(d.Values, n.literal))
		}
		for _, id := range d.Agents {
			if id != from {
				named = append(named, n.Agents[id])
			}
		}
		for _, id := range d.Vars {
			named = append(named, n.variable(id))
		}
	}
	relayed := "passes on %s"
	if kind.Session == wire.Releases {
		relayed = "has settled on %s"
	}
	n.terms.Speaker = n.Agents[from]
	for _, clause := range terms.clauses(n.terms) {
		add("%s", clause)
	}
	for _, clause := range []struct {
		role   wire.Role
		format string
	}{{wire.Own, "has chosen %s"}, {wire.Relayed, relayed}, {wire.Possible, "mentions %s as possible"}} {
		if len(values[clause.role]) > 0 {
			add(clause.format, listed(values[clause.role], n.literal))
		}
	}
	for _, clause := range n.figures(content) {
		add("%s", clause)
	}
	if len(sentences) == 0 && kind.Reveals != "" {
		add("reveals %s", strings.NewReplacer("the sender's", "its", "the sender", "it").Replace(kind.Reveals))
	} else if len(sentences) == 0 {
		add("sends %q", kind.Name)
	}
	if len(named) > 0 {
		add("names %s", listed(distinct(named), func(name string) string { return name }))
	}
	return strings.Join(sentences, " ")
}

// figures says a message's fields of costs without a subject.
func (n narrator) figures(content *wire.Content) (clauses []string) {
	var own, totals []string
	for f := range claims.AllFigures(content) {
		lo, hi, infinite := f.Extent()
		if text := fmt.Sprintf("%q at %s", f.Name, claims.Numbers(len(f.Costs), lo, hi, infinite)); f.Role == wire.Own {
			own = append(own, text)
		} else {
			totals = append(totals, text)
		}
	}
	const most = 4
	unit := claims.Unit(n.terms.Objective)
	if own != nil {
		clauses = append(clauses, "gives, from its own costs"+unit+", "+listedUpTo(most, own, strings.Clone))
	}
	if totals != nil {
		clauses = append(clauses, "gives, from its own and others’ costs"+unit+", "+listedUpTo(most, totals, strings.Clone))
	}
	return clauses
}

func distinct(names []string) (once []string) {
	seen := map[string]bool{}
	for _, name := range names {
		if !seen[name] {
			seen[name], once = true, append(once, name)
		}
	}
	return once
}

func (n narrator) variable(id problem.VarID) string {
	switch x, declared := n.Lookup(id); {
	case !declared:
		return "an undeclared variable"
	case x.Copy:
		return n.Agents[id.Agent] + "’s copy of " + x.Name
	default:
		return x.Name
	}
}

// literal takes a declared value: the leak analysis has refused a run with any other.
func (n narrator) literal(l problem.Literal) string {
	x, _ := n.Lookup(l.Var)
	return n.variable(l.Var) + " = " + x.Domain.Shown(l.Value).String()
}
