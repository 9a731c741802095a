package leak

import (
	"encoding/binary"
	"errors"
	"slices"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// A source is the message that showed something. The zero source means that none has.
type source struct {
	seq  int64
	from problem.AgentID
}

// A message is what the declared fields of a message claim. It is reused.
type message struct {
	source
	values       []*wire.Datum
	tables       []table
	parts        []*problem.Part
	named        []problem.AgentID // outside parts; may repeat
	combinations []int32
	statements   []stated
	excluded     []wire.Bound
	figures      []int32
	refuses      bool // it has an infinite cost outside a table, and so does not declare what that forbids
}

var errUndeclared = errors.New("it has a variable or a value that the problem does not declare")

func (a *analysis) decode(sent wire.Message) error {
	kind, content, err := a.reader.Read(sent)
	if err != nil {
		return err
	}
	m := &a.message
	m.tables = m.tables[:0]
	m.values, m.parts, m.named, m.combinations = m.values[:0], m.parts[:0], m.named[:0], m.combinations[:0]
	m.statements, m.excluded, m.figures, m.refuses = m.statements[:0], m.excluded[:0], m.figures[:0], false
	priced := false
	for d := range content.All() {
		priced = priced || len(d.Costs) > 0
		m.named = append(m.named, d.Agents...)
		for _, x := range d.Vars {
			m.named = append(m.named, x.Agent)
		}
		for _, l := range d.Values {
			if x, declared := a.Directory.Lookup(l.Var); !declared || int(l.Value) >= x.Domain.Len() {
				return errUndeclared
			}
			m.named = append(m.named, l.Var.Agent)
		}
		if d.Type == wire.TypeBounds || d.Type == wire.TypeCuts || d.Type == wire.TypeShared {
			if err := a.readTerms(d); err != nil {
				return err
			}
			continue
		}
		if d.Type == wire.TypeTable {
			if err := a.readTable(d); err != nil {
				return err
			}
		}
		if d.Role != "" {
			m.values = append(m.values, d)
		}
		if nogood := d.Role == wire.Nogood || d.Role == wire.Pattern; nogood || d.Role == wire.Own && len(d.Values) > 1 {
			m.combinations = append(m.combinations, a.combinations.number(sent.From, nogood, d.Values))
		}
		if d.Part != nil {
			if !a.declares(d.Part) {
				return errUndeclared
			}
			m.parts = append(m.parts, d.Part)
		}
	}
	if m.named = slices.Compact(m.named); priced {
		return a.readFigures(kind, content)
	}
	return nil
}

func (a *analysis) readTerms(d *wire.Datum) error {
	for t := range d.Terms() {
		if x, isVariable := t.Variable(); isVariable {
			if _, declared := a.Directory.Lookup(x); !declared {
				return errUndeclared
			}
		}
		a.message.named = append(a.message.named, t.Agent)
	}
	a.state(d)
	return nil
}

func (a *analysis) declares(part *problem.Part) bool {
	return part.Own() == len(a.Directory.Variables[part.Agent]) && !slices.ContainsFunc(part.Variables, func(x problem.Declaration) bool {
		declared, ok := a.Directory.Lookup(x.ID)
		return !ok || declared.Domain.Len() != x.Domain.Len()
	})
}

// A numbering gives each distinct key a number.
type numbering struct {
	numbers map[string]int32
	keys    []string
	key     []byte // the one to look up next
}

func (n *numbering) intern() int32 {
	number, known := n.numbers[string(n.key)]
	if !known {
		if n.numbers == nil {
			n.numbers = map[string]int32{}
		}
		key := string(n.key)
		number = int32(len(n.keys))
		n.numbers[key], n.keys = number, append(n.keys, key)
	}
	return number
}

// combinations numbers each distinct set of values that some sender called a nogood or held at once.
// A long run has about as many as it has messages, so each is stored once, in a few bytes a value.
type combinations struct {
	numbering
	sorted []problem.Literal
}

func (c *combinations) number(from problem.AgentID, nogood bool, literals []problem.Literal) int32 {
	c.sorted = append(c.sorted[:0], literals...)
	slices.SortFunc(c.sorted, func(x, y problem.Literal) int { return x.Var.Compare(y.Var) })
	c.key = append(c.key[:0], 0)
	if nogood {
		c.key[0] = 1
	}
	c.key = binary.AppendUvarint(c.key, uint64(from))
	for _, l := range c.sorted {
		for _, n := range [...]int32{int32(l.Var.Agent), l.Var.Index, l.Value} {
			c.key = binary.AppendUvarint(c.key, uint64(n))
		}
	}
	return c.intern()
}

func (c *combinations) isNogood(number int32) bool { return c.keys[number][0] == 1 }

func (c *combinations) literals(number int32) []problem.Literal {
	rest := []byte(c.keys[number][1:])
	next := func() int32 {
		n, size := binary.Uvarint(rest)
		rest = rest[size:]
		return int32(n)
	}
	next() // the sender
	var literals []problem.Literal
	for len(rest) > 0 {
		literals = append(literals, problem.Literal{Var: problem.VarID{Agent: problem.AgentID(next()), Index: next()}, Value: next()})
	}
	return literals
}
