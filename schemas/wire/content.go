package wire

import (
	"fmt"
	"iter"

	"github.com/parley-csp/parley/schemas/problem"
)

// Content is a message body decoded from the description of its kind, with no need for the
// algorithm's code. Decoding into the same Content again reuses its memory.
type Content struct {
	Data []Datum
}

// A Datum is one decoded field. Whether the field holds one thing or a list, it is in the slice for its type.
type Datum struct {
	Field
	Ints   []int // a flag is 0 or 1
	Agents []problem.AgentID
	Vars   []problem.VarID
	Values []problem.Literal
	Part   *problem.Part
	Items  []Content
	Bounds []Bound
	Cuts   []Cut
	Shared Shared
	Costs  []int64
	Tuples Tuples // whose distinct literals are in Values too
	Table  Table  // whose variables are in Vars too, and its costs in Costs
}

// NewContent returns an empty Content for the given fields.
func NewContent(fields []Field) *Content {
	c := &Content{}
	c.shape(fields)
	return c
}

func (c *Content) shape(fields []Field) {
	c.Data = make([]Datum, len(fields))
	for i, field := range fields {
		c.Data[i].Field = field
	}
}

func single[T any](list *[]T) *T {
	if len(*list) != 1 {
		*list = make([]T, 1)
	}
	return &(*list)[0]
}

// Fields implements [Body].
func (c *Content) Fields(f *Fields) {
	for i := range c.Data {
		switch d := &c.Data[i]; d.Type {
		case TypeInt:
			f.Int(d.Name, single(&d.Ints))
		case TypeInts:
			f.Ints(d.Name, &d.Ints)
		case TypeBool:
			flag := *single(&d.Ints) != 0
			f.Bool(d.Name, &flag)
			if d.Ints[0] = 0; flag {
				d.Ints[0] = 1
			}
		case TypeAgent:
			f.Agent(d.Name, single(&d.Agents))
		case TypeAgents:
			f.Agents(d.Name, &d.Agents)
		case TypeVar:
			f.Var(d.Name, single(&d.Vars))
		case TypeVars:
			f.Vars(d.Name, &d.Vars)
		case TypeValue:
			f.Value(d.Name, d.Role, single(&d.Values))
		case TypeValues:
			f.Values(d.Name, d.Role, &d.Values)
		case TypePart:
			f.Part(d.Name, &d.Part)
		case TypeBounds:
			f.Bounds(d.Name, d.Role, &d.Bounds)
		case TypeCuts:
			f.Cuts(d.Name, d.Role, &d.Cuts)
		case TypeShared:
			f.Shared(d.Name, &d.Shared)
		case TypeCost:
			f.Cost(d.Name, d.Role, single(&d.Costs))
		case TypeCosts:
			f.Costs(d.Name, d.Role, &d.Costs)
		case TypeTuples:
			if f.Tuples(d.Name, &d.Tuples); f.mode == decoding && f.r.Err() == nil {
				d.Values = d.Tuples.distinct(d.Values[:0])
			}
		case TypeTable:
			f.Table(d.Name, &d.Table)
			d.Vars, d.Costs = d.Vars[:0], d.Table.Costs
			for _, axis := range d.Table.Axes {
				d.Vars = append(d.Vars, axis.Var)
			}
		case TypeList:
			listOf(f, d.Name, &d.Items, func(item *Content) Body {
				if item.Data == nil {
					item.shape(d.Of)
				}
				return item
			})
		default:
			if !f.declared(d.Name, d.Type, d.Role) && f.mode == decoding {
				f.r.Failf("the field %q has the unknown type %q", d.Name, d.Type)
			}
		}
	}
}

// All yields every field, those inside lists included.
func (c *Content) All() iter.Seq[*Datum] {
	return func(yield func(*Datum) bool) { c.each(yield) }
}

func (c *Content) each(yield func(*Datum) bool) bool {
	for i := range c.Data {
		d := &c.Data[i]
		if !yield(d) {
			return false
		}
		for j := range d.Items {
			if !d.Items[j].each(yield) {
				return false
			}
		}
	}
	return true
}

// Named yields each agent that the message names, itself or through one of its variables.
// An agent may come more than once.
func (c *Content) Named() iter.Seq[problem.AgentID] {
	return func(yield func(problem.AgentID) bool) {
		more := true
		name := func(agent problem.AgentID) { more = more && yield(agent) }
		for d := range c.All() {
			for _, agent := range d.Agents {
				name(agent)
			}
			for _, x := range d.Vars {
				name(x.Agent)
			}
			for _, x := range d.Tuples.Vars {
				name(x.Agent)
			}
			for _, l := range d.Values {
				name(l.Var.Agent)
			}
			for t := range d.Terms() {
				name(t.Agent)
			}
			if d.Part != nil {
				name(d.Part.Agent)
				for _, x := range d.Part.Variables {
					name(x.ID.Agent)
				}
			}
		}
	}
}

// A Reader decodes the messages of one run from the description of their kinds.
// It is not safe for concurrent use.
type Reader struct {
	decoder  *Decoder
	kinds    []Kind
	contents []*Content
}

// NewReader returns a reader for a run with the given kinds of message and number of agents.
func NewReader(kinds []Kind, agents int) *Reader {
	r := &Reader{decoder: NewDecoder(agents), kinds: kinds}
	for _, kind := range kinds {
		r.contents = append(r.contents, NewContent(kind.Fields))
	}
	return r
}

// Read decodes m. The content is valid until the next call.
func (r *Reader) Read(m Message) (*Kind, *Content, error) {
	number, err := r.decoder.Kind(m, len(r.kinds))
	if err != nil {
		return nil, nil, err
	}
	kind, content := &r.kinds[number], r.contents[number]
	if err := r.decoder.Decode(m, nil, content); err != nil {
		return nil, nil, fmt.Errorf("a %q message: %w", kind.Name, err)
	}
	return kind, content, nil
}
