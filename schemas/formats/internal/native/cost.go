package native

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/parley-csp/parley/schemas/formats/internal/ledger"
	"github.com/parley-csp/parley/schemas/formats/internal/pyexpr"
	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/formats/internal/yamltree"
	"github.com/parley-csp/parley/schemas/problem"
)

// A costReader reads the objective and the costs.
type costReader struct {
	*reader
	ledger *ledger.Ledger
	sense  problem.Sense

	formulas  map[string]*formula // by kind and shape
	functions map[weighted]*ledger.Function
	lists     map[listing]*costRows
}

// A formula is an expression whose value has been shifted by some decimal places.
type formula struct {
	shape
	expr   *problem.Expr
	places int
}

type weighted struct {
	formula *formula
	weight  ledger.Amount
}

type listing struct {
	rows      *node
	arity     int
	otherwise ledger.Amount
	times     string // what the meaning of its times depends on
}

type costRows struct {
	rowSet
	table ledger.Table
}

// allCosts reads private and shared costs in the file's order, after the constraints.
func (r *reader) allCosts(root *node) error {
	c := &costReader{
		reader: r, ledger: ledger.New(&r.problem),
		formulas: map[string]*formula{}, functions: map[weighted]*ledger.Function{}, lists: map[listing]*costRows{},
	}
	switch n := yamltree.Get(root, "objective"); {
	case n == nil:
	case n.Value == "min":
		c.sense = problem.Minimise
	case n.Value == "max":
		c.sense = problem.Maximise
	default:
		return report.Errorf(n.Line, "write min or max, and list what is added up under costs", "the objective is %s", yamltree.Describe(n))
	}
	for key, section := range yamltree.Entries(root) {
		switch key.Value {
		case "costs":
			r.enter(nobody)
			if err := c.costs(section, problem.Cost{}); err != nil {
				return err
			}
		case "agents":
			private := problem.Cost{Private: true}
			for _, entry := range yamltree.Entries(section) {
				r.enter(private.Owner)
				if err := c.costs(yamltree.Get(entry, "costs"), private); err != nil {
					return err
				}
				private.Owner++
			}
		}
	}
	return c.settle(yamltree.Get(root, "decimals"), yamltree.Get(root, "better_than"))
}

// settle keeps a limit that no total here reaches, as the file may lack other parties' costs.
func (c *costReader) settle(decimals, limit *node) error {
	if c.sense == problem.Satisfy {
		for _, n := range []*node{decimals, limit} {
			if n != nil {
				return report.Errorf(n.Line, "add costs or objective: min, or remove it", "decimals and better_than are about costs, and the file has none")
			}
		}
		return nil
	}
	places := 0
	if decimals != nil {
		var err error
		if places, err = strconv.Atoi(decimals.Value); err != nil || places < 0 || places > problem.MaxDecimals {
			return report.Errorf(decimals.Line, fmt.Sprintf("give 0 to %d", problem.MaxDecimals), "decimals is %s", yamltree.Describe(decimals))
		}
		if needed, line := c.ledger.Decimals(); needed > places {
			return report.Errorf(line, "round its numbers, or raise decimals", "the cost has more decimals than the %d that line %d allows", places, decimals.Line)
		}
	}
	if err := c.ledger.Settle(c.sense, places); err != nil || limit == nil {
		return err
	}
	loss, err := c.loss(limit, "better_than")
	if err == nil {
		c.ledger.Limit(loss)
	}
	return err
}

var leadingZero = regexp.MustCompile(`^[-+]?0\d`)

// amount reads a number. JSON has no infinity, so that may be a string.
func amount(n *node, what string) (ledger.Amount, error) {
	a, exact, ok := ledger.Parse(strings.Replace(strings.ToLower(n.Value), ".inf", "inf", 1))
	switch {
	case !ok || !yamltree.IsScalar(n):
		return a, report.Errorf(n.Line, "write a number such as 3 or 2.5", "%s is %s", what, yamltree.Describe(n))
	case leadingZero.MatchString(n.Value):
		return a, report.Errorf(n.Line, "drop the zero", "the number %.60s has a leading zero, which YAML parsers read in different ways", n.Value)
	case !exact:
		return a, report.Errorf(n.Line, "round it", "the number %.60s has more than the limit of %d decimals", n.Value, problem.MaxDecimals)
	}
	return a, nil
}

// loss reads a number in the file's sense.
func (c *costReader) loss(n *node, what string) (ledger.Amount, error) {
	a, err := amount(n, what)
	if c.sense == problem.Maximise {
		a = a.Neg()
	}
	return a, err
}

// costs reads a list of costs that are known to whoever knows the template.
func (c *costReader) costs(list *node, template problem.Cost) error {
	entries, err := yamltree.Items(list, "costs", "costs: [{prefer: x == y, weight: 3}]")
	if err != nil || len(entries) == 0 {
		return err
	}
	if c.sense == problem.Satisfy {
		c.sense = problem.Minimise
	}
	return c.rules(entries, "costs", func(entry *node) error {
		if len(c.problem.Constraints)+c.ledger.Len() >= maxConstraints {
			return report.Errorf(entry.Line, "use tables, or sums", "the file has more than the limit of %d constraints and costs", maxConstraints)
		}
		return c.cost(entry, template)
	})
}

// A costKind is the key that marks a kind of cost, and the one that it may have beside name and scope.
type costKind struct{ key, option string }

var costKinds = []costKind{{"expression", "weight"}, {"prefer", "weight"}, {"table", "default"}}

func (c *costReader) cost(entry *node, cost problem.Cost) (err error) {
	c.expressions.Begin()
	if cost.Line = entry.Line; !yamltree.IsMap(entry) {
		return c.weighted(cost, entry, nil, false)
	}
	if cost.Name, err = c.ruleName(entry); err != nil {
		return err
	}
	marked := slices.IndexFunc(costKinds, func(k costKind) bool { return yamltree.Get(entry, k.key) != nil })
	if marked < 0 {
		if err := checkKeys(entry, "a cost", []string{"name", "scope", "for", "if", "expression", "prefer", "weight", "table", "default"}); err != nil {
			return err
		}
		return report.Errorf(entry.Line, "add expression, prefer or table", "the cost does not say what is added")
	}
	k := costKinds[marked]
	if err := checkKeys(entry, "a cost with "+k.key, []string{"name", "scope", "for", "if", k.key, k.option}); err != nil {
		return err
	}
	if err := c.scope(yamltree.Get(entry, "scope")); err != nil {
		return err
	}
	body, option := yamltree.Get(entry, k.key), yamltree.Get(entry, k.option)
	if option, err = c.field(k.option, option); err != nil {
		return err
	}
	if k.key == "table" {
		return c.listed(cost, body, option)
	}
	return c.weighted(cost, body, option, k.key == "prefer")
}

// weighted reads an expression or a preference. The weight of a preference is a loss in either sense.
func (c *costReader) weighted(cost problem.Cost, body, stated *node, prefer bool) error {
	f, err := c.formula(body, prefer)
	if err != nil {
		return err
	}
	weight := ledger.Int(1)
	if stated != nil {
		if weight, err = amount(stated, "the weight"); err != nil {
			return err
		}
	}
	cost.Scope = slices.Clone(c.expressions.Scope())
	for _, m := range f.matches {
		c.warnings.IfOutside(cost.Line, &c.problem.Variables[cost.Scope[m.Position]], "is compared with", m.Value)
	}
	switch {
	case prefer && weight == ledger.Infinite:
		c.ledger.Require(cost, f.expr.Args[0])
		return nil
	case weight.IsInfinite():
		return report.Errorf(stated.Line, "state what must hold as a constraint", "the weight is infinite")
	case !prefer && c.sense == problem.Maximise:
		weight = weight.Neg()
	}
	key := weighted{f, weight}
	if c.functions[key] == nil {
		c.functions[key] = ledger.Expression(f.expr, f.places, weight)
	}
	c.ledger.Add(cost, c.functions[key])
	return nil
}

// formula reads a number, or with prefer a condition, and then gives 1 where that fails.
func (c *costReader) formula(n *node, prefer bool) (f *formula, err error) {
	plain, err := c.plainly(n, func() (err error) {
		f, err = c.plainFormula(n, prefer)
		return err
	})
	if plain {
		return f, err
	}
	term, err := c.unroll(n)
	if err != nil {
		return nil, err
	}
	f = &formula{}
	if term, f.places, err = pyexpr.Whole(term, false); err == nil {
		f.expr, err = c.expressions.CompileUnrolled(term, prefer)
	}
	if err != nil {
		return nil, c.locate(err, n)
	}
	key := fmt.Sprint(prefer, f.places, string(c.expressions.Shape()))
	if c.formulas[key] == nil {
		c.remember(key, f, prefer)
	}
	return c.formulas[key], nil
}

func (c *costReader) remember(key string, f *formula, prefer bool) {
	if f.size, f.matches = pyexpr.Size(f.expr), pyexpr.Matches(nil, f.expr); prefer {
		f.expr, f.places = problem.Apply(problem.OpNot, f.expr), 0
	}
	c.formulas[key] = f
}

func (c *costReader) plainFormula(n *node, prefer bool) (*formula, error) {
	if err := c.scan(n); err != nil {
		return nil, err
	}
	key := strconv.FormatBool(prefer) + string(c.expressions.Shape())
	if f := c.formulas[key]; f != nil {
		return f, c.locate(c.expressions.Spend(f.size), n)
	}
	f := &formula{}
	term, err := c.expressions.Expression()
	if err == nil {
		term, f.places, err = pyexpr.Whole(term, false)
	}
	if err == nil {
		f.expr, err = c.expressions.Compile(term, prefer)
	}
	if err != nil {
		return nil, c.locate(err, n)
	}
	if c.expressions.IsString() {
		return nil, report.Errorf(n.Line, "remove the inner quotes", "the cost is just a string")
	}
	c.remember(key, f, prefer)
	return f, nil
}

func (c *costReader) listed(cost problem.Cost, body, stated *node) (err error) {
	const example = "write a list of rows that end with their cost, like [[mon, tue, 5]]"
	if cost.Scope = slices.Clone(c.expressions.Scope()); len(cost.Scope) == 0 {
		return report.Errorf(cost.Line, "add scope: [x, y]", "a table needs a scope, which names its columns")
	}
	if body, err = c.rowsOf(body); err != nil {
		return err
	}
	if !yamltree.IsList(body) {
		return report.Errorf(body.Line, example, "a table cannot be %s", yamltree.Describe(body))
	}
	key := listing{rows: body, arity: len(cost.Scope)}
	times := &translation{variables: c.problem.Variables, reader: c.reader}
	if where := times.begin(cost.Scope, cost.Private, cost.Owner, cost.Line); times.hasTimes() {
		key.times = where
	}
	if stated != nil {
		if key.otherwise, err = c.loss(stated, "the default"); err != nil {
			return err
		}
	}
	if c.lists[key] == nil {
		if c.lists[key], err = c.costRows(key, times); err != nil {
			return err
		}
	}
	c.checkColumns(body, &c.lists[key].rowSet)
	return c.ledger.Post(cost, &c.lists[key].table)
}

func (c *costReader) costRows(list listing, times *translation) (*costRows, error) {
	table, lines := ledger.Table{Default: list.otherwise}, map[string]int{}
	for _, row := range list.rows.Content {
		if !yamltree.IsList(row) || len(row.Content) != list.arity+1 {
			return nil, report.Errorf(row.Line, "give each row as a list with a value for each variable, and then its cost",
				"a row must have %d items, as the scope has %d variables", list.arity+1, list.arity)
		}
		cells, err := values(row.Content[:list.arity])
		if err != nil {
			return nil, err
		}
		loss, err := c.loss(row.Content[list.arity], "the cost of a row")
		if err != nil {
			return nil, err
		}
		if times.line = row.Line; list.times != "" {
			if cells = times.cells(cells); times.err != nil {
				return nil, times.err
			}
		}
		key := string(appendKey(nil, cells...))
		if first, repeated := lines[key]; repeated {
			return nil, report.Errorf(row.Line, "list it once", "the row has the same values as an earlier one, at line %d", first)
		}
		lines[key], table.Cells, table.Losses = row.Line, append(table.Cells, cells...), append(table.Losses, loss)
	}
	return &costRows{rowSet{cells: table.Cells, arity: list.arity, checked: map[column]bool{}}, table}, nil
}
