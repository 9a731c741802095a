package report

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/parley-csp/parley/internal/words"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/tools/audit"
	"github.com/parley-csp/parley/tools/leak"
)

// A summary is the top of the page. It is plain HTML, so that it shows where scripts do not run.
type summary struct {
	Title   string
	Party   string // whose page it is, if anyone's
	Holds   string
	Figures []string

	Status            string // a verdict, or "incomplete" or "disputed"
	Verdict, Standing string

	Plan     []share
	Long     bool   // the plan is set tightly, and can be searched
	Moved    string // what changed from an earlier plan
	PlanNote string
	Conflict []cause
	Why      string // under the conflict, or in place of one

	Drawn *figures // of the plan, which then lists only what they leave out

	Audit        *audit.Report
	AuditSummary string
	Leak         string
	Passages     []leak.Passage
	Summarised   []string
}

// A share is one party's part of the plan.
type share struct {
	Party   string
	Choices []choice
	Own     string // what its private costs come to, if that is known
}

type choice struct{ Variable, Value string }

type cause struct {
	Owners, Text string
	Line         int
}

func summarise(v *view, c *cast, f *findings, notes []string) *summary {
	h := v.Header
	s := &summary{Leak: tidy(f.largest, 4*longestText), Summarised: notes}
	for _, passage := range f.passages {
		shown := leak.Passage{Heading: tidy(passage.Heading, longestText)}
		for _, sentence := range passage.Sentences {
			shown.Sentences = append(shown.Sentences, tidy(sentence, math.MaxInt)) // which is short, and must not lose its last counts
		}
		s.Passages = append(s.Passages, shown)
	}
	if v.isParty() {
		// Even the problem's name may tell its size.
		s.Party = c.agents[0]
		s.Title = "The run as " + s.Party + " saw it"
		s.Holds = "It holds only what " + s.Party + " knew, sent and read. That includes its private data, so hand it to no one else."
		if v.Parts()[v.party] == nil {
			s.Holds = "It holds only what " + s.Party + " sent and read, and its shared constraints. Its private part was not supplied."
		}
		s.Figures = []string{words.Counted(f.messages, "message") + " sent or read"}
	} else {
		s.Title = cmp.Or(tidy(h.Problem, longestName), "A run")
		s.Holds = "It shows every party’s private constraints, values and messages. To give a party a page, make one with parley report --as."
		if h.Deployment != nil {
			s.Holds = "It shows every party’s messages, and the private parts of those who supplied them. To give a party a page, make one with parley report --as."
		}
		s.Figures = []string{words.Counted(len(v.Problem.Agents), "party"), words.Counted(f.messages, "message")}
		if !f.incomplete {
			s.Figures = append(s.Figures, fmt.Sprintf("%.3f s", f.seconds))
		}
		s.Figures = append(s.Figures, h.Time().UTC().Format(time.DateTime)+" UTC")
	}
	s.Figures = append(s.Figures, "algorithm "+tidy(h.Algorithm, longestName), "run "+tidy(h.Run, longestName))
	s.judge(f)
	switch f.status {
	case record.Solved:
		s.plan(c, f)
		s.draw(c, f)
	case record.Unsatisfiable:
		s.explain(v, f)
	}
	return s
}

func (s *summary) judge(f *findings) {
	s.Status = string(f.status)
	switch {
	case f.incomplete:
		s.Status, s.Verdict = "incomplete", "The run did not finish"
		s.Standing = "The recording stops before any verdict, so the run was killed or is still going on. More may have been said and revealed than this page shows."
	case f.status == record.Solved:
		s.Verdict, s.Standing = "A plan was found", "It meets every party’s constraints."
	case f.status == record.Unsatisfiable:
		s.Verdict, s.Standing = "No plan exists", "The parties’ constraints cannot all be met, however long they negotiate."
	default:
		s.Status, s.Verdict = string(record.Undecided), "No verdict was reached"
		s.Standing = "A plan may or may not exist."
		if f.reason != "" {
			s.Standing += " Why it stopped: " + tidy(f.reason, 2*longestText) + "."
		}
	}
	if s.appraise(f); f.audit == nil {
		return
	}
	s.Audit = &audit.Report{Outcome: f.audit.Outcome, Digest: f.audit.Digest}
	for _, check := range f.audit.Checks {
		s.Audit.Checks = append(s.Audit.Checks, &audit.Check{Name: check.Name, Outcome: check.Outcome, Detail: tidy(check.Detail, 2*longestText)})
	}
	switch f.audit.Outcome {
	case audit.Passed:
		s.AuditSummary = "Passed. The record is whole, every party kept to the rules, and the verdict follows."
		if f.status == record.Undecided {
			s.AuditSummary = "Passed. The record is whole, and every party kept to the rules."
		}
	case audit.Failed:
		s.AuditSummary = "Failed. The record shows a fault."
		s.Status, s.Verdict, s.Standing = "disputed", "The run failed its audit", "Do not rely on what it claims: “"+s.Verdict+"”."
	case audit.Incomplete:
		s.AuditSummary = "No fault was found, but the recording is incomplete."
	case audit.NotPossible:
		s.AuditSummary = "No fault was found, but not every check was possible."
	}
}

func (s *summary) plan(c *cast, f *findings) {
	shares := make([]share, c.drawn())
	withheld := false
	for x, declared := range c.view.Problem.Variables {
		value, given := f.plan[declared.Name]
		if place := c.variablePlaces[x]; given && place != none {
			shown := c.variables[place]
			shares[shown.Agent].Choices = append(shares[shown.Agent].Choices, choice{shown.Name, tidy(value.String(), longestName)})
			shares[shown.Agent].Own = f.own[declared.Owner]
		}
		withheld = withheld || !given && c.view.owns(declared.Owner)
	}
	for a, own := range shares {
		if own.Party = c.agents[a]; len(own.Choices) > 0 {
			s.Plan = append(s.Plan, own)
		}
	}
	if len(f.moved) > 0 {
		s.Moved = "Moved from the earlier plan: " + listedUpTo(5*longestList, f.moved, func(name string) string { return tidy(name, longestName) }) + "."
	} else if f.moved != nil {
		s.Moved = "Nothing here moved from the earlier plan."
	}
	const mostAtEase = 12
	s.Long = len(f.plan) > mostAtEase
	switch {
	case withheld:
		s.PlanNote = "In a deployment each party keeps its own part of the plan. The page has it only when that party’s folder is given with --part."
	case c.view.isParty():
		s.PlanNote = "This is " + s.Party + "’s part. Each of the others keeps its own."
	}
}

func (s *summary) explain(v *view, f *findings) {
	const most = 200
	switch {
	case v.isParty() && f.refuted:
		s.Why = s.Party + " showed this itself, from its own constraints and what it was told. The whole conflict may rest on others’ private constraints, so it is not on this page."
	case v.isParty():
		s.Why = "The conflict may rest on others’ private constraints, so it is not on this page."
	case errors.Is(f.noConflict, audit.ErrNoConflict) && v.Header.Deployment != nil:
		s.Why = "The conflict rests on private constraints that the recording does not hold. Give the parties’ folders with --part to see it."
	case errors.Is(f.noConflict, audit.ErrTooHard):
		s.Why = "Finding which constraints conflict needs a longer search: run parley audit --explain with a higher --effort."
	case f.conflict == nil:
		s.Why = "There is no conflict to show: " + f.noConflict.Error() + "."
	default:
		causes := f.conflict.Causes
		for _, c := range causes[:min(most, len(causes))] {
			c.Text = unbraced(c.Text)
			owners := listed(c.Owners, strings.Clone)
			s.Conflict = append(s.Conflict, cause{tidy(owners, longestText), tidy(c.String(), longestText), c.Line})
		}
		if s.Why = "A smaller conflict may hide among these; parley audit --explain searches longer."; f.conflict.Minimal {
			s.Why = "Dropping any one constraint or excluded value resolves this conflict, though there may be others."
		}
		if len(causes) > most {
			s.Why = fmt.Sprintf("These are the first %d of %s; parley audit --explain lists them all. %s", most, words.Grouped(len(causes)), s.Why)
		}
	}
}
