// Package report shows a recorded run as one self-contained HTML page, for someone who was not there
// and does not know the algorithms. docs/report.md describes the page.
//
// All that the page says of a message comes from the declaration of its kind in the recording, so it
// needs no algorithm's code.
package report

import (
	"cmp"
	"context"
	"errors"

	"github.com/parley-csp/parley/internal/waiting"
	"github.com/parley-csp/parley/tools/audit"
	"github.com/parley-csp/parley/tools/leak"
	"github.com/parley-csp/parley/tools/recorder"
)

// Options says whose page to make. The zero Options makes the full page, with everyone's data.
type Options struct {
	// As names an agent. The page then holds only what that party knew, sent and read.
	As string
	// Effort multiplies the bounds on the searches of the audit and for a conflict; 0 means 1.
	Effort float64
}

// A Page is a finished report.
type Page struct {
	HTML []byte `json:"-"`
	// Messages counts those of the run, or of the party. The page has Shown of them in full.
	Messages int64 `json:"messages"`
	Shown    int   `json:"shown"`
	// Audit is empty for a party's page, as an audit reads everyone's messages.
	Audit audit.Outcome `json:"audit,omitempty"`
	// Summarised has a sentence for each thing that was cut down to keep the page small.
	Summarised []string `json:"summarised"`
}

// limits are the most of each thing that a page holds.
type limits struct {
	bytes int

	agents, variables, constraints int
	messages                       int // apart from those that facts point to
	pairs, facts                   int
}

var fullSize = limits{bytes: 9_000_000, agents: 2_500, variables: 6_000, constraints: 16_000, messages: 25_000, pairs: 12_000, facts: 16_000}

// halved gives up on detail, which is what usually fills a page, faster than on the problem.
func (l limits) halved() limits {
	most := func(n int) int { return n * 4 / 5 }
	return limits{l.bytes, most(l.agents), most(l.variables), most(l.constraints), l.messages / 2, l.pairs / 2, l.facts / 2}
}

var errTooLarge = errors.New("the page is too large")

// Build reads a recording a few times, never holding its messages, and returns a page of under 10 MB.
// The error wraps [recorder.ErrNoName] when Options.As is not an agent of the run, and is a
// DamageError of package record when the recording is damaged.
func Build(ctx context.Context, r *recorder.Recording, options Options) (*Page, error) {
	return build(ctx, r, options, fullSize)
}

func build(ctx context.Context, r *recorder.Recording, options Options, most limits) (*Page, error) {
	v, err := newView(r, options.As)
	if err != nil {
		return nil, err
	}
	f, err := examine(ctx, v, cmp.Or(options.Effort, 1))
	if err != nil {
		return nil, err
	}
	waiting.Doing(ctx, "writing the page", 0)
	// How much a message or a name takes is known only once it is written, so try until the page fits.
	for ; ; most = most.halved() {
		page, err := compose(ctx, v, f, most)
		if !errors.Is(err, errTooLarge) || most.agents == 0 {
			return page, err
		}
	}
}

func compose(ctx context.Context, v *view, f *findings, most limits) (*Page, error) {
	c := newCast(v, most)
	learned, evidence := tabulate(c, f.pairs, most)
	t := newTimeline(v, c, f, sampling(f.messages, most.messages, evidence), most.bytes)
	if err := v.scan(ctx, f.messages, t.add); err != nil {
		return nil, err
	}
	t.finish()

	page := &Page{Messages: f.messages, Shown: t.shown(), Summarised: []string{}}
	if f.audit != nil {
		page.Audit = f.audit.Outcome
	}
	for _, note := range []string{t.note(), c.note(), learned.note()} {
		if note != "" {
			page.Summarised = append(page.Summarised, note)
		}
	}
	var err error
	page.HTML, err = render(summarise(v, c, f, page.Summarised), &script{
		Party: v.isParty(), Messages: f.messages, Kinds: t.kinds, Frames: t.frames, Clock: t.clock, Traffic: t.traffic.buckets(), Costs: f.course.marks(v, t.clock),
		Agents: c.agents, Variables: c.variables, Constraints: c.constraints, Grid: arrange(c), Pairs: learned.pairs, MorePairs: learned.allPairs - len(learned.pairs),
		Texts: c.texts.list,
	})
	if err == nil && len(page.HTML) > most.bytes {
		return nil, errTooLarge
	}
	return page, err
}

// A script is the data that the page's JavaScript reads. Agents, variables, constraints, kinds and
// texts are named by their places in these lists.
type script struct {
	Party       bool          `json:"party"` // the page is that of the first agent
	Messages    int64         `json:"messages"`
	Agents      []string      `json:"agents"`
	Variables   []variable    `json:"variables"`
	Constraints []constraint  `json:"constraints"`
	Grid        grid          `json:"grid"`
	Kinds       []kind        `json:"kinds"`
	Frames      []frame       `json:"frames"`
	Clock       clock         `json:"clock"`
	Traffic     []bucket      `json:"traffic"`
	Costs       []mark        `json:"costs"`
	Pairs       []learnedPair `json:"pairs"`
	MorePairs   int           `json:"morePairs"` // smaller ones, which are left out
	Texts       []string      `json:"texts"`
}

// findings are what the other tools make of a run, cut down to what a view may hold.
type findings struct {
	outcome
	pairs    []leak.Pair
	largest  string
	passages []leak.Passage

	audit      *audit.Report
	conflict   *audit.Conflict
	noConflict error // why an unsatisfiable run has none to show
}
