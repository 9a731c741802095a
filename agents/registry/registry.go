// Package registry lists the algorithms that Parley knows by name.
package registry

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/parley-csp/parley/agents"
	"github.com/parley-csp/parley/agents/abt"
	"github.com/parley-csp/parley/agents/apo"
	"github.com/parley-csp/parley/agents/auto"
	"github.com/parley-csp/parley/agents/awc"
	"github.com/parley-csp/parley/agents/central"
	"github.com/parley-csp/parley/agents/dba"
	"github.com/parley-csp/parley/agents/dpop"
	"github.com/parley-csp/parley/agents/dsa"
	"github.com/parley-csp/parley/agents/maxsum"
	"github.com/parley-csp/parley/agents/mgm"
	"github.com/parley-csp/parley/agents/sbt"
	"github.com/parley-csp/parley/agents/syncbb"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/suggest"
)

// Default is the name of the algorithm used when none is given.
const Default = "auto"

var mutex sync.RWMutex

// One line for each algorithm, in the order that `parley algos` shows them.
var algorithms = []*agents.Algorithm{
	auto.Auto,

	// Backtracking.
	abt.ABT,
	abt.All,
	abt.Temp,
	abt.Not,

	// Weak commitment.
	awc.Multi,
	awc.Single,
	awc.AgentPriority,

	// Mediation.
	apo.Complete,
	apo.Published,

	// Baselines.
	sbt.SBT,
	dba.Algorithm,
	central.Algorithm,

	// Optimisers from the papers.
	dpop.Algorithm,
	syncbb.Algorithm,
	maxsum.Algorithm,
	dsa.Algorithm,
	mgm.Algorithm,
}

// All returns every algorithm.
func All() []*agents.Algorithm {
	mutex.RLock()
	defer mutex.RUnlock()
	return slices.Clone(algorithms)
}

// Find returns the algorithm with the given name.
func Find(name string) (*agents.Algorithm, error) {
	var names []string
	for _, algorithm := range All() {
		if algorithm.Name == name {
			return algorithm, nil
		}
		names = append(names, algorithm.Name)
	}
	return nil, fmt.Errorf("there is no algorithm %q; %s", name, suggest.Among(name, "algorithms", names))
}

// FindRevision returns an algorithm as it was at a revision, to run again what a recording shows.
func FindRevision(name string, revision int) (*agents.Algorithm, error) {
	current, err := Find(name)
	if err != nil {
		return nil, fmt.Errorf("this build has no algorithm %.40q", name)
	}
	var kept []string
	for _, algorithm := range append(slices.Clone(current.Earlier), current) {
		if algorithm.Revision == revision {
			return algorithm, nil
		}
		kept = append(kept, strconv.Itoa(algorithm.Revision))
	}
	return nil, fmt.Errorf("this build does not have revision %d of %s, only %s", revision, name, strings.Join(kept, " and "))
}

// Fits returns an error if a valid problem is wide or optimises, and the algorithm cannot take that. The
// error names the algorithms that can.
func Fits(algorithm *agents.Algorithm, p *problem.Problem) error {
	if !algorithm.Heeds(p.Objective) {
		var able []string
		for _, other := range All() {
			if other.Heeds(p.Objective) {
				able = append(able, other.Name)
			}
		}
		if p.Objective.Ranked() {
			return fmt.Errorf("%s can neither keep an earlier plan nor be fair; use one of: %s", algorithm.Name, strings.Join(able, ", "))
		}
		return fmt.Errorf("%s cannot optimise, and the problem has costs; drop them with --hard-only, or use one of: %s", algorithm.Name, strings.Join(able, ", "))
	}
	if algorithm.Wide || !p.Wide() {
		return nil
	}
	widest := slices.MaxFunc(p.Variables, func(x, y problem.Variable) int { return cmp.Compare(x.Domain.Len(), y.Domain.Len()) })
	cause := fmt.Sprintf("variable %.80q has %d, past the limit of %d", widest.Name, widest.Domain.Len(), problem.MaxDomainSize)
	if widest.Domain.Len() <= problem.MaxDomainSize {
		cause = fmt.Sprintf("the variables together have more than the limit of %d", problem.MaxValues)
	}
	fix := "use smaller ranges"
	for _, other := range All() {
		if other.Wide {
			fix += ", or --algo " + other.Name
		}
	}
	return fmt.Errorf("%s lists every value, and %s; %s", algorithm.Name, cause, fix)
}

// check reports what would keep any revision of an algorithm from running or from being found.
func check(algorithm *agents.Algorithm) error {
	if algorithm == nil || algorithm.Name == "" || algorithm.New == nil {
		return errors.New("an algorithm needs a Name and a New function")
	}
	if _, err := algorithm.Settings(nil); err != nil {
		return fmt.Errorf("the defaults are not valid: %w", err)
	}
	seen := map[int]bool{}
	for _, earlier := range algorithm.Earlier {
		if earlier == nil || earlier.Name != algorithm.Name || earlier.Revision >= algorithm.Revision || seen[earlier.Revision] || len(earlier.Earlier) > 0 {
			return errors.New("each Earlier revision needs the same Name, a lower Revision of its own, and no Earlier list")
		}
		seen[earlier.Revision] = true
		if err := check(earlier); err != nil {
			return fmt.Errorf("revision %d: %w", earlier.Revision, err)
		}
	}
	return nil
}

// Register adds an algorithm from outside Parley, so that this program can solve and replay with it.
func Register(algorithm *agents.Algorithm) error {
	if err := check(algorithm); err != nil {
		return err
	}
	mutex.Lock()
	defer mutex.Unlock()
	if slices.ContainsFunc(algorithms, func(a *agents.Algorithm) bool { return a.Name == algorithm.Name }) {
		return fmt.Errorf("an algorithm named %q is already registered", algorithm.Name)
	}
	algorithms = append(algorithms, algorithm)
	return nil
}
