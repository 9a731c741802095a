package wire

import (
	"math"

	"github.com/parley-csp/parley/schemas/internal/model"
	"github.com/parley-csp/parley/schemas/internal/pack"
	"github.com/parley-csp/parley/schemas/problem"
)

// A Type is the form of a field.
type Type string

// Each type is declared by the method of [Fields] with the same name.
const (
	TypeInt    Type = "int"
	TypeInts   Type = "ints"
	TypeBool   Type = "bool"
	TypeAgent  Type = "agent"
	TypeAgents Type = "agents"
	TypeVar    Type = "var"
	TypeVars   Type = "vars"
	TypeValue  Type = "value"
	TypeValues Type = "values"
	TypePart   Type = "part"
	TypeList   Type = "list"
	TypeBounds Type = "bounds"
	TypeCuts   Type = "cuts"
	TypeShared Type = "shared"
	TypeCost   Type = "cost"
	TypeCosts  Type = "costs"
	TypeTuples Type = "tuples"
	TypeTable  Type = "table"
)

// A Role is what a message claims by carrying values. Audits check these claims and leak reports
// count them, so they must be true. In every role, each value passes its owner's private restrictions.
type Role string

// The roles of values.
const (
	Own      Role = "own"      // the sender's own variables hold these values now
	Relayed  Role = "relayed"  // as far as the sender knows, the variables hold these values or are about to
	Possible Role = "possible" // nothing more than that the owners could take these values
	Nogood   Role = "nogood"   // no solution has all of these values
	// Pattern is a nogood that stays one however its values are renamed, one to one. Its variables'
	// domains have one size. It rests on no private restriction: only on other patterns, and on
	// constraints that are [problem.Constraint.Symmetric].
	Pattern Role = "pattern"
)

// A Field describes one field of a kind of message.
type Field struct {
	Name string  `json:"name"`
	Type Type    `json:"type"`
	Role Role    `json:"role,omitempty"` // for values, bounds, cuts and costs
	Of   []Field `json:"of,omitempty"`   // for TypeList
}

type mode uint8

const (
	encoding mode = iota
	decoding
	describing
	counting
)

// Fields visits the fields of a [Body] in order to encode, decode or describe it. Tools see only what
// a field's type tells them, so anything that names an agent, a variable or a value, or that tells of
// costs, must be declared as such and not as an integer.
type Fields struct {
	mode      mode
	w         *pack.Writer
	r         *pack.Reader
	described []Field
	counted   int

	agents   int
	sender   problem.AgentID
	receiver *problem.Part
	smallest int // every domain that the receiver knows has at least so many values
}

func (f *Fields) count(body Body) int {
	mode := f.mode
	f.mode, f.counted = counting, 0
	body.Fields(f)
	f.mode = mode
	return f.counted
}

// declared notes a field, and reports whether that is all there is to do.
func (f *Fields) declared(name string, t Type, role Role) bool {
	if f.mode == describing {
		f.described = append(f.described, Field{Name: name, Type: t, Role: role})
	}
	f.counted++
	return f.mode >= describing
}

// tuple writes or reads the start of an array of n values.
func (f *Fields) tuple(n int) {
	if f.mode == encoding {
		f.w.Array(n)
	} else {
		f.r.Tuple(n)
	}
}

// rows visits a flat array in which each element of *p takes width values.
func rows[T any](f *Fields, p *[]T, width int, visit func(*T)) {
	if f.mode == encoding {
		f.w.Array(width * len(*p))
		for i := range *p {
			visit(&(*p)[i])
		}
		return
	}
	n := f.r.Rows(width)
	const trusted = 64 // beyond this the slice grows only as elements arrive
	if cap(*p) < min(n, trusted) {
		*p = make([]T, 0, min(n, trusted))
	}
	for *p = (*p)[:0]; n > 0 && f.r.Err() == nil; n-- {
		var zero T
		*p = append(*p, zero)
		visit(&(*p)[len(*p)-1])
	}
}

func (f *Fields) integer(p *int) {
	if f.mode == encoding {
		f.w.Int(int64(*p))
	} else {
		*p = int(f.r.Int(math.MinInt/2, math.MaxInt/2)) // with room left to add to it
	}
}

func (f *Fields) agent(p *problem.AgentID) {
	if f.mode == encoding {
		f.w.Int(int64(*p))
	} else {
		*p = problem.AgentID(f.r.Index(f.agents))
	}
}

func (f *Fields) variable(p *problem.VarID) {
	f.agent(&p.Agent)
	switch {
	case f.mode == encoding:
		f.w.Int(int64(p.Index))
	case f.receiver != nil && p.Agent == f.receiver.Agent:
		p.Index = int32(f.r.Index(f.receiver.Own() - f.receiver.Hidden))
	default:
		p.Index = int32(f.r.Index(math.MaxInt32))
	}
}

func (f *Fields) literal(role Role, p *problem.Literal) {
	f.variable(&p.Var)
	if f.mode == encoding {
		f.w.Int(int64(p.Value))
		return
	}
	most := problem.MaxRangeSize
	if f.receiver != nil && !f.receiver.Wide() {
		most = problem.MaxDomainSize
	}
	value := f.r.Index(most)
	if p.Value = int32(value); value >= f.smallest && f.receiver != nil {
		if x, known := f.receiver.Find(p.Var); known && value >= f.receiver.Variables[x].Domain.Len() {
			f.r.Failf("value %d is outside the domain of %q", value, f.receiver.Variables[x].Name)
		}
	}
	if role == Own && p.Var.Agent != f.sender {
		f.r.Failf("agent %d gives a value as its own to a variable of agent %d", f.sender, p.Var.Agent)
	}
}

// Int declares a number that names nothing, such as a priority or a counter.
func (f *Fields) Int(name string, p *int) {
	if !f.declared(name, TypeInt, "") {
		f.integer(p)
	}
}

// Ints declares a list of numbers that name nothing.
func (f *Fields) Ints(name string, p *[]int) {
	if !f.declared(name, TypeInts, "") {
		rows(f, p, 1, f.integer)
	}
}

// Bool declares a flag.
func (f *Fields) Bool(name string, p *bool) {
	switch {
	case f.declared(name, TypeBool, ""):
	case f.mode == encoding:
		f.w.Bool(*p)
	default:
		*p = f.r.Bool()
	}
}

// Agent declares the name of an agent, which lets the receiver write to it.
func (f *Fields) Agent(name string, p *problem.AgentID) {
	if !f.declared(name, TypeAgent, "") {
		f.agent(p)
	}
}

// Agents declares a list of agents.
func (f *Fields) Agents(name string, p *[]problem.AgentID) {
	if !f.declared(name, TypeAgents, "") {
		rows(f, p, 1, f.agent)
	}
}

// Var declares the name of a variable, and so of its owner.
func (f *Fields) Var(name string, p *problem.VarID) {
	if !f.declared(name, TypeVar, "") {
		f.tuple(2)
		f.variable(p)
	}
}

// Vars declares a list of variables.
func (f *Fields) Vars(name string, p *[]problem.VarID) {
	if !f.declared(name, TypeVars, "") {
		rows(f, p, 2, f.variable)
	}
}

// Value declares a variable with a value, and what the message claims about it.
func (f *Fields) Value(name string, role Role, p *problem.Literal) {
	if !f.declared(name, TypeValue, role) {
		f.tuple(3)
		f.literal(role, p)
	}
}

// Values declares a list of variables with values, and what the message claims about them.
func (f *Fields) Values(name string, role Role, p *[]problem.Literal) {
	if !f.declared(name, TypeValues, role) {
		rows(f, p, 3, func(l *problem.Literal) { f.literal(role, l) })
	}
}

// Part declares an agent's whole part: its allowed values and all of its constraints.
func (f *Fields) Part(name string, p **problem.Part) {
	switch {
	case f.declared(name, TypePart, ""):
	case f.mode == encoding:
		model.WritePart(f.w, *p)
	default:
		if *p = model.ReadPart(f.r); highestAgent(*p) >= f.agents {
			f.r.Failf("the part names agent %d of %d", highestAgent(*p), f.agents)
		}
	}
}

// List declares a list whose elements have fields of their own.
func List[T any, P interface {
	*T
	Body
}](f *Fields, name string, p *[]T) {
	listOf(f, name, p, func(item *T) Body { return P(item) })
}

func listOf[T any](f *Fields, name string, p *[]T, body func(*T) Body) {
	if !f.declared(name, TypeList, "") {
		outer := f.counted
		rows(f, p, 1, func(item *T) {
			b := body(item)
			f.tuple(f.count(b))
			b.Fields(f)
		})
		f.counted = outer
	} else if f.mode == describing {
		f.described[len(f.described)-1].Of = Describe(body(new(T)))
	}
}
