package xcsp

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/parley-csp/parley/schemas/problem"
)

// costs tells the hard part of a weighted problem from the soft.
type costs struct {
	maximise bool
	bound    float64 // maximalCost: a solution costs less
	line     int     // where the bound is stated
	fixed    float64 // what every assignment that breaks no hard constraint pays
	varies   bool    // some costs prefer one plan to another
	rounded  bool    // some cost has had too many decimals
	uses     []use
}

func (c *costs) forbids(cost float64) bool {
	if c.maximise {
		return math.IsInf(cost, -1)
	}
	return cost >= c.bound
}

// A price is what a constraint costs when it is not violated. One that never varies prefers nothing,
// so the constraint is really hard.
type price struct {
	amount      float64
	set, varies bool
}

func (p *price) include(amount float64) {
	p.varies = p.varies || p.set && p.amount != amount
	p.amount, p.set = amount, true
}

func parseCost(line int, text string) float64 {
	cost, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || math.IsNaN(cost) {
		fail(line, "write a number, infinity or -infinity", "%.40q is not a cost", strings.TrimSpace(text))
	}
	return cost
}

func (r *reader2) readBound(section *element) {
	r.bound = math.Inf(1)
	if section == nil {
		return
	}
	if r.line = section.line; section.has("maximalcost") {
		r.bound = parseCost(r.line, section.get("maximalcost"))
	}
	if section.has("initialcost") {
		r.fixed = parseCost(r.line, section.get("initialcost"))
	}
}

func (r *reader2) pay(p price, definition *element) {
	if r.fixed += p.amount; p.varies && !r.varies && r.hardOnly {
		r.ignoreCosts(definition.line, fmt.Sprintf("%s %.80q", definition.tag, definition.get("name")))
	}
	r.varies = r.varies || p.varies
}

func (r *reader2) settleCosts(section *element) {
	if r.varies {
		r.readCosts(section)
	} else if r.forbids(r.fixed) {
		r.current = problem.Constraint{Name: "maximalCost", Line: r.line}
		r.require(boolean(false))
	}
}

// A relation is a table that has been read, with its price if it is soft.
type relation struct {
	table      *problem.Table
	price      price
	soft       bool
	asymmetric bool // a tuple has a cost for each variable
}

func (r *reader2) relation(e *element, scope []term) {
	if len(scope) == 0 {
		r.fail("list its variables in scope", "the constraint has a relation but no scope")
	}
	key := tableKey{from: e, arity: len(scope)}
	read, known := r.read[key]
	if !known {
		read = r.readRelation(e, len(scope))
		r.read[key] = read
	}
	r.pay(read.price, e)
	from := len(r.problem.Constraints)
	if !read.asymmetric {
		r.extension(scope, read.table)
	}
	if read.soft {
		r.note(use{definition: e, terms: scope, asymmetric: read.asymmetric}, from, true)
	}
}

func (r *reader2) readRelation(e *element, arity int) relation {
	e.holdsOnly()
	switch semantics := strings.ToLower(e.need("semantics")); semantics {
	case "soft":
		return r.readSoft(e, arity)
	case "supports", "conflicts":
		return relation{table: r.table(e, arity, semantics == "conflicts", func() []problem.Value {
			cells := make([]problem.Value, 0, countCells(e.text))
			r.rows(e, func(text string) { cells = r.appendRow(cells, e, text, arity) })
			return cells
		})}
	default:
		fail(e.line, "write supports, conflicts or soft", "the semantics %.40q is not supported", e.get("semantics"))
		return relation{}
	}
}

func (r *reader2) rows(e *element, row func(text string)) {
	r.spend(len(e.text)/bytesPerUnit, 1)
	count := 0
	for text := range strings.SplitSeq(e.text, "|") {
		if strings.TrimSpace(text) != "" {
			count++
			row(text)
		}
	}
	r.checkCount(e, "nbtuples", count)
}

func (r *reader2) appendRow(cells []problem.Value, e *element, text string, arity int) []problem.Value {
	start := len(cells)
	for word := range strings.FieldsSeq(text) {
		n, ok := parseInt(e.line, word)
		if !ok {
			fail(e.line, "list integers, with | between tuples", "relation %.80q holds %.40q", e.get("name"), word)
		}
		r.spend(1, itemCost)
		cells = append(cells, problem.Int(n))
	}
	if len(cells)-start != arity {
		r.fail("correct the scope or the tuple", "the scope has %d variables, but relation %.80q at line %d has the tuple %.60q",
			arity, e.get("name"), e.line, strings.TrimSpace(text))
	}
	return cells
}

// readSoft keeps the tuples that are on the other side of the bound from the default cost.
func (r *reader2) readSoft(e *element, arity int) relation {
	var cost float64
	if e.has("defaultcost") {
		cost = parseCost(e.line, e.get("defaultcost"))
	} else {
		r.warn(e.line, "add defaultCost", "relation %.80q has no default cost, so tuples that it does not list cost 0", e.get("name"))
	}
	r.spend(arity, valueCost)
	read := relation{soft: true, table: &problem.Table{Forbidden: !r.forbids(cost)}}
	if read.table.Forbidden {
		read.price.include(cost)
	}
	cells := make([]problem.Value, 0, countCells(e.text))
	var kept []bool // by row
	r.rows(e, func(text string) {
		if prefix, rest, priced := strings.Cut(text, ":"); priced { // a cost lasts until the next one
			if text = rest; strings.ContainsFunc(strings.TrimSpace(prefix), unicode.IsSpace) {
				read.asymmetric, read.price.varies = true, true
			} else {
				cost = parseCost(e.line, prefix)
			}
		}
		if !r.forbids(cost) {
			read.price.include(cost)
		}
		cells = r.appendRow(cells, e, text, arity)
		kept = append(kept, r.forbids(cost) == read.table.Forbidden)
	})
	read.table.Cells = r.keepRows(cells, arity, kept)
	return read
}

// keepRows leaves the marked rows, in place. A tuple that is listed twice has its later cost.
func (b *builder) keepRows(cells []problem.Value, arity int, kept []bool) []problem.Value {
	if !slices.Contains(kept, false) {
		return cells
	}
	if !slices.Contains(kept, true) {
		return nil
	}
	row := func(i int) []problem.Value { return cells[i*arity:][:arity] }
	key := func(i int) string {
		var text []byte
		for _, v := range row(i) {
			text = append(strconv.AppendInt(text, v.Int(), 36), ' ')
		}
		return string(text)
	}
	lastDropped := map[string]int{}
	for i, keep := range kept {
		if !keep {
			b.spend(1, nodeCost+arity/4)
			lastDropped[key(i)] = i
		}
	}
	result := cells[:0]
	for i, keep := range kept {
		if keep && lastDropped[key(i)] <= i {
			result = append(result, row(i)...)
		}
	}
	return result
}

func (r *reader2) function(definition *element, body term) {
	var p price
	formula := r.affordable(body, &p)
	r.pay(p, definition)
	from := len(r.problem.Constraints)
	r.require(formula)
	r.note(use{definition: definition, terms: []term{body}}, from, r.vacuous(formula))
}

// affordable returns the formula that a function's cost is not forbidden, and notes its price.
func (r *reader2) affordable(cost term, p *price) term {
	r.spend(1, 1)
	n, constant := intOf(cost)
	switch bounded := !r.maximise && r.bound < problem.MaxInt; {
	case constant || cost.Op == opInfinity:
		amount := float64(n)
		if !constant {
			amount = math.Inf(int(n))
		}
		if !r.forbids(amount) {
			p.include(amount)
		}
		return boolean(!r.forbids(amount))
	case cost.Op == problem.OpIf:
		then, otherwise := r.affordable(cost.Args[1], p), r.affordable(cost.Args[2], p)
		return r.apply(problem.OpIf, cost.Args[0], then, otherwise)
	case cost.Op == problem.OpAdd && !bounded:
		total := 0.0
		parts := mapped(cost.Args, func(_ int, t term) term {
			var part price
			formula := r.affordable(t, &part)
			total, p.varies = total+part.amount, p.varies || part.varies
			return formula
		})
		p.include(total)
		return r.and(parts...)
	case bounded:
		p.varies = true
		return r.lt(cost, number(int64(max(math.Ceil(r.bound), -problem.MaxInt/2))))
	default:
		p.varies = true
		if r.partial[cost] || r.holdsInfinity(cost) {
			return r.eq(cost, cost) // false where it is undefined, and refused if it calculates with infinity
		}
		return boolean(true)
	}
}

func (r *reader2) holdsInfinity(t term) bool {
	r.spend(1, 1)
	return t.Op == opInfinity || slices.ContainsFunc(t.Args, r.holdsInfinity)
}
