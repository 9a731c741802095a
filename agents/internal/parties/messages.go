package parties

import (
	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// Kinds are the messages of the negotiation.
var Kinds = []agents.Kind{
	{Name: "nominate", Reveals: "that the candidate exists, and how many neighbours and terms it has", New: func() wire.Body { return new(nominate) }},
	{Name: "join", Reveals: "the sender's neighbours, terms and shared constraints, and nothing private", New: func() wire.Body { return new(join) }},
	{Name: "propose", Reveals: "where the leader would have the receiver's terms, and its own values that must equal them", New: func() wire.Body { return new(propose) }},
	{Name: "offer", Reveals: "values and subtotals that the sender can take, asked values that it excludes, in the end with the range around them, and cuts", New: func() wire.Body { return new(offer) }},
	{Name: "agree", Reveals: "what the others add to each of the receiver's shared constraints", New: func() wire.Body { return new(agree) }},
	{Name: "note", Reveals: "nothing: the leader puts its own cuts on record for the audit", New: func() wire.Body { return new(note) }},
}

// CostKinds take the place of join, propose, offer and agree when there are costs.
var CostKinds = []agents.Kind{
	{Name: "enter", Reveals: "as join, and the least and roughly the most of each of the sender's cost terms", New: func() wire.Body { return new(enter) }},
	{Name: "tender", Reveals: "as propose, with budgets for the receiver's totals, and where the leader would have the others in its shared costs", New: func() wire.Body { return new(tender) }},
	{Name: "quote", Reveals: "as offer, with the sender's totals, and cuts that say where its costs are higher than the leader thought", New: func() wire.Body { return new(quote) }},
	{Name: "award", Reveals: "as agree, for the best plan", New: func() wire.Body { return new(award) }},
}

// nominate names the strongest candidate for leader that the sender knows of.
type nominate struct {
	candidate         problem.AgentID
	neighbours, terms int
}

func (m *nominate) Fields(f *wire.Fields) {
	f.Agent("candidate", &m.candidate)
	f.Int("neighbours", &m.neighbours)
	f.Int("terms", &m.terms)
}

// join gives a candidate the sender's interface. Of those who know a shared constraint, the first states it.
type join struct {
	neighbours []problem.AgentID
	shared     wire.Shared  // the sender's variables that are terms, and the constraints that are not sums
	subtotals  []wire.Bound // with their declared ranges
	rows       []row
	identities []wire.Cut // which tie a subtotal to other terms that fix it

	costs   []wire.Bound    // its cost terms, with their ranges
	mirrors []problem.VarID // others' variables in the shared costs that it counts
}

func (m *join) Fields(f *wire.Fields) {
	f.Agents("neighbours", &m.neighbours)
	f.Shared("shared", &m.shared)
	f.Bounds("subtotals", wire.Public, &m.subtotals)
	wire.List(f, "rows", &m.rows)
	f.Cuts("identities", wire.Public, &m.identities)
}

type enter join

func (m *enter) Fields(f *wire.Fields) {
	(*join)(m).Fields(f)
	f.Bounds("costs", wire.Priced, &m.costs)
	f.Vars("mirrors", &m.mirrors)
}

// A row is one sum of a shared constraint, as the ways to break it.
type row struct {
	constraint, sum int // both counted from 1
	cuts            []wire.Cut
}

func (r *row) Fields(f *wire.Fields) {
	f.Int("constraint", &r.constraint)
	f.Int("sum", &r.sum)
	f.Cuts("cuts", wire.Public, &r.cuts)
}

// propose asks a party to put its terms within bounds, and whether it allows some further values.
type propose struct {
	wishes   []wire.Bound // the most pressing first
	probes   []wire.Bound // single values
	implied  []problem.Literal
	patience int // conflicts to spend on the wishes
	cuts     int // how many general cuts the leader would like

	given   []wire.Bound // a value for each mirror
	budgets []wire.Bound // for totals; there are none until there is a plan
	rank    int          // the kind of total that is being lowered, counted from that of moves
	effort  int          // conflicts to spend on each search for a lower total; 0 if only probes are asked
	keep    bool         // the receiver's last solution is part of the best plan
	opening bool         // the receiver is to say what it would keep of an earlier plan
}

// solves reports whether the receiver is to look for a new solution, if it has one already.
func (m *propose) solves() bool { return len(m.wishes) > 0 || m.effort > 0 }

func (m *propose) Fields(f *wire.Fields) {
	f.Bounds("wishes", wire.Asked, &m.wishes)
	f.Bounds("probes", wire.Asked, &m.probes)
	f.Values("implied", wire.Possible, &m.implied)
	f.Int("patience", &m.patience)
	f.Int("cuts", &m.cuts)
}

type tender propose

func (m *tender) Fields(f *wire.Fields) {
	(*propose)(m).Fields(f)
	f.Bounds("given", wire.Priced, &m.given)
	f.Bounds("budgets", wire.Priced, &m.budgets)
	f.Int("rank", &m.rank)
	f.Int("effort", &m.effort)
	f.Bool("keep", &m.keep)
	f.Bool("opening", &m.opening)
}

// offer answers a proposal. Its values and subtotals belong to one solution of the sender's own problem.
type offer struct {
	values    []problem.Literal
	subtotals []wire.Bound
	allowed   []problem.Literal
	excluded  []wire.Bound
	cuts      []wire.Cut

	totals    []wire.Bound // of the solution, if all its terms are offered
	priced    []wire.Cut
	sparing   bool // the sender's policy allows no more cuts
	exhausted bool // there is no answer, as the policy would not allow it or the sender has been told to finish
}

func (m *offer) Fields(f *wire.Fields) {
	f.Values("values", wire.Own, &m.values)
	f.Bounds("subtotals", wire.Own, &m.subtotals)
	f.Values("allowed", wire.Possible, &m.allowed)
	f.Bounds("excluded", wire.Excluded, &m.excluded)
	f.Cuts("cuts", wire.Refused, &m.cuts)
}

type quote offer

func (m *quote) Fields(f *wire.Fields) {
	(*offer)(m).Fields(f)
	f.Bounds("totals", wire.Priced, &m.totals)
	f.Cuts("priced", wire.Priced, &m.priced)
	f.Bool("sparing", &m.sparing)
	f.Bool("exhausted", &m.exhausted)
}

// agree says that the last offers fit together, with what the receiver needs to check its side of that.
type agree struct {
	values []problem.Literal
	rests  []wire.Bound
	keep   bool // the plan has the receiver's last solution, and not the one that it was told to keep
}

func (m *agree) Fields(f *wire.Fields) {
	f.Values("values", wire.Relayed, &m.values)
	f.Bounds("rests", wire.Rest, &m.rests)
}

type award agree

func (m *award) Fields(f *wire.Fields) {
	(*agree)(m).Fields(f)
	f.Bool("keep", &m.keep)
}

// note goes from the leader to itself.
type note struct{ cuts []wire.Cut }

func (m *note) Fields(f *wire.Fields) { f.Cuts("cuts", wire.Refused, &m.cuts) }
