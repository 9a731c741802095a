package central

import (
	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

var kinds = []agents.Kind{
	{Name: "elect", Reveals: "that the candidate is connected to the sender", New: func() wire.Body { return &elect{} }},
	{Name: "request", Reveals: "that the sender is the leader", New: func() wire.Body { return &request{} }},
	{Name: "report", Reveals: "the sender's whole part: its variables, allowed values, constraints and costs", New: func() wire.Body { return &report{} }},
	{Name: "solution", Reveals: "the final values of the receiver's variables and of those that its constraints name", New: func() wire.Body { return &solution{} }},
}

type elect struct{ Candidate problem.AgentID }

func (m *elect) Fields(f *wire.Fields) { f.Agent("candidate", &m.Candidate) }

type request struct{}

func (*request) Fields(*wire.Fields) {}

type report struct{ Part *problem.Part }

func (m *report) Fields(f *wire.Fields) { f.Part("part", &m.Part) }

type solution struct{ Values []problem.Literal }

func (m *solution) Fields(f *wire.Fields) { f.Values("values", wire.Relayed, &m.Values) }
