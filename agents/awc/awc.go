// Package awc is asynchronous weak-commitment search: for several variables an agent (Yokoo and
// Hirayama 1998, figure 2), and that paper's two baselines.
//
// Every variable has a priority, and must satisfy the constraints and nogoods that it shares with
// higher variables. One that cannot has met a dead end: it tells the higher variables why, in a nogood,
// and takes a priority above them. Priorities rise only with a new nogood, so they settle in the end,
// and from then on the search is asynchronous backtracking.
//
// docs/algorithms/awc.md lists the messages and the departures from the papers.
package awc

import (
	"slices"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/schemas/wire"
)

// Multi is the paper's multi-AWC. With one variable an agent it is the original AWC.
var Multi = &agents.Algorithm{
	Name:     "awc",
	Summary:  "asynchronous weak-commitment search: quick to find a solution, slow to prove that there is none",
	Revision: 1, Options: append(slices.Clip(options), packetsOption), Kinds: kinds, Incomplete: incomplete,
	New: func(setup agents.Setup) agents.Agent {
		return &multi{node: newNode(setup, setup.Part, false), oneByOne: setup.Settings[packetsOption.Name] == "off"}
	},
}

// Single is the paper's single-AWC, in which an agent simulates a virtual agent for each variable.
var Single = &agents.Algorithm{
	Name:     "awc-single",
	Summary:  "weak-commitment search with a virtual agent for each variable: a baseline for awc",
	Revision: 1, Options: options, Incomplete: incomplete, New: newSingle,
	Kinds: []agents.Kind{
		{Name: "ok?", Reveals: okReveals, New: func() wire.Body { return new(virtualOK) }},
		{Name: "nogood", Reveals: nogoodReveals, New: func() wire.Body { return new(virtualNogood) }},
	},
}

// AgentPriority is the paper's AWC+AP, in which all of an agent's variables share one priority.
var AgentPriority = &agents.Algorithm{
	Name:     "awc-ap",
	Summary:  "weak-commitment search with one priority an agent and exhaustive local search: a baseline for awc",
	Revision: 2, Options: options, Kinds: kinds, Incomplete: incomplete, New: newAgentPriority,
}

var kinds = []agents.Kind{
	{Name: "ok?", Reveals: okReveals, New: func() wire.Body { return newOK() }},
	{Name: "nogood", Reveals: nogoodReveals, New: func() wire.Body { return new(nogood) }},
}

const (
	okReveals     = "values that the sender holds, and by a higher priority that it has met a dead end"
	nogoodReveals = "values, with their owners and priorities, that were held and that no solution has together"
)

// The values of the option "learning".
const (
	learnResolvent = "resolvent"
	learnView      = "view"
	learnNone      = "none"
)

var options = []agents.Option{
	{
		Name: "learning", Default: learnResolvent, Choices: []string{learnResolvent, learnView, learnNone},
		Help: "the nogood made at a dead end: one reason for each value, all higher variables in view, or none (incomplete)",
	},
	{
		Name: "nogoods", Default: "all", Choices: []string{"all"}, Min: 1, Max: 1_000_000,
		Help: "how many of the latest nogoods an agent keeps; a number makes the search incomplete",
	},
}

var packetsOption = agents.Option{
	Name: "packets", Default: "on", Choices: []string{"on", "off"},
	Help: "read all waiting messages before answering, or answer each one",
}

func incomplete(settings agents.Settings) string {
	if settings["learning"] == learnNone {
		return "without nogoods it can repeat itself for ever, and it can seldom show that there is no solution"
	}
	if _, bounded := settings.Int("nogoods"); bounded {
		return "it forgets nogoods, so it can repeat itself for ever"
	}
	return ""
}
