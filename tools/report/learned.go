package report

import (
	"cmp"
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/parley-csp/parley/internal/words"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/tools/leak"
)

// A learnedPair is a cell of the matrix.
type learnedPair struct {
	Observer int     `json:"observer"`
	Subject  int     `json:"subject"`
	Bits     int     `json:"bits"`
	Of       int     `json:"of,omitempty"`
	Counts   [13]int `json:"counts"`           // as in counts
	Facts    []int64 `json:"facts"`            // pairs of a text and a seq
	Joined   int     `json:"joined,omitempty"` // further bits and numbers that facts on several stand for
}

// learned is the who-learned-what matrix, with the largest leaks first.
type learned struct {
	pairs              []learnedPair
	allPairs           int
	allFacts, numFacts int
}

// counts are in the order of the nouns in the page's script.
func counts(p leak.Pair) [13]int {
	return [...]int{
		p.Constraints, p.LastValues, p.Topology, p.Forbidden, p.Held, p.Cuts, p.Subtotals, p.Requests, p.SharedConstraints,
		p.CostFunctions, p.Costs, p.CostCuts, p.CostTotals,
	}
}

func countFacts(p leak.Pair) int {
	total := p.Bits
	for _, n := range counts(p) {
		total += n
	}
	return total
}

// tabulate also returns the messages that the listed facts point to.
func tabulate(c *cast, pairs []leak.Pair, most limits) (*learned, map[int64]bool) {
	l, evidence := &learned{pairs: []learnedPair{}, allPairs: len(pairs)}, map[int64]bool{}
	for _, p := range pairs {
		l.allFacts += countFacts(p)
	}
	slices.SortStableFunc(pairs, func(p, q leak.Pair) int { // so that the first is the one that Largest names
		if p.Bits+q.Bits == 0 {
			return cmp.Or(cmp.Compare(q.Forbidden, p.Forbidden), cmp.Compare(q.Cuts+q.Subtotals, p.Cuts+p.Subtotals), cmp.Compare(q.OnCosts(), p.OnCosts()))
		}
		return cmp.Or(cmp.Compare(q.Bits, p.Bits), cmp.Compare(q.Entropy, p.Entropy))
	})
	pairs = pairs[:min(len(pairs), most.pairs)]
	// Every cell may list as many facts as any other, so that one long exchange does not crowd out the rest.
	const longest, leastOfLargest = 500, 20
	each := sort.Search(longest, func(each int) bool {
		total := 0
		for _, p := range pairs {
			total += min(each+1, countFacts(p))
		}
		return total > most.facts
	})
	ids := map[string]problem.AgentID{}
	for id, name := range c.view.Directory.Agents {
		ids[name] = problem.AgentID(id)
	}
	for rank, p := range pairs {
		room := each
		if rank < most.facts/(4*leastOfLargest) { // these are the ones that a reader opens
			room = max(each, leastOfLargest)
		}
		cell := learnedPair{
			Observer: c.agent(ids[p.Observer]), Subject: c.agent(ids[p.Subject]), Bits: p.Bits, Of: p.Of,
			Counts: counts(p), Facts: []int64{},
		}
		for fact := range p.Facts() {
			if len(cell.Facts) == 2*room {
				break
			}
			// Facts on single values come first, and must leave some room for cuts, subtotals and costs.
			if fact.Value != nil && len(cell.Facts)/2 >= room-min(room/2, p.Cuts+p.Subtotals+p.OnCosts()) {
				continue
			}
			if fact.Through != nil {
				cell.Joined += int(fact.Through.Int() - fact.Value.Int())
			}
			cell.Joined += max(fact.Numbers-1, 0)
			var seq int64 // 0 for what the result showed
			if len(fact.Evidence) > 0 {
				seq = fact.Evidence[0]
			}
			cell.Facts, evidence[seq] = append(cell.Facts, int64(c.texts.place(tidy(brief(fact), longestText))), seq), true
			l.numFacts++
		}
		l.pairs, l.numFacts = append(l.pairs, cell), l.numFacts+cell.Joined
	}
	return l, evidence
}

// brief is a fact's sentence without its observer and its message, which the page shows beside it.
// What is left is often the same for many observers.
func brief(f leak.Fact) string {
	text := strings.TrimPrefix(f.Sentence(), f.Observer+" learned ")
	if len(f.Evidence) == 0 {
		return text
	}
	at := fmt.Sprint(" (message ", f.Evidence[0])
	i := strings.LastIndex(text, at)
	if i < 0 {
		return text
	}
	if note := strings.TrimLeft(text[i+len(at):], ",; "); note != ")" {
		return text[:i] + " (" + note
	}
	return text[:i]
}

func (l *learned) note() string {
	switch {
	case len(l.pairs) < l.allPairs:
		return fmt.Sprintf("The matrix has the %s largest of %s, and lists %s of %s.",
			words.Grouped(len(l.pairs)), words.Counted(l.allPairs, "leak"), words.Grouped(l.numFacts), words.Counted(l.allFacts, "fact"))
	case l.numFacts < l.allFacts:
		return fmt.Sprintf("The matrix counts all %s, and lists %s of them: the first of each cell.", words.Counted(l.allFacts, "fact"), words.Grouped(l.numFacts))
	}
	return ""
}
