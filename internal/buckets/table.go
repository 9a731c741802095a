package buckets

import "slices"

// dear is the cost of a violation. Sums stop there, and a shift leaves it above half as much.
const dear = 1 << 61

func add(a, b int64) int64 { return min(a+b, dear) }

// A table has a cost for each combination of its variables' allowed values, which it knows by their places.
type table struct {
	number  int // in a certificate
	vars    []int
	strides []int
	size    int
	peeled  bool      // with one of its variables
	cells   []int64   // nil until they are needed
	shifted [][]int64 // by position and value: what has gone to the variable's own table
}

// stride returns 0 for a variable that the table lacks.
func (t *table) stride(x int) int {
	if i := slices.Index(t.vars, x); i >= 0 {
		return t.strides[i]
	}
	return 0
}

func (t *table) place(at []int) (place int) {
	for i, x := range t.vars {
		place += at[x] * t.strides[i]
	}
	return place
}

// spread returns the distance between the least and the greatest cell that is no violation.
func (t *table) spread() int64 {
	lo, hi := int64(dear), int64(-dear)
	for _, cell := range t.cells {
		if cell < dear/2 {
			lo, hi = min(lo, cell), max(hi, cell)
		}
	}
	return max(hi-lo, 0)
}

// A bucket is some tables that have one variable in common.
type bucket struct {
	tables  []*table
	strides []int   // by table: of that variable
	bias    []int64 // by its value
	scope   []int   // the other variables
	size    int     // their combinations
	least   *table  // for each of those, the least that the bucket comes to
}

func (b *bucket) include(t *table, x int) {
	b.tables, b.strides = append(b.tables, t), append(b.strides, t.stride(x))
}

func addRow(row, cells []int64, stride int) {
	if stride == 1 {
		for v, cell := range cells[:len(row)] {
			row[v] = add(row[v], cell)
		}
		return
	}
	for v := range row {
		row[v] = add(row[v], cells[v*stride])
	}
}

// read fills a row with what the bucket comes to for each value of its variable, which must be at the first.
func (b *bucket) read(row []int64, at []int) (work int) {
	copy(row, b.bias)
	for i, t := range b.tables {
		addRow(row, t.cells[t.place(at):], b.strides[i])
		work += len(row) + len(t.vars)
	}
	return work
}

// An odometer runs through the combinations of some variables, and keeps its place in some tables.
type odometer struct {
	sizes, at []int
	steps     [][]int // by position and table: how far the place moves when that position is the one to rise
	places    []int   // by table
}

func newOdometer(vars, sizes []int, tables []*table) *odometer {
	o := &odometer{sizes: make([]int, len(vars)), at: make([]int, len(vars)), steps: make([][]int, len(vars)), places: make([]int, len(tables))}
	back := make([]int, len(tables))
	for i, x := range slices.Backward(vars) {
		o.sizes[i], o.steps[i] = sizes[x], make([]int, len(tables))
		for k, t := range tables {
			o.steps[i][k] = t.stride(x) - back[k]
			back[k] += t.stride(x) * (sizes[x] - 1)
		}
	}
	return o
}

func (o *odometer) advance() {
	for i := len(o.at) - 1; i >= 0; i-- {
		if o.at[i]++; o.at[i] < o.sizes[i] {
			for k, step := range o.steps[i] {
				o.places[k] += step
			}
			return
		}
		o.at[i] = 0
	}
}

// An agenda is work that can pause between small jobs.
type agenda struct {
	jobs []job // the last is under way
	work int64 // in cells read
}

type job struct {
	next, count int
	do          func(i int)
}

// each calls do with the numbers below count, before any work that was put off earlier.
func (a *agenda) each(count int, do func(i int)) {
	if count > 0 {
		a.jobs = append(a.jobs, job{count: count, do: do})
	}
}

// inTurn does each stage, with all the work that it puts off, before the next.
func (a *agenda) inTurn(stages ...func()) { a.each(len(stages), func(i int) { stages[i]() }) }

// inPieces is each for many numbers, each of which takes the given work.
func (a *agenda) inPieces(count, work int, do func(from, to int)) {
	piece := 1 + (1<<16)/work
	a.each((count+piece-1)/piece, func(i int) {
		from, to := i*piece, min((i+1)*piece, count)
		a.spend((to - from) * work)
		do(from, to)
	})
}

func (a *agenda) spend(work int) { a.work += int64(work) }

// advance works until there has been so much work in all, and reports whether none is left.
func (a *agenda) advance(until int64) bool {
	for len(a.jobs) > 0 && a.work < until {
		last := len(a.jobs) - 1
		j := a.jobs[last]
		if a.jobs[last].next++; j.next+1 == j.count {
			a.jobs = a.jobs[:last]
		}
		a.spend(16)
		j.do(j.next)
	}
	return len(a.jobs) == 0
}
