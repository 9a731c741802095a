// Package auto is Parley's default algorithm. It negotiates in one of two ways, which it picks from what
// is public about the problem.
//
// A few parties with problems of their own negotiate over their interface, as package parties describes.
//
// Agents with one small variable each, and crowds, negotiate over variables, by two methods in turn.
// Repair is a local search with constraint weights, in which only agents in conflict do anything. It
// runs first, and is all that an easy problem needs. Search is conflict-driven learning, spread out:
// each agent propagates its own constraints and nogoods, a conflict travels back from owner to owner
// to be explained, and an elected leader says only which variable is next and how far to jump back.
//
// With costs, those two only find a first plan or prove that there is none, and package crowd finds the best.
//
// docs/algorithms/auto.md gives the protocol, and why it is complete.
package auto

import (
	"slices"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/agents/internal/crowd"
	"github.com/parley-csp/parley/agents/internal/parties"
	"github.com/parley-csp/parley/schemas/problem"
)

// The values of the option "between".
const (
	unsettled        = "auto"
	betweenParties   = "parties"
	betweenVariables = "variables"
)

var patienceOption = agents.Option{
	Name: "patience", Default: "30", Max: 1_000_000,
	Help: "between variables: how often repair may try each before search has its first turn; 0 is search alone",
}

// Auto is the default algorithm.
var Auto = &agents.Algorithm{
	Name:     "auto",
	Summary:  "the default: a few parties negotiate over their interface, and a crowd over its variables",
	Revision: 5,
	Earlier:  []*agents.Algorithm{{Name: "auto", Revision: 4, Options: []agents.Option{patienceOption}, Kinds: kinds, New: newAgent}},
	Options: []agents.Option{
		{
			Name: "between", Default: unsettled, Choices: []string{unsettled, betweenParties, betweenVariables},
			Help: "what is negotiated over; auto takes parties if they are few, and some have several variables or a large one",
		},
		patienceOption,
		{
			Name: "offers", Default: "10", Max: 1_000_000,
			Help: "between parties: rounds of offers without progress before parties explain refusals with general cuts",
		},
	},
	// A kind's place is its number on the wire, so additions go last.
	Kinds:     slices.Concat(kinds, parties.Kinds, parties.CostKinds, crowd.Kinds),
	Choose:    choose,
	Wide:      true,
	Confined:  agents.Settings{"between": betweenParties},
	Optimises: true,
	Ranks:     true,
	New: func(setup agents.Setup) agents.Agent {
		switch objective := setup.Part.Objective; {
		case setup.Settings["between"] == betweenParties || setup.Part.Wide() || objective.Ranked():
			offers, _ := setup.Settings.Int("offers")
			return parties.New(setup, offers)
		case objective.Optimises():
			return newOptimiser(setup)
		default:
			return newAgent(setup)
		}
	},
}

// One leader holds the whole interface between parties, so they must be few. Between variables, work and
// messages grow with the domains, so these must be small.
const (
	mostParties = 20
	mostValues  = 500
	// Private costs on each other's variables tie parties so closely that with more of them the plans are poor.
	mostBorrowers = 10
)

func choose(p *problem.Problem, settings agents.Settings) {
	switch {
	case p.Wide() || p.Objective.Ranked():
		settings["between"] = betweenParties
	case settings["between"] != unsettled:
	case len(p.Agents) > mostBorrowers && p.Objective.Optimises() && onlyBorrow(p):
		settings["between"] = betweenVariables
	case len(p.Agents) <= mostParties && (substantial(p) || p.Objective.Optimises() && !costsJoin(p)):
		settings["between"] = betweenParties
	default:
		settings["between"] = betweenVariables
	}
}

// substantial reports whether some agent has several variables, copies included, or a large one.
func substantial(p *problem.Problem) bool {
	return slices.ContainsFunc(p.Directory().Variables, func(own []problem.Declaration) bool {
		return len(own) > 1 || len(own) == 1 && own[0].Domain.Len() > mostValues
	})
}

// onlyBorrow reports whether there are copies, and apart from them no agent has more than one small variable.
func onlyBorrow(p *problem.Problem) bool {
	copies := false
	for _, own := range p.Directory().Variables {
		for i, x := range own { // copies come last
			if copies = copies || x.Copy; !x.Copy && (i > 0 || x.Domain.Len() > mostValues) {
				return false
			}
		}
	}
	return copies
}

// costsJoin reports whether some addend of a shared cost has variables of two agents.
func costsJoin(p *problem.Problem) bool {
	return slices.ContainsFunc(p.Public().Split(), func(part *problem.Part) bool {
		return slices.ContainsFunc(part.Costs, func(c problem.Cost) bool { return len(c.Scope) > 0 && slices.Max(c.Scope) >= part.Own() })
	})
}
