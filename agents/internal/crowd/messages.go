package crowd

import (
	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// Kinds are the messages of optimisation between variables.
var Kinds = []agents.Kind{
	electionKinds[0],
	electionKinds[1],
	{Name: "elected", Reveals: "who leads", New: func() wire.Body { return new(elected) }},
	{Name: "shape", Reveals: "the sizes of the sender's variables, which share a cost or a constraint, and whether its costs are huge", New: func() wire.Body { return new(shape) }},
	{Name: "anneal", Reveals: "what a change of value typically costs in the group", New: func() wire.Body { return new(anneal) }},
	{Name: "try", Reveals: "values that the sender has in annealing", New: func() wire.Body { return new(try) }},
	{Name: "totals", Reveals: "what the values of each round cost the sender and those below it, or that they break a constraint", New: func() wire.Body { return new(totals) }},
	{Name: "adopt", Reveals: "which round had the best plan of a turn, or the best so far", New: func() wire.Body { return new(adopt) }},
	{Name: "arrange", Reveals: "which variables may change, and those above and just below the receiver's in the pseudo-tree", New: func() wire.Body { return new(arrange) }},
	{Name: "shift", Reveals: "a number for each declared value, which leaves out exclusions, private costs and private constraints", New: func() wire.Body { return new(shift) }},
	{Name: "ask", Reveals: "values that variables above can take together, and what may still be spent with each, private costs included", New: func() wire.Body { return new(ask) }},
	{Name: "answer", Reveals: "bounds on what the sender and those below it cost with the asked values, private costs included", New: func() wire.Body { return new(answer) }},
	{Name: "stop", Reveals: "that the best plan so far is final", New: func() wire.Body { return new(stop) }},
}

// A message is a body that knows its handler.
type message interface {
	wire.Body
	deliver(a *agent, from problem.AgentID) error
}

func (m *elected) deliver(a *agent, from problem.AgentID) error { return a.tree.onElected(from, m) }
func (m *shape) deliver(a *agent, from problem.AgentID) error   { return a.leader.onShape(from, m) }
func (m *anneal) deliver(a *agent, from problem.AgentID) error  { return a.annealer.onAnneal(from, m) }
func (m *try) deliver(a *agent, from problem.AgentID) error     { return a.annealer.onTry(from, m) }
func (m *totals) deliver(a *agent, from problem.AgentID) error  { return a.tree.onTotals(from, m) }
func (m *adopt) deliver(a *agent, from problem.AgentID) error   { return a.annealer.onAdopt(from, m) }
func (m *arrange) deliver(a *agent, from problem.AgentID) error { return a.onArrange(from, m) }
func (m *shift) deliver(a *agent, from problem.AgentID) error   { return a.onShift(from, m) }
func (m *ask) deliver(a *agent, from problem.AgentID) error     { return a.onAsk(from, m) }
func (m *answer) deliver(a *agent, from problem.AgentID) error  { return a.onAnswer(from, m) }
func (m *stop) deliver(a *agent, from problem.AgentID) error    { return a.onStop(from) }

// elected goes down the spanning tree, and asks for shapes.
type elected struct{ leader problem.AgentID }

func (m *elected) Fields(f *wire.Fields) { f.Agent("leader", &m.leader) }

// shape is an agent's piece of the graph. Of those who know a scope, the first states it.
type shape struct {
	sizes      []int // of the sender's declared domains
	scopes     []scope
	copies     []scope // each is a copy of the sender's, and its original
	neighbours int
	magnitude  int64 // one of two round numbers, which the sender's costs do not pass together
}

func (m *shape) Fields(f *wire.Fields) {
	f.Ints("sizes", &m.sizes)
	wire.List(f, "scopes", &m.scopes)
	wire.List(f, "copies", &m.copies)
	f.Int("neighbours", &m.neighbours)
	f.Cost("magnitude", wire.Own, &m.magnitude)
}

type scope struct{ variables []problem.VarID }

func (s *scope) Fields(f *wire.Fields) { f.Vars("variables", &s.variables) }

// The values that annealing can start from.
const (
	fromSatisfier = iota
	fromBase
	fromWhole // what a sweep of the whole problem has found
	fromNeighbourhood
)

// anneal starts a turn of annealing. The first round is the start itself, so a turn of one round only prices that.
type anneal struct {
	start, rounds int
	gap           int64 // the mean cost of a variable's next best value, in sixteenths; 0 if it is not known
	hot, cold     int   // the first and the last temperature, in thousandths of the gap
	pace          int   // the chance that a variable is drawn again in a round, in hundredths
	cells         int   // in the largest table that an agent may make
}

func (m *anneal) Fields(f *wire.Fields) {
	f.Int("start", &m.start)
	f.Int("rounds", &m.rounds)
	f.Cost("gap", wire.Total, &m.gap)
	f.Int("hot", &m.hot)
	f.Int("cold", &m.cold)
	f.Int("pace", &m.pace)
	f.Int("cells", &m.cells)
}

// try is one round of annealing. After the first round of a turn it has only the values that changed.
type try struct{ values []problem.Literal }

func (m *try) Fields(f *wire.Fields) { f.Values("values", wire.Own, &m.values) }

// totals has the next few of the sums that go up the spanning tree.
type totals struct{ sums []int64 }

func (m *totals) Fields(f *wire.Fields) { f.Costs("sums", wire.Total, &m.sums) }

// adopt makes a round of this turn the base that later turns start from, and perhaps the plan.
type adopt struct {
	round int
	best  bool
}

func (m *adopt) Fields(f *wire.Fields) {
	f.Int("round", &m.round)
	f.Bool("best", &m.best)
}

// arrange places the receiver's variables in the pseudo-tree, and starts the turn of shifting.
type arrange struct {
	whole  bool
	free   []problem.VarID // unless it is whole: the receiver's variables that may change, and those of their neighbours
	places []place         // of the receiver's variables that may change
	passes int
	links  int   // the group's scopes' lengths together, which limits how much each may shift
	scale  int64 // by which costs are multiplied from here on, so that they can be shared out finely
	cached int   // contexts that a variable may remember
}

func (m *arrange) Fields(f *wire.Fields) {
	f.Bool("whole", &m.whole)
	f.Vars("free", &m.free)
	wire.List(f, "places", &m.places)
	f.Int("passes", &m.passes)
	f.Int("links", &m.links)
	f.Cost("scale", wire.Total, &m.scale)
	f.Int("cached", &m.cached)
}

// A place has the separator of a variable: those above it that share a scope with it or with one below it.
type place struct {
	separator []problem.VarID
	children  []branch // the one with the most below it is last
}

func (p *place) Fields(f *wire.Fields) {
	f.Vars("separator", &p.separator)
	wire.List(f, "children", &p.children)
}

type branch struct {
	variable  problem.VarID
	separator []problem.VarID
}

func (b *branch) Fields(f *wire.Fields) {
	f.Var("variable", &b.variable)
	f.Vars("separator", &b.separator)
}

// shift has what a variable takes from each factor that the receiver knows too, value by value.
type shift struct {
	variable problem.VarID
	pass     int
	amounts  []int64
}

func (m *shift) Fields(f *wire.Fields) {
	f.Var("variable", &m.variable)
	f.Int("pass", &m.pass)
	f.Costs("amounts", wire.Total, &m.amounts)
}

// ask wants to know what a variable and those below it cost at least, in each of some contexts, as far as that
// is below a budget.
type ask struct {
	whole    bool
	variable problem.VarID
	contexts wire.Tuples
	budgets  []int64
	width    int // the most contexts that the receiver may ask about at once
	fuel     int // work that may go into trying again
	// take has the receiver choose a value, in a single context in which it has answered with less than the budget.
	take bool
}

func (m *ask) Fields(f *wire.Fields) {
	f.Bool("whole", &m.whole)
	f.Var("variable", &m.variable)
	f.Tuples("contexts", &m.contexts)
	f.Costs("budgets", wire.Total, &m.budgets)
	f.Int("width", &m.width)
	f.Int("fuel", &m.fuel)
	f.Bool("take", &m.take)
}

// answer has, for each asked context, a cost that cannot be beaten and how much more one is that can be reached.
type answer struct {
	whole       bool
	variable    problem.VarID
	lower, more []int64
	work        int
}

func (m *answer) Fields(f *wire.Fields) {
	f.Bool("whole", &m.whole)
	f.Var("variable", &m.variable)
	f.Costs("lower", wire.Total, &m.lower)
	f.Costs("more", wire.Total, &m.more)
	f.Int("work", &m.work)
}

// stop ends the turn that is under way, and is the leader's last word.
type stop struct{}

func (*stop) Fields(*wire.Fields) {}
