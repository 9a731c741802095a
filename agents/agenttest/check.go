package agenttest

import (
	"bytes"
	"errors"
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
)

// Check runs an algorithm on the random problems of the seeds from first to first+cases-1, and fails
// the test at the first one that [Trial] faults. It returns how many runs came to each verdict.
func Check(t testing.TB, algorithm *agents.Algorithm, options map[string]string, first uint64, cases int) map[record.Status]int {
	t.Helper()
	return check(t, algorithm, options, first, cases, RandomProblem)
}

// CheckCosts is like [Check] on the problems of [RandomCosts]. A third are ranked if the algorithm takes that.
func CheckCosts(t testing.TB, algorithm *agents.Algorithm, options map[string]string, first uint64, cases int) map[record.Status]int {
	t.Helper()
	return check(t, algorithm, options, first, cases, func(seed uint64) *problem.Problem { return RandomCosts(seed, algorithm.Ranks && seed%3 == 0) })
}

func check(t testing.TB, algorithm *agents.Algorithm, options map[string]string, first uint64, cases int, generate func(seed uint64) *problem.Problem) map[record.Status]int {
	t.Helper()
	verdicts := map[record.Status]int{}
	for seed := first; seed < first+uint64(cases); seed++ {
		status, err := Trial(algorithm, options, generate(seed), seed)
		if err != nil {
			t.Fatalf("%s %v, seed %d: %v", algorithm.Name, options, seed, err)
		}
		verdicts[status]++
	}
	return verdicts
}

// Steps after which a trial stops. A complete algorithm needs a small share of its limit on the
// problems of [RandomProblem], so reaching it means a livelock.
const (
	completeSteps   = 1_000_000
	incompleteSteps = 1_500
	finishingSteps  = 5_000 // after the first agent is told to finish
)

// Trial runs an algorithm on a small problem, with delays that differ widely between pairs of agents.
// It returns an error when the verdict disagrees with brute force, a complete algorithm reaches none,
// a message claims something untrue or goes to an agent that its sender has never heard of, or the
// same deliveries give different messages a second time. With costs, the plan, its cost and the bound
// must agree with brute force too, also when the agents are told to finish, as they are for odd seeds.
func Trial(algorithm *agents.Algorithm, options map[string]string, p *problem.Problem, seed uint64) (record.Status, error) {
	settings, err := algorithm.Settings(options)
	if err != nil {
		return "", err
	}
	limit := completeSteps
	if algorithm.Incomplete != nil && algorithm.Incomplete(settings) != "" {
		limit = incompleteSteps
	}
	var n *Network
	run := func(transcript *strings.Builder, watch func(wire.Message, *wire.Content) error) (_ record.Result, err error) {
		if n, err = NewNetwork(algorithm, options, p, seed); err != nil {
			return record.Result{}, err
		}
		n.Transcript, n.Watch = transcript, watch
		if err := n.shuffle(seed, limit); err != nil {
			return record.Result{}, err
		}
		return n.Result()
	}
	if err := p.Validate(); err != nil {
		return "", err
	}
	oracle := NewOracle(p)
	first := newWitness(oracle)
	result, err := run(nil, first.watch)
	if err == nil && p.Objective.Optimises() {
		err = newOptimum(p).verify(n, result, limit == completeSteps)
	}
	switch {
	case err != nil:
	case result.Status == record.Unsatisfiable && oracle.Solutions() > 0:
		err = fmt.Errorf("the verdict is unsatisfiable, but there are %d solutions", oracle.Solutions())
	case result.Status == record.Undecided && limit == completeSteps:
		err = fmt.Errorf("a complete algorithm reached no verdict in %d steps: %s", result.Stats.Steps, result.Reason)
	case seed%4 == 0:
		second := newWitness(oracle)
		if _, err = run(nil, second.watch); err == nil && second.sum != first.sum {
			err = errors.New("the same deliveries gave different messages a second time")
		}
	}
	if err != nil {
		var transcript strings.Builder
		limit = min(limit, 20_000)
		_, _ = run(&transcript, newWitness(oracle).watch) // only for the transcript
		lines := strings.SplitAfter(transcript.String(), "\n")
		return "", fmt.Errorf("%w\nthe transcript of %d lines ends:\n%s", err, len(lines), strings.Join(lines[max(0, len(lines)-40):], ""))
	}
	return result.Status, nil
}

// A witness checks each message of one run.
type witness struct {
	oracle *Oracle
	knows  map[[2]problem.AgentID]bool
	last   []byte
	sum    uint32
}

func newWitness(oracle *Oracle) *witness {
	w := &witness{oracle: oracle, knows: map[[2]problem.AgentID]bool{}}
	for _, part := range oracle.parts {
		for _, other := range append(part.Neighbours(), part.Agent) {
			w.knows[[2]problem.AgentID{part.Agent, other}] = true
		}
	}
	return w
}

func (w *witness) watch(m wire.Message, content *wire.Content) error {
	if !w.knows[[2]problem.AgentID{m.From, m.To}] {
		return errors.New("nothing has told the sender that the receiver exists")
	}
	w.knows[[2]problem.AgentID{m.To, m.From}] = true
	for named := range content.Named() {
		w.knows[[2]problem.AgentID{m.To, named}] = true
	}
	w.sum = crc32.Update(w.sum+uint32(m.To), crc32.IEEETable, m.Data)
	if bytes.Equal(m.Data, w.last) {
		return nil
	}
	w.last = m.Data
	return w.oracle.Verify(content)
}

// shuffle runs the network for at most so many steps. Each link gets a speed of its own, from a range
// that varies with the seed, and a batch is one message or all that are ready.
func (n *Network) shuffle(seed uint64, limit int) error {
	random := rand.New(rand.NewPCG(seed, 1))
	count := len(n.inboxes)
	skew, singly := random.IntN(7), random.IntN(2) == 0
	slowness := make([]int, count*count)
	for i := range slowness {
		slowness[i] = 1 << random.IntN(skew+1)
	}
	if err := n.Start(); err != nil {
		return err
	}
	var from []problem.AgentID
	open := make([]bool, count)
	// Agents with a plan are told to finish, one at a time, near the limit or at a random moment.
	finishAt := int64(limit) - 1
	if n.problem.Objective.Optimises() && seed%2 == 1 {
		finishAt = random.Int64N(1 << random.IntN(10))
	}
	for !n.Done() && n.Runner.Tally().Steps < int64(limit) {
		to := random.IntN(count)
		if n.Runner.Tally().Steps >= finishAt && n.Runner.Standing().HasPlan(count) && !n.finished[to] {
			if !slices.Contains(n.finished, true) {
				limit = int(n.Runner.Tally().Steps) + finishingSteps
			}
			if err := n.Finish(problem.AgentID(to)); err != nil {
				return err
			}
			continue
		}
		for sender := range open {
			open[sender] = len(n.inboxes[to]) > 0 && random.IntN(slowness[to*count+sender]) == 0
		}
		from = from[:0]
		for _, m := range n.inboxes[to] {
			// A link may close part of the way through its backlog, but never reopens within a batch.
			if open[m.From] = open[m.From] && random.IntN(8) > 0; open[m.From] {
				from = append(from, m.From)
			}
		}
		random.Shuffle(len(from), func(i, j int) { from[i], from[j] = from[j], from[i] })
		if singly && len(n.inboxes[to]) < 8*count { // beyond that, a backlog would only grow
			from = from[:min(1, len(from))]
		}
		if len(from) > 0 || n.resuming[to] {
			if err := n.Deliver(problem.AgentID(to), from...); err != nil {
				return err
			}
		}
	}
	return nil
}
