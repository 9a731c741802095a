package xcsp

import (
	"slices"
	"strconv"
	"strings"

	"github.com/parley-csp/parley/schemas/problem"
)

// A reader3 reads XCSP3.
type reader3 struct {
	*builder
	arrays   map[string]*array // a lone variable is an array of no dimensions
	symbols  map[string]term
	automata map[*element]*problem.Automaton // without their terms

	arguments []term // of the template being filled in
	numbered  int    // the arguments that %... leaves out
	named     bool   // the template names a variable itself
}

func readVersion3(b *builder, root *element) {
	r := &reader3{builder: b, arrays: map[string]*array{}, symbols: map[string]term{}, automata: map[*element]*problem.Automaton{}}
	if kind := root.keyword("type"); kind != "" && kind != "csp" && kind != "cop" {
		fail(root.line, "only CSP and COP are", "instances of type %.40q are not supported", root.get("type"))
	}
	root.holdsOnly("variables", "constraints", "objectives", "annotations")
	r.problem.Name = root.get("id")
	objectives := root.child("objectives")
	optimises := objectives != nil && (len(objectives.children) > 0 || objectives.text != "")
	if optimises && r.hardOnly {
		r.ignoreCosts(objectives.line, "its objective")
	}
	if hints := root.child("annotations"); hints != nil {
		r.warn(hints.line, "", "the annotations are ignored, as they only guide a search")
	}
	resolveAliases(root, map[string]*element{})
	r.readVariables(root.needChild("variables"))
	if constraints := root.child("constraints"); constraints != nil {
		r.block(constraints)
	}
	if optimises && !r.hardOnly {
		r.readObjectives(objectives)
	}
}

// resolveAliases gives each element that has "as" the content of the earlier one with that id.
func resolveAliases(e *element, earlier map[string]*element) {
	for _, child := range e.children {
		resolveAliases(child, earlier)
	}
	if e.has("as") {
		original := earlier[e.get("as")]
		switch {
		case original == nil:
			fail(e.line, "declare it first", "no earlier element has the id %.80q", e.get("as"))
		case e.text != "" || len(e.children) > 0 || e.tag == "block":
			fail(e.line, `remove "as"`, `%s cannot have "as", being a block or having content of its own`, e)
		}
		e.text, e.children = original.text, original.children
		if !e.has("type") && original.has("type") {
			e.attributes = append(e.attributes, attribute{&label{"type", "type"}, original.get("type")})
		}
	}
	if e.has("id") {
		earlier[e.get("id")] = e
	}
}

// allow refuses any attribute but the labels and those named, since it may change the meaning.
func allow(e *element, names ...string) {
	for _, a := range e.attributes {
		if a.tag != "id" && a.tag != "class" && a.tag != "note" && a.tag != "as" && !slices.Contains(names, a.tag) {
			fail(e.line, restate, "the attribute %.40s=%.40q of %s is not supported", a.spelled, a.value, e)
		}
	}
}

func (r *reader3) block(e *element) {
	allow(e)
	e.holdsNoText()
	for _, child := range e.children {
		r.current = problem.Constraint{Name: child.get("id"), Line: child.line}
		r.arguments, r.numbered = nil, 0
		switch child.tag {
		case "block":
			r.block(child)
		case "group":
			r.group(child)
		case "slide":
			r.slide(child)
		default:
			r.reading(child, e)(r, child)
		}
	}
}

// template returns the one child of a group or a slide that does not have the given tag.
func (r *reader3) template(e *element, tag string) *element {
	e.holdsNoText()
	r.spend(len(e.children), 1)
	others := slices.DeleteFunc(slices.Clone(e.children), func(child *element) bool { return child.tag == tag })
	if len(others) != 1 {
		r.fail("give it exactly one", "%s has %d constraint templates", e, len(others))
	}
	return others[0]
}

// countParameters notes how many numbered parameters a template has, and reports whether it has %... .
func (r *reader3) countParameters(e *element) (open bool) {
	r.spend(len(e.text)/16+1, 1)
	for _, text, found := strings.Cut(e.text, "%"); found; _, text, found = strings.Cut(text, "%") {
		digits := text[:len(text)-len(strings.TrimLeft(text, "0123456789"))]
		if n, err := strconv.ParseInt(digits, 10, 32); err == nil {
			r.numbered = max(r.numbered, int(n)+1)
		}
		open = open || strings.HasPrefix(text, "...")
	}
	for _, child := range e.children {
		open = r.countParameters(child) || open
	}
	return open
}

func (r *reader3) group(e *element) {
	allow(e)
	template := r.template(e, "args")
	read := r.reading(template, e)
	open := r.countParameters(template)
	for _, args := range e.all("args") {
		allow(args)
		args.holdsOnly()
		r.current.Line, r.arguments = args.line, nil
		if r.arguments = r.items(args); !open || len(r.arguments) < r.numbered {
			r.sameLength("arguments", len(r.arguments), r.numbered)
		}
		r.instantiate(template, read)
	}
}

func (r *reader3) instantiate(template *element, read func(*reader3, *element)) {
	r.fill(template, r.arguments, func() bool {
		r.spend(1+len(template.children), nodeCost)
		r.named = false
		read(r, template)
		return !r.named
	})
}

// A track is one list of a slide, of which each step collects some items and then moves on.
type track struct {
	items           []term
	offset, collect int
}

func (r *reader3) slide(e *element) {
	allow(e, "circular")
	template, lists, circular := r.template(e, "list"), e.all("list"), e.flag("circular", false)
	read := r.reading(template, e)
	open := r.countParameters(template)
	if len(lists) == 0 {
		e.needChild("list")
	}
	width := 0
	tracks := mapped(lists, func(_ int, list *element) track {
		allow(list, "offset", "collect")
		list.holdsOnly()
		usual := int64(1)
		if len(lists) == 1 {
			usual = int64(max(1, r.numbered))
		}
		offset, collect := list.integer("offset", 1), list.integer("collect", usual)
		if len(lists) == 1 && !open { // a lone list must feed every parameter
			collect = max(collect, usual)
		}
		if min(offset, collect) < 1 || max(offset, collect) > problem.MaxVariables {
			fail(list.line, "correct it", "offset and collect must be from 1 to %d", problem.MaxVariables)
		}
		width += int(collect)
		return track{r.terms(list), int(offset), int(collect)}
	})
	if !open || width < r.numbered {
		r.sameLength("variables collected", width, r.numbered)
	}
	for step := 0; tracks[0].has(step, circular); step++ {
		r.spend(width, itemCost)
		r.arguments = r.arguments[:0]
		for _, t := range tracks {
			if len(t.items) == 0 || !circular && !t.has(step, false) {
				r.fail("make the lists agree", "a list of the slide runs out before the first one does")
			}
			for i := range t.collect {
				r.arguments = append(r.arguments, t.items[(step*t.offset+i)%len(t.items)])
			}
		}
		r.instantiate(template, read)
	}
}

func (t track) has(step int, circular bool) bool {
	if circular {
		return step*t.offset < len(t.items)
	}
	return step*t.offset+t.collect <= len(t.items)
}
