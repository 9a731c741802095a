package audit

import (
	"context"
	"errors"
	"time"

	"github.com/parley-csp/parley/internal/waiting"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
)

// Why [Explain] may have nothing to show.
var (
	ErrNoConflict = errors.New("the constraints at hand do not conflict")
	ErrTooHard    = errors.New("finding a conflict needs more search; raise --effort")
)

// A Conflict is a set of constraints and exclusions that no assignment meets.
type Conflict struct {
	// Minimal says that dropping any one constraint or excluded value would resolve this conflict.
	// It is false when the effort ran out first.
	Minimal bool    `json:"minimal"`
	Causes  []Cause `json:"causes"`
}

// A Cause is a constraint, the excluded values of one variable, or a variable with an empty domain.
type Cause struct {
	Kind    string   `json:"kind"`   // "constraint", "exclusion" or "empty domain"
	Owners  []string `json:"owners"` // who can change it
	Private bool     `json:"private"`
	Name    string   `json:"name,omitempty"` // of a constraint
	// Text is a constraint, cut short if it is long, or an exclusion with runs of values as ranges.
	Text      string          `json:"text,omitempty"`
	Line      int             `json:"line,omitempty"`
	Variables []string        `json:"variables"`
	Values    []problem.Value `json:"values,omitempty"` // that are excluded
}

// Explain finds a small set of a valid problem's hard constraints and exclusions that conflict, with the
// private ones of as few parties as it can.
func Explain(ctx context.Context, p *problem.Problem, options Options) (*Conflict, error) {
	conflict, err := explain(ctx, p, options.effort(), options.effort()/4*5)
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	return conflict, err
}

// explain returns what it has when ctx ends. It has one effort for finding a conflict, and another for narrowing it.
func explain(ctx context.Context, p *problem.Problem, effort, narrowing int64) (*Conflict, error) {
	for _, x := range p.Variables {
		if x.Domain.Len() == 0 {
			cause := Cause{Kind: "empty domain", Owners: []string{p.Agents[x.Owner].Name}, Line: x.Line, Variables: []string{x.Name}}
			return &Conflict{Minimal: true, Causes: []Cause{cause}}, nil
		}
	}
	if int64(len(p.Constraints)) > effort/effortPerMention {
		return nil, ErrTooHard
	}
	waiting.Doing(ctx, "looking for a conflict", 0)
	q, all := &inquiry{declared: p.Domains(), valuePrice: valuePrice(p), argument: argument{links: []link{contradiction}}}, itemsOf(p)
	enough, result := firstConflict(ctx, q, all, p.Wide(), effort)
	switch result {
	case disproved:
		return nil, ErrNoConflict
	case unknown:
		return nil, ErrTooHard
	case proved:
	}
	q.left = narrowing
	enough, minimal := q.narrow(ctx, all, enough)
	return &Conflict{Minimal: minimal, Causes: causes(p, enough)}, nil
}

// firstConflict leaves the inquiry with the search that could tell. Each has a glance before either takes long.
func firstConflict(ctx context.Context, q *inquiry, items []*item, wide bool, effort int64) ([]*item, answer) {
	glance := min(effort/4, max(unitEffort, effort)/100)
	for _, turn := range [...]struct {
		byValues bool
		effort   int64
	}{{false, glance}, {true, glance}, {false, effort}, {true, effort / 2}} {
		if q.byValues = turn.byValues; !q.byValues || !wide {
			if used, result := q.try(ctx, items, turn.effort); result != unknown {
				return used, result
			}
		}
	}
	return nil, unknown
}

const (
	minimalNote = "Dropping any one constraint or excluded value resolves this conflict, though there may be others."
	// briefEffort takes at most a few tenths of a second.
	briefEffort = unitEffort / 40
)

// ExplainBriefly explains why a run of a whole problem found no solution, with an effort that is small beside
// the run's own. Soon after ctx ends it returns what it has, and a goroutine may then go on reading p for a while.
func ExplainBriefly(ctx context.Context, p *problem.Problem, result *record.Result) record.Explanation {
	const checksPerEffort, effortPerMessage = 16, 10
	effort := min(briefEffort+result.Stats.Checks/checksPerEffort+effortPerMessage*result.Stats.Messages, unitEffort)
	// The clock is only for work that the effort does not count, such as writing out a huge table.
	const grace, longest = 100 * time.Millisecond, 2 * time.Second
	ctx, cancel := context.WithTimeout(ctx, longest+time.Duration(result.Stats.Seconds*float64(time.Second))/2)
	defer cancel()
	type finding struct {
		*Conflict
		err error
	}
	done := make(chan finding, 1)
	go func() {
		conflict, err := explain(ctx, p, effort, effort)
		done <- finding{conflict, err}
	}()
	var found finding
	select {
	case found = <-done:
	case <-ctx.Done():
		select {
		case found = <-done:
		case <-time.After(grace):
		}
	}

	more := "`parley audit --explain` searches longer, on a run that was recorded."
	if result.Recorded {
		more = "`parley audit --explain` on this run searches longer."
	}
	search := "a short search"
	if ctx.Err() != nil {
		search = "the search was stopped, and"
	}
	e := record.Explanation{Conflict: []record.Item{}}
	switch solvable := errors.Is(found.err, ErrNoConflict); {
	case solvable && p.Objective.Limited:
		e.ConflictNote = "The hard constraints do not conflict, but every plan passes the problem's limit on cost."
	case solvable:
		e.ConflictNote = "A second search found that the constraints do not conflict, so the verdict is wrong; please report this fault."
	case found.Conflict == nil:
		e.ConflictNote = "The conflict is missing: " + search + " did not find it. " + more
	case found.Minimal:
		e = found.whole(minimalNote)
	default:
		e = found.whole("This set may not be minimal: " + search + " did not show that each item is needed. " + more)
	}
	return e
}

func (c *Conflict) whole(note string) record.Explanation {
	return record.Explanation{Conflict: c.Items(), ConflictBasis: record.BasisWhole, ConflictMinimal: c.Minimal, ConflictNote: note}
}
