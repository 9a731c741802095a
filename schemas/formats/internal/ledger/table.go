package ledger

import (
	"crypto/sha256"
	"encoding/binary"
	"slices"

	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/problem"
)

// MaxCells limits the values and costs in all of a file's tables of costs. A table counts again for each
// further list of domains that it is used on.
const MaxCells = 10_000_000

// TooManyCells returns the fault of passing [MaxCells].
func TooManyCells(line int) error {
	return report.Errorf(line, "share equal tables, or leave out the rows that have the default cost", "the tables of costs have more than the limit of %d values", MaxCells)
}

// A Table lists losses as a file does. A row that comes twice has its later loss.
type Table struct {
	Cells   []problem.Value // the rows one after another
	Losses  []Amount        // by row
	Default Amount

	split map[string]Parts // by domains
}

// Parts are what a table forbids, and what it charges for the rest. Either may be nil.
type Parts struct {
	Hard problem.Relation
	Soft *Function
}

// Post adds the constraint and the cost that a table comes to, on c's scope.
func (l *Ledger) Post(c problem.Cost, t *Table) error {
	parts, err := l.Split(c, t)
	if parts.Hard != nil {
		l.Require(c, parts.Hard)
	}
	l.Add(c, parts.Soft)
	return err
}

// Require adds a constraint with the name, scope, owner and line of c.
func (l *Ledger) Require(c problem.Cost, relation problem.Relation) {
	l.problem.Constraints = append(l.problem.Constraints, problem.Constraint{
		Name: c.Name, Scope: c.Scope, Relation: relation, Private: c.Private, Owner: c.Owner, Line: c.Line,
	})
}

// Split returns the parts of a table on c's scope. Equal parts are one object.
func (l *Ledger) Split(c problem.Cost, t *Table) (Parts, error) {
	var key []byte
	domains := make([]*problem.Domain, len(c.Scope))
	for i, x := range c.Scope {
		domains[i] = l.problem.Variables[x].Domain
		if l.domains[domains[i]] == 0 {
			l.domains[domains[i]] = len(l.domains) + 1
		}
		key = binary.AppendUvarint(key, uint64(l.domains[domains[i]]))
	}
	if parts, known := t.split[string(key)]; known {
		return parts, nil
	}
	if l.cells += len(t.Cells) + len(t.Losses); l.cells > MaxCells {
		return Parts{}, TooManyCells(c.Line)
	}
	s := t.on(domains)
	if s.least == Infinite.Neg() {
		return Parts{}, report.Errorf(c.Line, "what is forbidden has infinity when minimising, and -infinity when maximising", "the table gives an infinite gain, so no plan would be best")
	}
	if t.split == nil {
		t.split = map[string]Parts{}
	}
	t.split[string(key)] = Parts{Hard: l.hard(s), Soft: l.soft(s)}
	return t.split[string(key)], nil
}

// A selection is the rows of a table that can apply, each once.
type selection struct {
	*Table
	arity       int
	rows        []int
	partial     bool   // some combination has the default
	least, most Amount // of the losses that do not forbid; least is the greater if there is none
}

func (s *selection) row(i int) []problem.Value { return s.Cells[i*s.arity:][:s.arity] }

func (t *Table) on(domains []*problem.Domain) *selection {
	s := &selection{Table: t, arity: len(domains), least: Infinite, most: Infinite.Neg()}
	include := func(loss Amount) {
		if loss.Compare(s.least) < 0 {
			s.least = loss
		}
		if loss != Infinite && loss.Compare(s.most) > 0 {
			s.most = loss
		}
	}
	seen := make(map[string]bool, len(t.Losses))
	var key []byte
rows:
	for i, loss := range slices.Backward(t.Losses) {
		key = key[:0]
		for position, v := range s.row(i) {
			index, declared := domains[position].Index(v)
			if !declared {
				continue rows
			}
			key = binary.AppendUvarint(key, uint64(index))
		}
		if !seen[string(key)] {
			seen[string(key)], s.rows = true, append(s.rows, i)
			include(loss)
		}
	}
	slices.Reverse(s.rows)
	combinations := int64(1)
	for _, d := range domains {
		combinations = min(combinations*int64(d.Len()), int64(len(s.rows))+1)
	}
	if s.partial = combinations > int64(len(s.rows)); s.partial {
		include(t.Default)
	}
	return s
}

func (l *Ledger) hard(s *selection) problem.Relation {
	if s.least == Infinite {
		return problem.Const(problem.Int(0))
	}
	table := &problem.Table{Forbidden: !s.partial || s.Default != Infinite}
	for _, i := range s.rows {
		if (s.Losses[i] == Infinite) == table.Forbidden {
			table.Cells = append(table.Cells, s.row(i)...)
		}
	}
	if len(table.Cells) == 0 {
		return nil
	}
	key := digest(s.arity, table.Cells, nil, map[bool]Amount{false: Infinite}[table.Forbidden])
	if l.relations[key] == nil {
		l.relations[key] = table
	}
	return l.relations[key]
}

// soft charges what is forbidden as much as the worst that is allowed, so that it weakens no bound.
func (l *Ledger) soft(s *selection) *Function {
	switch s.least {
	case Infinite:
		return nil
	case s.most:
		return Constant(s.least)
	}
	f := &Function{weight: s.most}
	if s.partial && s.Default != Infinite {
		f.weight = s.Default
	}
	f.decimals = f.weight.Decimals()
	for _, i := range s.rows {
		loss := s.Losses[i]
		if loss == Infinite {
			loss = s.most
		}
		if loss != f.weight {
			f.cells, f.losses, f.decimals = append(f.cells, s.row(i)...), append(f.losses, loss), max(f.decimals, loss.Decimals())
		}
	}
	key := digest(s.arity, f.cells, f.losses, f.weight)
	if l.tables[key] == nil {
		l.tables[key] = f
	}
	return l.tables[key]
}

func digest(arity int, cells []problem.Value, losses []Amount, otherwise Amount) [sha256.Size]byte {
	text := binary.AppendUvarint(binary.AppendUvarint(nil, uint64(arity)), uint64(len(cells)))
	for _, v := range cells {
		if v.IsText() {
			text = append(binary.AppendUvarint(text, uint64(len(v.String()))+1), v.String()...)
		} else {
			text = binary.AppendVarint(append(text, 0), v.Int())
		}
	}
	for _, loss := range append(slices.Clip(losses), otherwise) {
		text = binary.AppendVarint(binary.AppendVarint(text, loss.whole), int64(loss.nanos))
	}
	return sha256.Sum256(text)
}
