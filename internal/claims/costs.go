package claims

import (
	"fmt"
	"iter"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// Figures are the numbers of one field of costs, or of a table, with the fields that stand beside it in a message
// or in an item of a list.
type Figures struct {
	*wire.Datum
	beside []wire.Datum
}

// AllFigures yields each field of a message that has a cost.
func AllFigures(content *wire.Content) iter.Seq[Figures] {
	return func(yield func(Figures) bool) { eachFigures(content, yield) }
}

func eachFigures(content *wire.Content, yield func(Figures) bool) bool {
	for i := range content.Data {
		d := &content.Data[i]
		if len(d.Costs) > 0 && !yield(Figures{d, content.Data}) {
			return false
		}
		for j := range d.Items {
			if !eachFigures(&d.Items[j], yield) {
				return false
			}
		}
	}
	return true
}

// Extent returns the least and the greatest finite number, and how many are infinite.
func (f Figures) Extent() (lo, hi int64, infinite int) {
	lo, hi = wire.Infinite, -wire.Infinite
	for _, cost := range f.Costs {
		if cost == wire.Infinite {
			infinite++
		} else {
			lo, hi = min(lo, cost), max(hi, cost)
		}
	}
	return lo, hi, infinite
}

// Variables returns those that are named beside the numbers.
func (f Figures) Variables() (variables []problem.VarID) {
	for i := range f.beside {
		variables = append(append(variables, f.beside[i].Vars...), f.beside[i].Tuples.Vars...)
	}
	return variables
}

// Values returns those that stand beside the numbers, other than in rows.
func (f Figures) Values() (values []problem.Literal) {
	for i := range f.beside {
		if d := &f.beside[i]; d.Type != wire.TypeTuples {
			values = append(values, d.Values...)
		}
	}
	return values
}

// Numbers says so many costs, as in "7", "infinity" or "12 numbers from 0 to 9, and 2 infinite".
func Numbers(count int, lo, hi int64, infinite int) string {
	switch {
	case count == 1 && infinite == 1:
		return "infinity"
	case count == 1:
		return fmt.Sprint(lo)
	case count == infinite:
		return fmt.Sprintf("%d times infinity", count)
	}
	text := fmt.Sprintf("%d numbers from %d to %d", count-infinite, lo, hi)
	if count-infinite == 1 {
		text = fmt.Sprint(lo)
	} else if lo == hi {
		text = fmt.Sprintf("%d times %d", count-infinite, lo)
	}
	if infinite > 0 {
		text += fmt.Sprintf(", and %d infinite", infinite)
	}
	return text
}

// Unit says how a message's numbers stand to the file's, in brackets after a space, or is empty if they are the same.
func Unit(o problem.Objective) string {
	step := problem.Objective{Decimals: o.Decimals}.Show(1)
	switch {
	case o.Sense == problem.Maximise && o.Decimals > 0:
		return " (gains negated, in units of " + step + ")"
	case o.Sense == problem.Maximise:
		return " (gains negated)"
	case o.Decimals > 0:
		return " (in units of " + step + ")"
	}
	return ""
}

// cost names a cost term, as in "its total cost" or "share 2 of north's moves".
func (w Words) cost(t wire.Term) string {
	whose := w.Directory.Agents[t.Agent] + "'s"
	if w.Directory.Agents[t.Agent] == w.Speaker {
		whose = "its"
	}
	name := whose + " costs" + Unit(w.Objective)
	switch t.Sum {
	case wire.MovesSum:
		name = whose + " moves"
	case wire.OwnCostsSum:
		name = whose + " private costs" + Unit(w.Objective)
	}
	if t.Index > 0 {
		return fmt.Sprintf("share %d of %s", t.Index, name)
	}
	return name
}

// TellsCost reports whether a [wire.Priced] bound says where a cost of its sender lies. Any other is a request.
func TellsCost(b wire.Bound, sender problem.AgentID) bool {
	return b.Term.IsCost() && b.Term.Agent == sender
}
