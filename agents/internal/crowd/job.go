package crowd

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/parley-csp/parley/schemas/problem"
)

// endless is more work than any run does.
const endless = 1 << 60

// A job is a node's work on one question. It goes in passes, each of which asks about the most promising
// candidates: first the lesser children, and then the greatest, with what the others have left of the budget.
// One pass is a beam search. Passes go on while there is fuel, so with enough of it the answer is exact.
type job struct {
	*searcher
	*node
	ask
	asker problem.AgentID

	rows     []row
	open     []candidate
	passes   int
	greatest bool // is to be asked next
	awaited  int  // answers
	work     int  // here and below
}

// A row is the state of one asked context.
type row struct {
	closed int64 // the least that a candidate which is no longer open can cost
	upper  int64
	value  int32 // that reaches upper
}

// A candidate is a value in a context.
type candidate struct {
	row, value int32
	own        int64 // its charge
	lower      int64 // with all that is below it
	hope       int64 // the same, but with what the lesser children are known to reach
	slack      int64 // for the question that is being put together
}

const last = -1

func (s *searcher) start(n *node, asker problem.AgentID, m *ask) error {
	j := &job{searcher: s, node: n, ask: *m, asker: asker, rows: make([]row, len(m.budgets))}
	here, err := j.layOut()
	if err != nil {
		return err
	}
	before, values := s.spent, []int32{0}
	switch {
	case n.x == root:
	case n.free:
		values = s.part.Allowed[n.x]
	default:
		values = s.best[n.x : n.x+1]
	}
	copy(s.above, s.best)
	costs := make([]int64, len(values))
	for i := range j.rows {
		for column, v := range j.contexts.Row(i) {
			if y := here[column]; y >= 0 {
				if s.above[y] = v; int(v) >= s.model.size(y) {
					return errNumbers
				}
			}
		}
		if j.rows[i] = (row{closed: infinite, upper: infinite}); n.x != root {
			s.shifter.charged(n, s.above, values, costs)
		}
		for k, v := range values {
			if costs[k] < j.budgets[i] {
				j.open = append(j.open, candidate{row: int32(i), value: v, own: costs[k]})
			} else {
				j.rows[i].closed = min(j.rows[i].closed, costs[k])
			}
		}
	}
	j.forget()
	n.job, j.work = j, s.spent-before+messageWork
	return j.proceed()
}

// layOut works out the columns of the children's contexts. It returns, for each column of the job's own, the variable
// of the part, or -1 for one that only passes through.
func (j *job) layOut() (here []int, err error) {
	vars := j.contexts.Vars
	if len(j.rows) == 0 || len(j.contexts.Values) != len(j.rows)*len(vars) || j.take && len(j.rows) > 1 || slices.Contains(j.budgets, infinite) {
		return nil, errNumbers
	}
	columns := make(map[problem.VarID]int, len(vars)+1)
	for column, id := range vars {
		y, known := j.part.Find(id)
		if !known {
			y = -1
		}
		here, columns[id] = append(here, y), column
	}
	if j.x != root && j.free {
		columns[j.id(j.x)] = last
	}
	for _, c := range j.children {
		c.columns, c.question = c.columns[:0], ask{sweep: j.sweep, variable: c.variable}
		for _, id := range c.separator {
			if column, varies := columns[id]; varies {
				c.columns, c.question.contexts.Vars = append(c.columns, column), append(c.question.contexts.Vars, id)
			}
		}
	}
	return here, nil
}

// forget makes room. It is done only between jobs, so that the passes of one lose nothing.
func (j *job) forget() {
	size := 0
	for _, c := range j.children {
		size += c.known.size()
	}
	for i := 0; size > j.room && !j.take && i < len(j.children); i++ {
		if known := j.children[i].known; known.size() > j.room/len(j.children) {
			known.trim()
		}
	}
}

// keyOf returns a child's context for a candidate, in storage that the next call reuses.
func (j *job) keyOf(c *child, k *candidate) []byte {
	key, context := j.key[:0], j.contexts.Row(int(k.row))
	for _, column := range c.columns {
		v := k.value
		if column != last {
			v = context[column]
		}
		key = binary.AppendUvarint(key, uint64(v))
	}
	j.key = key
	return key
}

// assess brings the open candidates up to what the children have answered, and closes those that cannot do better.
func (j *job) assess() {
	work := 0
	for _, c := range j.children {
		work += len(j.open) * (lookupWork + len(c.columns))
	}
	j.spent, j.work = j.spent+work, j.work+work
	for i := range j.open {
		k := &j.open[i]
		upper := k.own
		k.lower, k.hope = k.own, k.own
		for _, c := range j.children {
			b := c.known.get(j.keyOf(c, k))
			k.lower, k.hope, upper = plus(k.lower, b.lower), plus(upper, b.lower), plus(upper, b.upper)
		}
		if r := &j.rows[k.row]; upper < r.upper {
			r.upper, r.value = upper, k.value
		}
	}
	j.open = slices.DeleteFunc(j.open, func(k candidate) bool {
		closes := k.lower >= j.limit(k.row)
		if closes {
			j.rows[k.row].closed = min(j.rows[k.row].closed, k.lower)
		}
		return closes
	})
}

// limit is what a candidate must cost less than to matter.
func (j *job) limit(row int32) int64 { return min(j.budgets[row], j.rows[row].upper) }

// proceed asks the children again, or ends the job.
func (j *job) proceed() error {
	j.assess()
	for idle := 0; j.awaited == 0; idle++ {
		switch {
		case j.take && j.rows[0].upper < j.budgets[0]:
			j.choose()
			return nil
		case j.take && (len(j.open) == 0 || idle > 2):
			return errNumbers // it never answered with so little
		case len(j.open) == 0 || idle > 2 || !j.take && !j.greatest && j.passes > 0 && j.work >= j.fuel:
			return j.answer()
		case j.greatest:
			j.passes++
			j.enquire(j.children[len(j.children)-1:])
		default:
			j.enquire(j.children[:len(j.children)-1])
		}
		j.greatest = !j.greatest
	}
	return nil
}

// enquire asks some children about the candidates with the most slack, until one has a full question.
func (j *job) enquire(children []*child) {
	if len(children) == 0 {
		return
	}
	var best []*candidate
	for i := range j.open {
		k := &j.open[i]
		expected := k.lower
		if j.greatest {
			expected = k.hope
		}
		if limit := j.limit(k.row); expected < limit {
			k.slack, best = limit-expected, append(best, k)
		}
	}
	slices.SortFunc(best, func(k, l *candidate) int {
		if k.slack != l.slack {
			return cmp.Compare(l.slack, k.slack)
		}
		return cmp.Or(cmp.Compare(k.row, l.row), cmp.Compare(k.value, l.value))
	})
	work, full := hopWork+2*lookupWork*len(best), false
	for i := 0; i < len(best) && !full; i++ {
		for _, c := range children {
			j.include(c, best[i])
			full, work = full || len(c.asked) >= j.turn.width, work+lookupWork
		}
	}
	children = slices.DeleteFunc(slices.Clone(children), func(c *child) bool { return len(c.asked) == 0 })
	for _, c := range children {
		fuel := max(j.fuel-j.work, 0) / len(children)
		if j.take {
			fuel = endless
		}
		work += valueWork * (len(c.question.contexts.Values) + 8*len(c.asked))
		j.put(c, fuel, false)
	}
	if j.awaited = len(children); j.awaited > 0 {
		j.spent, j.work = j.spent+work-hopWork, j.work+work
	}
}

// include adds a candidate's context to the question for a child, unless it is there or its cost is known.
func (j *job) include(c *child, k *candidate) {
	at := c.known.place(j.keyOf(c, k))
	if b := &c.known.bounds[at]; b.lower < b.upper && b.row == 0 {
		c.asked = append(c.asked, at)
		b.row = int32(len(c.asked))
		j.add(c, k, b.lower+k.slack)
	}
}

func (j *job) add(c *child, k *candidate, budget int64) {
	q, context := &c.question, j.contexts.Row(int(k.row))
	for _, column := range c.columns {
		v := k.value
		if column != last {
			v = context[column]
		}
		q.contexts.Values = append(q.contexts.Values, v)
	}
	q.budgets = append(q.budgets, budget)
}

func (j *job) put(c *child, fuel int, take bool) {
	question := c.question
	question.fuel, question.take = fuel, take
	c.question.contexts.Values, c.question.budgets = nil, nil
	j.send(c.variable.Agent, &question)
}

func (j *job) answer() error {
	m := &answer{lower: make([]int64, len(j.rows)), more: make([]int64, len(j.rows)), work: min(j.work, endless)}
	for _, k := range j.open {
		j.rows[k.row].closed = min(j.rows[k.row].closed, k.lower)
	}
	for i, r := range j.rows {
		if m.lower[i], m.more[i] = r.closed, infinite; r.upper != infinite {
			m.more[i] = r.upper - r.closed
		}
	}
	if j.node.job = nil; j.x == root {
		return j.leader.swept(j.rows[0].closed, j.rows[0].upper, j.work)
	}
	m.variable = j.variable
	j.send(j.asker, m)
	return nil
}

// choose takes the value that reaches the upper bound, and has the children do the same.
func (j *job) choose() {
	k := &candidate{value: j.rows[0].value}
	for _, c := range j.children {
		j.add(c, k, c.known.get(j.keyOf(c, k)).upper+1)
		j.put(c, 0, true)
	}
	j.node.job = nil
	j.chosen(j.node, k.value)
}
