package xcsp

import (
	"fmt"
	"slices"

	"github.com/parley-csp/parley/schemas/problem"
)

// This file defines the global constraints that compare, count and connect, apart from any syntax.

func (b *builder) allDifferent(terms []term, except []problem.Value) {
	key := relationKey{kind: "allDifferent"}
	if len(except) > 0 {
		key.kind += fmt.Sprint(mapped(except, func(_ int, v problem.Value) string { return v.Quoted() }))
		b.spend(len(key.kind), itemCost)
	}
	b.post(key, terms, func(local []term) problem.Relation { return &problem.AllDifferent{Terms: local, Except: except} })
}

// differ says that two lists of one length are not the same.
func (b *builder) differ(x, y []term) term {
	b.sameLength("items in a list", len(y), len(x))
	return b.or(mapped(x, func(i int, t term) term { return b.ne(t, y[i]) })...)
}

// matches says that a list is one of the tuples.
func (b *builder) matches(list []term, tuples [][]term) term {
	return b.or(mapped(tuples, func(_ int, tuple []term) term { return b.not(b.differ(list, tuple)) })...)
}

func (b *builder) distinctLists(lists, except [][]term) {
	excepted := mapped(lists, func(_ int, list []term) term { return b.matches(list, except) })
	b.eachPair(len(lists), func(i, j int) { b.require(b.or(b.differ(lists[i], lists[j]), excepted[i])) })
}

func (b *builder) equalLists(lists, except [][]term) {
	if len(except) > 0 {
		excepted := mapped(lists, func(_ int, list []term) term { return b.matches(list, except) })
		b.eachPair(len(lists), func(i, j int) { b.require(b.or(b.not(b.differ(lists[i], lists[j])), excepted[i], excepted[j])) })
		return
	}
	for _, list := range lists {
		b.sameLength("items in a list", len(list), len(lists[0]))
	}
	for _, column := range columns(lists) {
		b.allEqual(column, nil)
	}
}

func (b *builder) allEqual(terms, except []term) {
	if len(except) > 0 {
		b.eachPair(len(terms), func(i, j int) {
			b.require(b.or(b.eq(terms[i], terms[j]), b.among(terms[i], except), b.among(terms[j], except)))
		})
		return
	}
	for i := 1; i < len(terms); i++ {
		b.require(b.eq(terms[i-1], terms[i]))
	}
}

// lex says that x comes before y. Halving keeps the formula shallow however long the lists are:
// once the first halves are in order, any place where x is less shows that they differ.
func (b *builder) lex(x, y []term, strict bool) term {
	switch {
	case len(x) == 0:
		return boolean(!strict)
	case len(x) == 1 && strict:
		return b.lt(x[0], y[0])
	case len(x) == 1:
		return b.le(x[0], y[0])
	}
	half := len(x) / 2
	settled := mapped(x[:half], func(i int, t term) term { return b.lt(t, y[i]) })
	return b.and(b.lex(x[:half], y[:half], false), b.or(append(settled, b.lex(x[half:], y[half:], strict))...))
}

func (b *builder) lexChain(lists [][]term, op problem.Op) {
	for i := 1; i < len(lists); i++ {
		x, y := lists[i-1], lists[i]
		b.sameLength("items in a list", len(y), len(x))
		if op == problem.OpGt || op == problem.OpGe {
			x, y = y, x
		}
		b.require(b.lex(x, y, op == problem.OpLt || op == problem.OpGt))
	}
}

func (b *builder) count(terms, values []term) term {
	return b.sum(mapped(terms, func(_ int, t term) term { return b.among(t, values) })...)
}

// nValues has two exact forms. Counting the values in use shows early that there are too many,
// and counting the terms that repeat no earlier one shows early that there are too few.
func (b *builder) nValues(terms, except []term, c condition) {
	bound, constant := intOf(c.operand)
	if constant && len(except) == 0 && len(terms) > 1 && (c.op == problem.OpGt && bound == 1 || c.op == problem.OpGe && bound == 2) {
		b.require(b.or(mapped(terms[1:], func(_ int, t term) term { return b.ne(terms[0], t) })...))
		return
	}
	values, few := b.fewValues(terms)
	const longest = 300 // the first form grows with the square of the list
	switch {
	case few && (len(terms) > longest || c.op == problem.OpLe || c.op == problem.OpLt):
		b.require(b.meets(b.valuesInUse(terms, values, except), c))
	case few && c.op == problem.OpEq:
		b.require(b.le(b.valuesInUse(terms, values, except), c.operand), b.le(c.operand, b.firstValues(terms, except)))
	default:
		b.require(b.meets(b.firstValues(terms, except), c))
	}
}

func (b *builder) firstValues(terms, except []term) term {
	return b.sum(mapped(terms, func(i int, t term) term { return b.not(b.among(t, slices.Concat(except, terms[:i]))) })...)
}

func (b *builder) valuesInUse(terms, values, except []term) term {
	return b.sum(mapped(values, func(_ int, v term) term { return b.and(b.not(b.among(v, except)), b.among(v, terms)) })...)
}

// fewValues lists the values that variables can take, unless there are many more than variables.
func (b *builder) fewValues(terms []term) (values []term, few bool) {
	most := 16 + 2*len(terms)
	seen, listed := map[problem.Value]bool{}, map[*problem.Domain]bool{}
	for _, t := range terms {
		if t.Op != problem.OpVar {
			return nil, false
		}
		domain := b.problem.Variables[t.Position].Domain
		if listed[domain] {
			continue
		}
		listed[domain] = true
		for i := range int32(domain.Len()) {
			b.spend(1, itemCost)
			if v := domain.At(i); !seen[v] {
				seen[v], values = true, append(values, problem.Const(v))
			}
			if len(values) > most {
				return nil, false
			}
		}
	}
	return values, true
}

// An indexed list numbers its items from start.
type indexed struct {
	items []term
	start int64
}

func (l indexed) index(i int) term { return number(l.start + int64(i)) }

// pick returns the item that index names. It is undefined when there is none.
func (b *builder) pick(list indexed, index term) term {
	return b.apply(problem.OpElement, append([]term{b.sum(index, number(-list.start))}, list.items...)...)
}

func (b *builder) indexes(list indexed, index term) term {
	return b.and(b.le(list.index(0), index), b.le(index, list.index(len(list.items)-1)))
}

// A rank says which index is meant when several items would do.
type rank uint8

const (
	rankAny rank = iota
	rankFirst
	rankLast
)

// element requires the item at index to meet a condition, and to be the first or last that does.
func (b *builder) element(list indexed, index term, which rank, c condition) {
	b.require(b.meets(b.pick(list, index), c))
	for i, item := range list.items {
		switch which {
		case rankFirst:
			b.require(b.or(b.le(index, list.index(i)), b.not(b.meets(item, c))))
		case rankLast:
			b.require(b.or(b.le(list.index(i), index), b.not(b.meets(item, c))))
		}
	}
}

// extremeAt requires index to name a least item, or with OpMax a greatest one.
func (b *builder) extremeAt(op problem.Op, list indexed, index term, which rank) {
	chosen := b.pick(list, index)
	b.require(b.eq(chosen, b.apply(op, list.items...)))
	if which != rankAny {
		b.element(list, index, which, equalTo(chosen))
	}
}

// extremeIndex requires the index of a least item, or with OpMax a greatest one, to meet a condition.
func (b *builder) extremeIndex(op problem.Op, list indexed, which rank, c condition) {
	if c.op == problem.OpEq {
		b.extremeAt(op, list, c.operand, which)
		return
	}
	beats, ties := problem.OpLt, problem.OpLe
	if op == problem.OpMax {
		beats, ties = problem.OpGt, problem.OpGe
	}
	b.require(b.or(mapped(list.items, func(i int, item term) term {
		wins := mapped(list.items, func(j int, other term) term {
			if which == rankFirst && j < i || which == rankLast && j > i {
				return b.apply(beats, item, other)
			}
			return b.apply(ties, item, other)
		})
		wins[i] = b.meets(list.index(i), c)
		return b.and(wins...)
	})...))
}

// channel requires each x[i] = j to have y[j] = i, which holds both ways when the lists are of one
// length. They may be the same list.
func (b *builder) channel(x, y indexed) {
	if len(x.items) > len(y.items) {
		b.fail("put the shorter list first", "the first list of the channel is longer than the second")
	}
	const mostPairs = 10_000
	if len(x.items)*len(y.items) > mostPairs {
		for i, t := range x.items {
			b.require(b.eq(b.pick(y, t), x.index(i)))
		}
		return
	}
	itself := x.start == y.start && slices.Equal(x.items, y.items)
	for i, t := range x.items {
		b.require(b.indexes(y, t))
		for j, u := range y.items {
			switch there, back := b.eq(t, y.index(j)), b.eq(u, x.index(i)); {
			case itself && j <= i:
			case len(x.items) == len(y.items):
				b.require(b.eq(there, back))
			default:
				b.require(b.or(b.not(there), back))
			}
		}
	}
}

// oneHot requires exactly the flag at index to be 1.
func (b *builder) oneHot(flags indexed, index term) {
	b.require(b.indexes(flags, index))
	for i, flag := range flags.items {
		b.require(b.eq(b.eq(flag, number(1)), b.eq(index, flags.index(i))))
	}
}

// circuit takes a nil size when any will do.
func (b *builder) circuit(successors indexed, size term) {
	terms := mapped(successors.items, func(_ int, t term) term { return b.sum(t, number(-successors.start)) })
	b.post(relationKey{kind: "circuit"}, terms, func(local []term) problem.Relation { return &problem.Circuit{Terms: local} })
	if size != nil {
		moves := mapped(successors.items, func(i int, t term) term { return b.ne(t, successors.index(i)) })
		b.require(b.meets(b.sum(moves...), equalTo(size)))
	}
}
