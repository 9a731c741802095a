package claims

import (
	"fmt"
	"strings"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// Words says conditions in a problem's own terms.
type Words struct {
	Directory *problem.Directory
	// Labels come from [Labels]. A constraint goes by its number if it has none, or if Knows turns it down.
	Labels []string
	Knows  func(constraint int32) bool
	// Speaker is the name of the agent, if any, whose subtotals are "its".
	Speaker string
	// Objective gives the units of cost terms.
	Objective problem.Objective
}

// Labels returns, by number, where each shared constraint is: `in "cover"`, "on line 12", or nothing.
// The problem may be nil.
func Labels(p *problem.Problem) (labels []string) {
	if p == nil {
		return nil
	}
	uses := map[string]int{}
	for _, c := range p.Constraints {
		label := ""
		switch {
		case c.Private:
			continue
		case c.Name != "":
			label = fmt.Sprintf("in %q", c.Name)
		case c.Line > 0:
			label = fmt.Sprint("on line ", c.Line)
		}
		labels = append(labels, label)
		uses[label]++
	}
	for i, label := range labels {
		if label != "" && uses[label] > 1 {
			labels[i] += fmt.Sprintf(" (shared constraint %d)", i+1)
		}
	}
	return labels
}

// Rest says a [wire.Rest] bound, as in "5 on line 12".
func (w Words) Rest(b wire.Bound) string { return amount(b.Lo, b.Hi) + " " + w.place(b.Term) }

// place says in which sum a subtotal is, as in "on line 12".
func (w Words) place(t wire.Term) string {
	place := fmt.Sprint("in shared constraint ", int64(t.Index)+1)
	if int(t.Index) < len(w.Labels) && w.Labels[t.Index] != "" && w.Knows(t.Index) {
		place = w.Labels[t.Index]
	}
	if t.Sum > 1 {
		place += fmt.Sprint(", comparison ", t.Sum)
	}
	return place
}

// name gives a term, and its domain if it is a variable with strings.
func (w Words) name(t wire.Term) (string, *problem.Domain) {
	if t.IsCost() {
		return w.cost(t), nil
	}
	id, isVariable := t.Variable()
	if !isVariable && w.Directory.Agents[t.Agent] == w.Speaker {
		return "its subtotal " + w.place(t), nil
	} else if !isVariable {
		return w.Directory.Agents[t.Agent] + "'s subtotal " + w.place(t), nil
	}
	x, declared := w.Directory.Lookup(id)
	if !declared {
		return "an undeclared variable", nil
	}
	name := x.Name
	if x.Copy {
		name += "@" + w.Directory.Agents[id.Agent]
	}
	if x.Domain.HasText() {
		return name, x.Domain
	}
	return name, nil
}

// Condition says a condition as in "x in 3..9", "x - y >= 2" or "north's subtotal on line 12 at 3 or more".
func (w Words) Condition(c wire.Condition) string {
	if len(c.Sum) == 1 && c.Sum[0].Factor < 0 {
		c = wire.Condition{Sum: []wire.Summand{{Factor: -c.Sum[0].Factor, Term: c.Sum[0].Term}}, Lo: -c.Hi, Hi: -c.Lo}
	}
	number := func(n int64) string { return fmt.Sprint(n) }
	if len(c.Sum) == 1 && c.Sum[0].Factor == 1 {
		name, texts := w.name(c.Sum[0].Term)
		switch {
		case c.Sum[0].Term.Sum != 0:
			return name + " at " + amount(c.Lo, c.Hi)
		case texts != nil:
			return name + among(texts, c)
		}
		id, _ := c.Sum[0].Term.Variable()
		if x, declared := w.Directory.Lookup(id); declared {
			number = func(n int64) string { return x.Domain.Show(problem.Int(n)).Quoted() }
		}
	}
	var text strings.Builder
	for i, s := range c.Sum {
		switch {
		case i > 0 && s.Factor < 0:
			text.WriteString(" - ")
		case i > 0:
			text.WriteString(" + ")
		case s.Factor < 0:
			text.WriteString("-")
		}
		if size := max(s.Factor, -s.Factor); size != 1 {
			fmt.Fprintf(&text, "%d*", size)
		}
		switch name, texts := w.name(s.Term); {
		case s.Term.Sum != 0:
			text.WriteString("[" + name + "]")
		case texts != nil:
			text.WriteString("[the index of " + name + "]")
		default:
			text.WriteString(name)
		}
	}
	if len(c.Sum) == 0 {
		text.WriteString("0")
	}
	switch {
	case c.Lo == c.Hi:
		fmt.Fprint(&text, " = ", number(c.Lo))
	case c.Lo == -wire.Open && c.Hi == wire.Open:
		text.WriteString(" at any value")
	case c.Lo == -wire.Open:
		fmt.Fprint(&text, " <= ", number(c.Hi))
	case c.Hi == wire.Open:
		fmt.Fprint(&text, " >= ", number(c.Lo))
	default:
		fmt.Fprintf(&text, " in %s..%s", number(c.Lo), number(c.Hi))
	}
	return text.String()
}

// among gives the values that a range of indices stands for.
func among(d *problem.Domain, c wire.Condition) string {
	const mostListed = 6
	first, last := max(c.Lo, 0), min(c.Hi, int64(d.Len()-1))
	if first == last {
		return " = " + d.At(int32(first)).Quoted()
	}
	var values []string
	for v := first; v <= last; v++ {
		if len(values) == mostListed-1 && v < last {
			values, v = append(values, "..."), last
		}
		values = append(values, d.At(int32(v)).Quoted())
	}
	return " in {" + strings.Join(values, ", ") + "}"
}

// amount says a range as in "3", "3 or more" or "3 to 5".
func amount(lo, hi int64) string {
	switch {
	case lo == hi:
		return fmt.Sprint(lo)
	case lo == -wire.Open && hi == wire.Open:
		return "any amount"
	case lo == -wire.Open:
		return fmt.Sprint(hi, " or less")
	case hi == wire.Open:
		return fmt.Sprint(lo, " or more")
	default:
		return fmt.Sprint(lo, " to ", hi)
	}
}

// Conditions says each condition of a cut.
func (w Words) Conditions(cut wire.Cut) []string {
	texts := make([]string, len(cut))
	for i, c := range cut {
		texts[i] = w.Condition(c)
	}
	return texts
}

// Together joins the conditions of a cut, as in "a together with b and c".
func Together(conditions []string) string {
	switch len(conditions) {
	case 0:
		return "any values"
	case 1:
		return conditions[0]
	default:
		return conditions[0] + " together with " + strings.Join(conditions[1:], " and ")
	}
}
