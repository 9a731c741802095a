package crowd

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// endless is more work than any run does.
const endless = 1 << 60

// A job is a node's work on one question. It goes in passes, each of which asks about the most promising
// candidates: first the lesser children, and then the greatest, with what the others have left of the budget.
// One pass is a beam search. Passes go on while there is fuel, so with enough of it the answer is exact.
type job struct {
	*stage
	at *node
	ask
	asker problem.AgentID

	rows     []row
	open     []candidate
	tries    int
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
}

func (s *stage) start(n *node, asker problem.AgentID, m *ask) error {
	j := &job{stage: s, at: n, ask: *m, asker: asker, rows: make([]row, len(m.budgets))}
	if len(j.rows) == 0 || m.take && len(j.rows) > 1 || m.width < 1 || m.fuel < 0 || slices.Contains(m.budgets, infinite) ||
		!slices.Equal(m.contexts.Vars, n.separator) || len(m.contexts.Values) != len(j.rows)*len(n.separator) {
		return errNumbers
	}
	before, values := s.spent, []int32{0}
	if n.x != root {
		values = slices.DeleteFunc(slices.Clone(s.part.Allowed[n.x]), func(v int32) bool { return n.alone[v] == infinite })
	}
	if len(n.children) > 0 {
		j.open = make([]candidate, 0, len(j.rows)*len(values))
	}
	costs := make([]int64, len(values))
	for i := range j.rows {
		for column, v := range j.contexts.Row(i) {
			if y := n.columns[column]; y != passing {
				if s.above[y] = v; int(v) >= s.model.size(y) {
					return errNumbers
				}
			}
		}
		if n.x != root {
			s.charged(n, s.above, values, costs)
		}
		j.expand(i, values, costs)
	}
	j.forget()
	n.job, j.work = j, s.spent-before+messageWork
	return j.proceed()
}

// expand opens a row's candidates, unless their charges alone settle them.
func (j *job) expand(i int, values []int32, costs []int64) {
	r, leaf := row{closed: infinite, upper: infinite}, len(j.at.children) == 0
	for k, v := range values {
		switch {
		case leaf && costs[k] < r.upper:
			r = row{costs[k], costs[k], v}
		case leaf || costs[k] >= j.budgets[i]:
			r.closed = min(r.closed, costs[k])
		default:
			j.open = append(j.open, candidate{row: int32(i), value: v, own: costs[k]})
		}
	}
	j.rows[i] = r
}

// forget makes room. It is done only between jobs, so that the passes of one lose nothing.
func (j *job) forget() {
	size := 0
	for _, c := range j.at.children {
		size += c.known.size()
	}
	for i := 0; size > j.at.room && !j.take && i < len(j.at.children); i++ {
		if known := &j.at.children[i].known; known.size() > j.at.room/len(j.at.children) {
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
	for _, c := range j.at.children {
		work += len(j.open) * (lookupWork + len(c.columns))
	}
	j.spent, j.work = j.spent+work, j.work+work
	for i := range j.open {
		k := &j.open[i]
		upper := k.own
		k.lower, k.hope = k.own, k.own
		for _, c := range j.at.children {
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
		case len(j.open) == 0 || idle > 2 || !j.take && !j.greatest && j.tries > 0 && j.work >= j.fuel:
			j.answer()
			return nil
		case j.greatest:
			j.tries++
			j.enquire(j.at.children[len(j.at.children)-1:])
		default:
			j.enquire(j.at.children[:len(j.at.children)-1])
		}
		j.greatest = !j.greatest
	}
	return nil
}

// slack returns by how much a candidate may turn out dearer than it now seems, and still matter.
func (j *job) slack(k *candidate) int64 {
	expected := k.lower
	if j.greatest {
		expected = k.hope
	}
	return j.limit(k.row) - min(expected, j.limit(k.row))
}

// ranking returns the candidates that have slack, with those that have the most first, in the low halves of its numbers.
func (j *job) ranking() []uint64 {
	var most int64
	for i := range j.open {
		most = max(most, j.slack(&j.open[i]))
	}
	ranking := make([]uint64, 0, len(j.open))
	for i := range j.open {
		if slack := j.slack(&j.open[i]); slack > 0 {
			// Rounding keeps the order well enough, and never has another candidate level with the first.
			ranking = append(ranking, uint64(math.Float32bits(float32(most-slack)))<<32|uint64(i))
		}
	}
	slices.Sort(ranking)
	return ranking
}

// enquire asks some children about the candidates with the most slack, until one has a full question.
func (j *job) enquire(children []*child) {
	if len(children) == 0 {
		return
	}
	ranking := j.ranking()
	work, full := hopWork+lookupWork*len(ranking), false
	for i := 0; i < len(ranking) && !full; i++ {
		for _, c := range children {
			j.include(c, &j.open[uint32(ranking[i])])
			full, work = full || len(c.asked) >= j.width, work+lookupWork
		}
	}
	children = slices.DeleteFunc(slices.Clone(children), func(c *child) bool { return len(c.asked) == 0 })
	for _, c := range children {
		fuel := max(j.fuel-j.work, 0) / len(children)
		if j.take {
			fuel = endless
		}
		work += valueWork * (len(c.contexts) + 8*len(c.asked))
		j.put(c, fuel, false)
	}
	if j.awaited = len(children); j.awaited > 0 {
		j.spent, j.work = j.spent+work-hopWork, j.work+work
	}
}

// include adds a candidate's context to the question for a child, unless it is there or its cost is known.
func (j *job) include(c *child, k *candidate) {
	at := c.known.place(j.keyOf(c, k))
	if b := &c.known.bounds[at]; b.lower < b.upper && !b.asked {
		c.asked, b.asked = append(c.asked, at), true
		j.add(c, k, b.lower+j.slack(k))
	}
}

func (j *job) add(c *child, k *candidate, budget int64) {
	context := j.contexts.Row(int(k.row))
	for _, column := range c.columns {
		v := k.value
		if column != last {
			v = context[column]
		}
		c.contexts = append(c.contexts, v)
	}
	c.budgets = append(c.budgets, budget)
}

func (j *job) put(c *child, fuel int, take bool) {
	contexts := wire.Tuples{Vars: c.separator, Values: c.contexts}
	j.send(c.variable.Agent, &ask{j.whole, c.variable, contexts, c.budgets, j.width, fuel, take})
	c.contexts, c.budgets = nil, nil
}

func (j *job) answer() {
	m := &answer{lower: make([]int64, len(j.rows)), more: make([]int64, len(j.rows)), work: min(j.work, endless)}
	for _, k := range j.open {
		j.rows[k.row].closed = min(j.rows[k.row].closed, k.lower)
	}
	for i, r := range j.rows {
		if m.lower[i], m.more[i] = r.closed, infinite; r.upper != infinite {
			m.more[i] = r.upper - r.closed
		}
	}
	if j.at.job = nil; j.at.x == root {
		j.leader.onSwept(j.rows[0].closed, j.rows[0].upper, j.work)
		return
	}
	m.whole, m.variable = j.whole, j.variable
	j.send(j.asker, m)
}

// choose takes the value that reaches the upper bound, and has the children do the same.
func (j *job) choose() {
	k := &candidate{value: j.rows[0].value}
	for _, c := range j.at.children {
		j.add(c, k, c.known.get(j.keyOf(c, k)).upper+1)
		j.put(c, 0, true)
	}
	j.at.job = nil
	j.chosen(j.at, k.value)
}
