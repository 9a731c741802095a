package wire

import (
	"encoding/json"
	"fmt"
	"strconv"

	"github.com/parley-csp/parley/schemas/problem"
)

// Text shows the fields on one line with agents, variables and values by name, as in
// `nogood={x=1, y="thu"}`. A copy of a variable shows as name@holder.
func (c *Content) Text(d *problem.Directory) string {
	return string((&shower{directory: d}).content(nil, c))
}

// AppendJSON appends the fields as a JSON object, with agents, variables and values by name.
func (c *Content) AppendJSON(dst []byte, d *problem.Directory) []byte {
	return (&shower{directory: d, json: true}).content(dst, c)
}

type shower struct {
	directory *problem.Directory
	json      bool
}

// either appends the first string to text and the second to JSON.
func (s *shower) either(dst []byte, text, json string) []byte {
	if s.json {
		return append(dst, json...)
	}
	return append(dst, text...)
}

func (s *shower) name(dst []byte, name string) []byte {
	if !s.json {
		return append(dst, name...)
	}
	quoted, _ := json.Marshal(name) // a string always encodes
	return append(dst, quoted...)
}

func (s *shower) content(dst []byte, c *Content) []byte {
	dst = s.either(dst, "", "{")
	for i := range c.Data {
		if i > 0 {
			dst = s.either(dst, " ", ",")
		}
		dst = s.either(s.name(dst, c.Data[i].Name), "=", ":")
		dst = s.datum(dst, &c.Data[i])
	}
	return s.either(dst, "", "}")
}

func showAll[T any](s *shower, dst []byte, items []T, show func([]byte, T) []byte) []byte {
	dst = s.either(dst, "{", "[")
	for i, item := range items {
		if i > 0 {
			dst = s.either(dst, ", ", ",")
		}
		dst = show(dst, item)
	}
	return s.either(dst, "}", "]")
}

func (s *shower) datum(dst []byte, d *Datum) []byte {
	switch d.Type {
	case TypeInt:
		return appendInt(dst, d.Ints[0])
	case TypeInts:
		return showAll(s, dst, d.Ints, appendInt)
	case TypeBool:
		return strconv.AppendBool(dst, d.Ints[0] != 0)
	case TypeAgent:
		return s.agent(dst, d.Agents[0])
	case TypeAgents:
		return showAll(s, dst, d.Agents, s.agent)
	case TypeVar:
		return s.variable(dst, d.Vars[0])
	case TypeVars:
		return showAll(s, dst, d.Vars, s.variable)
	case TypeValue:
		return s.either(s.literal(s.either(dst, "{", ""), d.Values[0]), "}", "")
	case TypeValues:
		return showAll(s, dst, d.Values, s.literal)
	case TypePart:
		return s.part(dst, d.Part)
	case TypeBounds:
		return showAll(s, dst, d.Bounds, func(dst []byte, b Bound) []byte { return s.condition(dst, b.Condition()) })
	case TypeCuts:
		return showAll(s, dst, d.Cuts, func(dst []byte, cut Cut) []byte { return showAll(s, dst, cut, s.condition) })
	case TypeShared:
		return s.shared(dst, &d.Shared)
	case TypeCost:
		return s.cost(dst, d.Costs[0])
	case TypeCosts:
		return showAll(s, dst, d.Costs, s.cost)
	case TypeTuples:
		return s.tuples(dst, &d.Tuples)
	case TypeTable:
		return s.table(dst, &d.Table)
	default:
		return showAll(s, dst, d.Items, func(dst []byte, item Content) []byte {
			return s.either(s.content(s.either(dst, "(", ""), &item), ")", "")
		})
	}
}

func appendInt(dst []byte, n int) []byte { return strconv.AppendInt(dst, int64(n), 10) }

func (s *shower) cost(dst []byte, cost int64) []byte {
	if cost == Infinite {
		return s.either(dst, "forbidden", "null")
	}
	return strconv.AppendInt(dst, cost, 10)
}

func (s *shower) tuples(dst []byte, t *Tuples) []byte {
	rows := make([][]problem.Literal, t.Len())
	for i := range rows {
		for column, v := range t.Row(i) {
			rows[i] = append(rows[i], problem.Literal{Var: t.Vars[column], Value: v})
		}
	}
	return showAll(s, dst, rows, func(dst []byte, row []problem.Literal) []byte { return showAll(s, dst, row, s.literal) })
}

func (s *shower) agent(dst []byte, id problem.AgentID) []byte {
	if int(id) < len(s.directory.Agents) {
		return s.name(dst, s.directory.Agents[id])
	}
	return s.name(dst, fmt.Sprintf("#%d", id))
}

// unclosed appends a variable, leaving its JSON object open for a value.
func (s *shower) unclosed(dst []byte, id problem.VarID) []byte {
	dst = s.either(dst, "", `{"variable":`)
	x, declared := s.directory.Lookup(id)
	if !declared {
		return s.name(dst, fmt.Sprintf("#%d.%d", id.Agent, id.Index))
	}
	if dst = s.name(dst, x.Name); x.Copy {
		dst = s.agent(s.either(dst, "@", `,"copy_at":`), id.Agent)
	}
	return dst
}

func (s *shower) variable(dst []byte, id problem.VarID) []byte {
	return s.either(s.unclosed(dst, id), "", "}")
}

func (s *shower) literal(dst []byte, l problem.Literal) []byte {
	dst = s.unclosed(dst, l.Var)
	if x, declared := s.directory.Lookup(l.Var); declared && int(l.Value) < x.Domain.Len() {
		dst = s.value(s.either(dst, "=", `,"value":`), x.Domain.Shown(l.Value))
	} else {
		dst = appendInt(s.either(dst, "=#", `,"index":`), int(l.Value))
	}
	return s.either(dst, "", "}")
}

func (s *shower) value(dst []byte, v problem.Value) []byte {
	if s.json && v.IsText() {
		return s.name(dst, v.String())
	}
	return append(dst, v.Quoted()...)
}

// part shows the allowed values in full, and in JSON the scope of each constraint.
func (s *shower) part(dst []byte, p *problem.Part) []byte {
	dst = s.agent(s.either(dst, "(", `{"agent":`), p.Agent)
	dst = s.either(dst, ": ", `,"variables":`)
	dst = showAll(s, dst, p.Variables[:p.Own()], func(dst []byte, x problem.Declaration) []byte {
		if p.Wide() {
			dst = showAll(s, s.either(s.unclosed(dst, x.ID), " in ", `,"ranges":`), p.Ranges[x.ID.Index], func(dst []byte, r problem.Interval) []byte {
				dst = s.either(s.value(s.either(dst, "", "["), x.Domain.Shown(r.First)), "..", ",")
				return s.either(s.value(dst, x.Domain.Shown(r.Last)), "", "]")
			})
			return s.either(dst, "", "}")
		}
		dst = s.either(s.unclosed(dst, x.ID), " in ", `,"allowed":`)
		dst = showAll(s, dst, p.Allowed[x.ID.Index], func(dst []byte, v int32) []byte { return s.value(dst, x.Domain.Shown(v)) })
		return s.either(dst, "", "}")
	})
	if len(p.Costs) > 0 {
		dst = appendInt(s.either(dst, ", costs: ", `,"costs":`), len(p.Costs))
	}
	if !s.json {
		return fmt.Appendf(dst, ", constraints: %d)", len(p.Constraints))
	}
	dst = showAll(s, append(dst, `,"scopes":`...), p.Constraints, func(dst []byte, c problem.Constraint) []byte {
		return showAll(s, dst, c.Scope, func(dst []byte, x int) []byte { return s.variable(dst, p.Variables[x].ID) })
	})
	return append(dst, '}')
}

// term shows a subtotal as north#12, with the number of its shared constraint counted from 1, and a
// cost term as north#costs, or north#costs.2 for a share.
func (s *shower) term(dst []byte, t Term) []byte {
	if x, ok := t.Variable(); ok {
		return s.unclosed(dst, x)
	}
	if t.IsCost() {
		dst = s.agent(s.either(dst, "", `{"cost_of":`), t.Agent)
		dst = s.name(s.either(dst, "#", `,"kind":`), [...]string{"moves", "own-costs", "costs"}[min(t.Sum, CostsSum)-MovesSum])
		if s.json || t.Index > 0 {
			dst = appendInt(s.either(dst, ".", `,"share":`), int(t.Index))
		}
		return dst
	}
	dst = s.agent(s.either(dst, "", `{"subtotal_of":`), t.Agent)
	dst = appendInt(s.either(dst, "#", `,"constraint":`), int(t.Index)+1)
	if s.json || t.Sum > 1 {
		dst = appendInt(s.either(dst, ".", `,"sum":`), int(t.Sum))
	}
	return dst
}

// condition shows as `2*x - y in 3..7`, and leaves out an end that is open.
func (s *shower) condition(dst []byte, c Condition) []byte {
	dst = s.either(dst, "", `{"sum":[`)
	for i, summand := range c.Sum {
		switch factor := summand.Factor; {
		case s.json && i > 0:
			dst = append(dst, ',')
		case s.json:
		case factor < 0 && i == 0:
			dst = append(dst, '-')
		case factor < 0:
			dst = append(dst, " - "...)
		case i > 0:
			dst = append(dst, " + "...)
		}
		if size := max(summand.Factor, -summand.Factor); !s.json && size != 1 {
			dst = fmt.Appendf(dst, "%d*", size)
		}
		if dst = s.term(dst, summand.Term); s.json {
			dst = fmt.Appendf(dst, `,"factor":%d}`, summand.Factor)
		}
	}
	if len(c.Sum) == 0 {
		dst = s.either(dst, "0", "")
	}
	number := func(dst []byte, n int64) []byte { return s.value(dst, s.meaning(c, n)) }
	switch {
	case s.json:
		if dst = append(dst, ']'); c.Lo > -Open {
			dst = number(append(dst, `,"from":`...), c.Lo)
		}
		if c.Hi < Open {
			dst = number(append(dst, `,"to":`...), c.Hi)
		}
		return append(dst, '}')
	case c.Lo == c.Hi:
		return number(append(dst, '='), c.Lo)
	case c.Lo == -Open && c.Hi == Open:
		return append(dst, "=any"...)
	case c.Lo == -Open:
		return number(append(dst, "<="...), c.Hi)
	case c.Hi == Open:
		return number(append(dst, ">="...), c.Lo)
	default:
		return number(append(number(append(dst, " in "...), c.Lo), ".."...), c.Hi)
	}
}

// meaning returns the value that an end of a condition stands for.
func (s *shower) meaning(c Condition, n int64) problem.Value {
	if len(c.Sum) == 1 && c.Sum[0].Factor == 1 {
		id, isVariable := c.Sum[0].Term.Variable()
		switch x, declared := s.directory.Lookup(id); {
		case !isVariable || !declared:
		case !x.Domain.HasText():
			return x.Domain.Show(problem.Int(n))
		case n >= 0 && n < int64(x.Domain.Len()):
			return x.Domain.At(int32(n))
		}
	}
	return problem.Int(n)
}

// shared shows the variables, and the scope of each constraint.
func (s *shower) shared(dst []byte, shared *Shared) []byte {
	variable := func(dst []byte, x int) []byte { return s.variable(dst, shared.Variables[x].ID) }
	dst = showAll(s, s.either(dst, "(", `{"variables":`), shared.Variables, func(dst []byte, x problem.Declaration) []byte { return s.variable(dst, x.ID) })
	dst = showAll(s, s.either(dst, ", constraints: ", `,"scopes":`), shared.Constraints, func(dst []byte, c problem.Constraint) []byte {
		return showAll(s, dst, c.Scope, variable)
	})
	return s.either(dst, ")", "}")
}
