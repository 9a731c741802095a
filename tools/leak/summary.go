package leak

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/parley-csp/parley/internal/words"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
)

// This file puts a report into plain sentences. Whatever it leaves out for brevity, it counts.

// These keep a summary about a page long, whatever the size of the run.
const (
	mostSubjects = 5 // with a passage of their own
	fewPairs     = 6 // up to which every pair is spelled out, and not only each subject's first
	mostItems    = 5 // in a list
	longestName  = 60
)

// A Passage is a few plain sentences on one topic.
type Passage struct {
	Heading   string   `json:"heading"`
	Subject   string   `json:"subject,omitempty"` // the party that it is about, if there is just one
	Sentences []string `json:"sentences"`
}

// Summary says who learned what about whom in the problem's own terms. The first passage sets the whole run
// against pooling. The others are about the parties, beginning with the one that gave away most.
func (r *Report) Summary() []Passage {
	pairs := slices.SortedStableFunc(slices.Values(r.Pairs), func(p, q Pair) int {
		return cmp.Or(cmp.Compare(q.Bits, p.Bits), cmp.Compare(q.facts(), p.facts()))
	})
	var subjects []string
	about := map[string][]Pair{}
	for _, p := range pairs {
		if about[p.Subject] == nil {
			subjects = append(subjects, p.Subject)
		}
		about[p.Subject] = append(about[p.Subject], p)
	}
	passages := []Passage{{Heading: "Against pooling", Sentences: r.overview()}}
	shown := min(len(subjects), mostSubjects)
	for _, subject := range subjects[:shown] {
		passage, left := Passage{Heading: "About " + clipped(subject), Subject: subject}, about[subject]
		for len(left) > 0 && left[0].dossier != nil && (passage.Sentences == nil || len(pairs) <= fewPairs) {
			passage.Sentences, left = append(passage.Sentences, left[0].sentences()...), left[1:]
		}
		if len(left) > 0 {
			passage.Sentences = append(passage.Sentences, inBrief(left, nil))
		}
		passages = append(passages, passage)
	}
	rest := Passage{Heading: "About the other parties"}
	if others := subjects[shown:]; len(others) > 0 {
		left := slices.DeleteFunc(pairs, func(p Pair) bool { return slices.Contains(subjects[:shown], p.Subject) })
		rest.Sentences = append(rest.Sentences, inBrief(left, others))
	}
	var silent []string
	for _, s := range r.Subjects {
		if about[s.Subject] == nil {
			silent = append(silent, s.Subject)
		}
	}
	if len(silent) > 0 {
		rest.Sentences = append(rest.Sentences, "No fact is counted about "+named(silent)+", but silence and the result can tell something too.")
	}
	if rest.Sentences != nil {
		passages = append(passages, rest)
	}
	return passages
}

func (r *Report) overview() []string {
	who, pooled := clipped(r.Worst.Observer), "every private constraint"
	if r.Totals != nil {
		pooled += " and cost"
	}
	of := words.Grouped(int64(r.Worst.Of))
	whose := "other parties"
	if r.Worst.Observer == operator {
		whose = "parties"
	}
	lead := fmt.Sprintf("For %s possible values of the %s, %s learned whether the party accepts them.", share(int(r.Worst.Bits), int(r.Worst.Of)), whose, who)
	switch {
	case r.TotalBits == 0:
		lead = "The messages that were observed do not show outright whether a party accepts any one value."
	case len(r.Observers) > 1:
		lead += " No party learned more values."
	}
	said := []string{lead, fmt.Sprintf("Pooling the data with %s would have shown it all %s values, and %s.", who, of, pooled)}
	if besides := r.Counts.phrases(); len(besides) > 0 {
		said = append(said, "Apart from values, and added up over all who learned them, the run gave away "+andList(besides)+".")
	}
	if t := r.Totals; t != nil {
		said = append(said, t.sentences()...)
	}
	if b := r.Broker; b != nil {
		text := "Whoever runs the broker can read every message"
		if b.Bits > 0 {
			text += fmt.Sprintf(", and so learn at least %s of all %s values", words.Grouped(int64(b.Bits)), words.Grouped(int64(b.Of)))
		}
		said = append(said, text+".")
	}
	if r.Incomplete {
		said = append(said, "The recording has no end, so more may have been sent than is counted here.")
	}
	if r.partial {
		said = append(said, "The recording does not hold every party's part, so the totals leave out any variables that a party keeps to itself.")
	}
	return append(said, "Every count of what was learned is a lower bound. A party can work out more from what it knows already, from the result, and from what was not said.")
}

func (t *Totals) sentences() (said []string) {
	if t.Cost != record.Unknown {
		said = append(said, fmt.Sprintf("Everyone is told the plan's total, %s, and so what the costs that it does not know come to together.", t.Cost))
	}
	if t.Bound != record.Unknown {
		said = append(said, fmt.Sprintf("Everyone is told that no plan is better than %s.", t.Bound))
	}
	reports := 0
	for _, g := range t.Groups {
		reports += g.Reports
	}
	if reports > 0 {
		said = append(said, fmt.Sprintf("The coordinator and the broker's operator heard %s of how good a plan was in hand or possible.", words.Counted(reports, "report")))
	}
	return said
}

// facts adds up the counts, each fact once.
func (c Counts) facts() int {
	return c.Forbidden + c.Held + c.Constraints + c.LastValues + c.Topology + c.Cuts + c.Subtotals + c.Requests + c.SharedConstraints + c.OnCosts()
}

// phrases names every count that is not 0.
func (c Counts) phrases() (phrases []string) {
	for _, item := range []struct {
		count      int
		noun, tail string
	}{
		{c.Constraints, "whole constraint", ""},
		{c.CostFunctions, "whole cost", ""},
		{c.LastValues, "choice", ""},
		{c.Subtotals, "subtotal", ""},
		{c.Cuts, "cut", ""},
		{c.Forbidden, "refused combination", ""},
		{c.Held, "tried combination", ""},
		{c.Requests, "request", ""},
		{c.Costs, "figure", " from a party's own costs"},
		{c.CostCuts, "cut", " on costs"},
		{c.CostTotals, "running total", " of costs"},
		{c.SharedConstraints, "fact", " about shared constraints"},
		{c.Topology, "fact", " about who deals with whom"},
	} {
		if item.count > 0 {
			phrases = append(phrases, words.Counted(item.count, item.noun)+item.tail)
		}
	}
	return phrases
}

// inBrief adds up pairs that there is no room to spell out. It names their subjects if it is given them.
func inBrief(pairs []Pair, subjects []string) string {
	var (
		observers   list
		counts      Counts
		bits, whole int
	)
	for _, p := range pairs {
		observers.add(p.Observer)
		counts.add(p.Counts)
		if bits += p.Bits; p.dossier != nil && p.dossier.part != nil {
			whole++
		}
	}
	learned := counts.phrases()
	if bits > 0 {
		learned = slices.Insert(learned, 0, words.Counted(bits, "value"))
	}
	text := named(observers.items) + " learned"
	if len(subjects) > 0 {
		text += " about " + named(subjects)
	}
	if len(pairs) > 1 {
		text += ", added up,"
	}
	text += " at least " + andList(learned) + "."
	if whole > 0 {
		text += " That includes " + words.Counted(whole, "whole part") + ", as in pooling."
	}
	return text
}

// sentences spells out all that the observer learned about the subject. The first names the observer.
func (p Pair) sentences() []string {
	observer, subject := clipped(p.Observer), clipped(p.Subject)
	var said []string
	say := func(format string, args ...any) {
		who := strings.Replace(observer, operator, "The broker's operator", 1)
		if len(said) > 0 {
			who += " also"
		}
		said = append(said, who+" "+fmt.Sprintf(format, args...))
	}
	if p.dossier.part != nil {
		say("received %s's whole part, as in pooling: every value that it accepts or refuses, and all its constraints and costs.", subject)
	}
	times, others := p.findings()
	for _, c := range times {
		if lead, details := c.sentences(subject, p.dossier.part != nil); lead != "" {
			say("%s", lead)
			said = append(said, details...)
		}
	}
	if text := valueSentence(others, subject); text != "" {
		say("%s", text)
	}
	if p.LastValues > 0 {
		say("saw what %s chose for %s%s.", subject, p.chosen(), p.finality())
	}
	if p.Subtotals > 0 {
		say("saw %s%s. Each is what %s could add to a shared sum%s.", words.Counted(p.Subtotals, "subtotal"), p.topics(ownBound, restBound), subject, p.firstSubtotal())
	}
	if p.Cuts > 0 {
		say("heard %s%s. Each is something that %s cannot do.", words.Counted(p.Cuts, "cut"), p.topics(refusedCut), subject)
	}
	if p.Forbidden > 0 {
		say("heard %s from %s%s.", words.Counted(p.Forbidden, "refused combination"), subject, p.refusedTopics())
	}
	left := p.Counts
	left.LastValues, left.Subtotals, left.Cuts, left.Forbidden = 0, 0, 0, 0
	left.Costs, left.CostTotals, left.CostCuts, left.CostFunctions = 0, 0, 0, 0
	if phrases := left.phrases(); len(phrases) > 0 {
		say("learned %s.", andList(phrases))
	}
	if p.OnCosts() > 0 {
		costs := Counts{Costs: p.Costs, CostTotals: p.CostTotals, CostCuts: p.CostCuts, CostFunctions: p.CostFunctions}
		say("learned %s. That can show what %s prefers, and by how much%s.",
			strings.Replace(andList(costs.phrases()), "a party's", subject+"'s", 1), subject, p.costTopics())
	}
	if r := p.dossier.remainder; r != nil {
		amount := ""
		if r.Amount != record.Unknown {
			amount = ": " + string(r.Amount)
		}
		said = append(said, fmt.Sprintf("The plan's total tells %s exactly what %s's own costs come to%s.", observer, subject, amount))
	}
	return said
}

// chosen names the variables whose latest value the observer heard.
func (p Pair) chosen() string {
	var cells cellCounts
	declared := p.observer.Directory.Variables[p.dossier.subject]
	for i, x := range declared {
		cells.add(x.Name, p.dossier.last[i].seq != 0)
	}
	if len(declared) == 1 {
		return "1 decision (" + clipped(declared[0].Name) + ")"
	}
	return fmt.Sprintf("%s of its %s (%s)", words.Grouped(p.LastValues), words.Counted(len(declared), "decision"), some(cells.phrases(nil)))
}

func (p Pair) finality() string {
	switch final := words.Grouped(p.FinalValues); {
	case p.FinalValues == p.LastValues:
		return ", as in the final plan"
	case p.FinalValues > 0 && p.Unconfirmed > 0:
		return ", at least " + final + " of them as in the final plan"
	case p.FinalValues > 0:
		return ", " + final + " of them as in the final plan"
	case p.Unconfirmed > 0:
		return ", which may be final"
	}
	return ""
}

// firstSubtotal gives an example of a subtotal that is the subject's alone, or says that none is.
func (p Pair) firstSubtotal() string {
	text := ", together with others"
	p.statementFacts(func(f Fact) bool {
		if f.Kind == Subtotal {
			text = ", alone or with others, such as " + f.Conditions[0]
		}
		return f.Kind != Subtotal
	})
	return text
}

// topics names the sums and variables in the subject's statements of some forms, as in ` in "cover"`.
func (p Pair) topics(forms ...form) string {
	o := p.observer
	var topics list
	for _, c := range p.dossier.statements {
		if !slices.Contains(forms, o.statements.form(c.number)) {
			continue
		}
		for _, condition := range o.statements.at(c.number).cut {
			for _, s := range condition.Sum {
				if id, isVariable := s.Term.Variable(); isVariable {
					x, _ := o.Directory.Lookup(id)
					topics.add("on " + clipped(rowOf(x.Name)))
				} else {
					topics.add(o.sumName(s.Term.Index))
				}
			}
		}
	}
	if len(topics.items) == 0 {
		return ""
	}
	for i := len(topics.items) - 1; i > 0; i-- { // "on a, on b" reads better as "on a, b"
		if word, rest, _ := strings.Cut(topics.items[i], " "); strings.HasPrefix(topics.items[i-1], word+" ") {
			topics.items[i] = rest
		}
	}
	return " " + some(topics.items)
}

// refusedTopics names the variables in the subject's nogoods.
func (p Pair) refusedTopics() string {
	var names list
	all, seen := &p.observer.combinations, map[problem.VarID]bool{}
	for _, c := range p.dossier.combinations {
		if !all.isNogood(c.number) {
			continue
		}
		for _, l := range all.literals(c.number) {
			if !seen[l.Var] {
				x, _ := p.observer.Directory.Lookup(l.Var)
				seen[l.Var] = true
				names.add(rowOf(x.Name))
			}
		}
	}
	if len(names.items) == 0 {
		return ", to say that there is no plan"
	}
	return ", on " + named(names.items)
}

// costTopics names variables that the facts on costs are about. A field of costs may be about more.
func (p Pair) costTopics() string {
	var names list
	note := func(id problem.VarID) {
		if x, declared := p.observer.Directory.Lookup(id); declared {
			names.add(rowOf(x.Name))
		}
	}
	p.functionFacts(func(f Fact) bool {
		for _, t := range f.Variables {
			names.add(rowOf(t.Variable))
		}
		return true
	})
	for _, c := range p.dossier.figures {
		for _, l := range p.observer.figures.at(c.number).beside {
			note(l.Var)
		}
	}
	for _, c := range p.dossier.statements {
		if p.observer.statements.form(c.number) != costCut {
			continue
		}
		for _, condition := range p.observer.statements.at(c.number).cut {
			for _, s := range condition.Sum {
				if id, isVariable := s.Term.Variable(); isVariable {
					note(id)
				}
			}
		}
	}
	if len(names.items) == 0 {
		return ""
	}
	return ", at least for " + named(names.items)
}

// sumName says where a shared sum is. The repeats of one rule go by its name.
func (o *observer) sumName(number int32) string {
	if number < 0 || int(number) >= len(o.labels) || o.labels[number] == "" || !o.knowsConstraint(number) {
		return fmt.Sprint("in shared constraint ", int64(number)+1)
	}
	label, _, _ := strings.Cut(o.labels[number], " (shared constraint ")
	if rule, _, repeated := strings.Cut(label, "["); repeated {
		label = rule + `"`
	}
	return clipped(label)
}

// partial reports whether a party may have variables that the directory lacks.
func (a *analysis) partial() bool {
	return a.Header.Deployment != nil || len(a.options.Coalition) == 0 && (len(a.Private) < len(a.sizes) || slices.Contains(a.Private, nil))
}

// A list has distinct texts in the order in which they came.
type list struct {
	items []string
	has   map[string]bool
}

func (l *list) add(item string) {
	if l.has == nil {
		l.has = map[string]bool{}
	}
	if !l.has[item] {
		l.has[item], l.items = true, append(l.items, item)
	}
}

// some lists the first few items, and counts the rest.
func some(items []string) string {
	if len(items) > mostItems+1 {
		items = append(items[:mostItems:mostItems], words.Grouped(len(items)-mostItems)+" more")
	}
	return andList(items)
}

func named(names []string) string {
	short := make([]string, len(names))
	for i, name := range names {
		short[i] = clipped(name)
	}
	return some(short)
}

func clipped(name string) string {
	if len(name) > longestName {
		if runes := []rune(name); len(runes) > longestName {
			return string(runes[:longestName]) + "..."
		}
	}
	return name
}
