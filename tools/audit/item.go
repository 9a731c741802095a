package audit

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/parley-csp/parley/internal/claims"
	"github.com/parley-csp/parley/schemas/formats"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
)

// An item is premises that an explanation keeps or drops as one.
type item struct {
	kind    itemKind
	number  int               // of the constraint or the variable in the problem
	line    int               // of an exclusion
	holder  problem.AgentID   // who alone knows it, or nobody
	parties []problem.AgentID // who can change it

	constraints []problem.Constraint
	bars        []bar
	cuts        []wire.Cut
}

type itemKind uint8

const (
	exclusionItem  itemKind = iota // the excluded values of a variable, as one bar
	constraintItem                 // as it is, or as the cuts that it makes on subtotals
	hearsayItem                    // what another party said, which is never listed
)

const nobody problem.AgentID = -1

// A bar keeps a variable from some values.
type bar struct {
	variable int
	values   claims.Set
}

// exclusionOf returns a party's exclusions of variable x, or nil if none is in its domain.
func exclusionOf(p *problem.Problem, x int, party problem.AgentID, line int, excluded []problem.Value) *item {
	var indices []int32
	for _, v := range excluded {
		if index, declared := p.Variables[x].Domain.Index(v); declared {
			indices = append(indices, index)
		}
	}
	if indices == nil {
		return nil
	}
	slices.Sort(indices)
	var values claims.Set
	for _, v := range indices {
		values.Add(problem.Interval{First: v, Last: v})
	}
	return &item{kind: exclusionItem, number: x, line: line, holder: party, parties: []problem.AgentID{party}, bars: []bar{{x, values}}}
}

// only returns an exclusion with just some of its values.
func (it item) only(values claims.Set) *item {
	it.bars = []bar{{it.number, values}}
	return &it
}

// sharersExclusions returns the values that a constraint lists, if it is how a party excludes values of another's variable.
func sharersExclusions(p *problem.Problem, c problem.Constraint) []problem.Value {
	table, isTable := c.Relation.(*problem.Table)
	if !isTable || !table.Forbidden || !c.Private || c.Name != "" || len(c.Scope) != 1 || p.Variables[c.Scope[0]].Owner == c.Owner || slices.Contains(table.Cells, problem.Wildcard()) {
		return nil
	}
	return table.Cells
}

// itemsOf returns the exclusions and the hard constraints of a valid problem.
func itemsOf(p *problem.Problem) (items []*item) {
	for x, variable := range p.Variables {
		if it := exclusionOf(p, x, variable.Owner, variable.Line, variable.Exclude); it != nil {
			items = append(items, it)
		}
	}
	excluding := map[[2]int]bool{} // a party has one such item for a variable
	for number, c := range p.Constraints {
		if excluded := sharersExclusions(p, c); excluded != nil && !excluding[[2]int{c.Scope[0], int(c.Owner)}] {
			if it := exclusionOf(p, c.Scope[0], c.Owner, c.Line, excluded); it != nil {
				items, excluding[[2]int{c.Scope[0], int(c.Owner)}] = append(items, it), true
				continue
			}
		}
		it := &item{kind: constraintItem, number: number, holder: nobody, constraints: p.Constraints[number : number+1]}
		if c.Private {
			it.holder, it.parties = c.Owner, []problem.AgentID{c.Owner}
		} else {
			for _, x := range c.Scope {
				it.parties = append(it.parties, p.Variables[x].Owner)
			}
			slices.Sort(it.parties)
			it.parties = slices.Clone(slices.Compact(it.parties))
		}
		items = append(items, it)
	}
	return items
}

func without(items []*item, dropped func(*item) bool) []*item {
	return slices.DeleteFunc(slices.Clone(items), dropped)
}

// causes words the items in the problem's order, with one cause for all of a party's exclusions of a variable.
func causes(p *problem.Problem, items []*item) []Cause {
	items = without(items, func(it *item) bool { return it.kind == hearsayItem })
	order := func(a, b *item) int {
		return cmp.Or(cmp.Compare(a.kind, b.kind), cmp.Compare(a.number, b.number), cmp.Compare(a.holder, b.holder))
	}
	slices.SortStableFunc(items, order)
	var list []Cause
	var excluded claims.Set
	for i, it := range items {
		if it.kind == exclusionItem {
			for _, run := range it.bars[0].values {
				excluded.Add(run)
			}
		}
		switch {
		case i+1 < len(items) && order(it, items[i+1]) == 0:
		case it.kind == exclusionItem:
			list, excluded = append(list, exclusionCause(p, it, excluded)), nil
		default:
			list = append(list, constraintCause(p, it))
		}
	}
	return list
}

func exclusionCause(p *problem.Problem, it *item, excluded claims.Set) Cause {
	x := &p.Variables[it.number]
	cause := Cause{Kind: "exclusion", Owners: []string{p.Agents[it.holder].Name}, Private: true, Line: it.line, Variables: []string{x.Name}}
	var runs []string
	rising := rises(x.Domain)
	for _, run := range excluded {
		first := run.First
		for v := run.First; v <= run.Last; v++ {
			cause.Values = append(cause.Values, x.Domain.Shown(v))
			if v < run.Last && adjoin(x.Domain.At(v), x.Domain.At(v+1), rising) {
				continue
			}
			if v-first > 1 {
				runs = append(runs, x.Domain.Shown(first).Quoted()+".."+x.Domain.Shown(v).Quoted())
				first = v + 1
			}
			for ; first <= v; first++ {
				runs = append(runs, x.Domain.Shown(first).Quoted())
			}
		}
	}
	cause.Text = x.Name + " cannot be " + joined(runs, "or")
	return cause
}

// adjoin reports whether a range can run from a value to the next of its domain. Strings go by that order,
// and two integers must have none of the domain between them.
func adjoin(a, b problem.Value, rising bool) bool {
	if a.IsText() || b.IsText() {
		return a.IsText() && b.IsText()
	}
	return rising || a.Int()+1 == b.Int()
}

// rises reports whether a domain is integers in rising order.
func rises(d *problem.Domain) bool {
	for v := int32(1); !d.IsRange() && int(v) < d.Len(); v++ {
		if d.HasText() || d.At(v-1).Int() > d.At(v).Int() {
			return false
		}
	}
	return true
}

func joined(list []string, last string) string {
	if n := len(list) - 1; n > 0 {
		return strings.Join(list[:n], ", ") + " " + last + " " + list[n]
	}
	return strings.Join(list, "")
}

func constraintCause(p *problem.Problem, it *item) Cause {
	const longest = 100
	c, text := p.Constraints[it.number], formats.Spell(p, it.number)
	if len(text) > longest {
		// A long sum ends with its limit, which is what there is to relax.
		const tail = 30
		text = strings.ToValidUTF8(text[:longest-tail], "") + " ... " + strings.ToValidUTF8(text[len(text)-tail:], "")
	}
	cause := Cause{Kind: "constraint", Private: c.Private, Name: c.Name, Text: text, Line: c.Line, Owners: []string{}, Variables: []string{}}
	for _, x := range c.Scope {
		cause.Variables = append(cause.Variables, p.Variables[x].Name)
	}
	for _, owner := range it.parties {
		cause.Owners = append(cause.Owners, p.Agents[owner].Name)
	}
	return cause
}

// String says what the cause is, without its owners or its line.
func (c Cause) String() string {
	switch c.Kind {
	case "empty domain":
		return strings.Join(c.Variables, ", ") + " has an empty domain"
	case "exclusion":
		return "private exclusion: " + c.Text
	}
	kind := "shared constraint"
	if c.Private {
		kind = "private constraint"
	}
	if c.Name != "" {
		kind += " " + strconv.Quote(c.Name)
	}
	return kind + ": " + c.Text
}

// Items returns the causes as a result lists them, the private ones first. It is never nil.
func (c *Conflict) Items() []record.Item {
	var private, shared []record.Item
	for _, cause := range c.Causes {
		it := record.Item{Owner: strings.Join(cause.Owners, ", "), Owners: cause.Owners, Private: cause.Private, Line: cause.Line, Text: cause.String()}
		if cause.Private {
			private = append(private, it)
		} else {
			shared = append(shared, it)
		}
	}
	return append(append([]record.Item{}, private...), shared...)
}
