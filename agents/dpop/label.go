package dpop

import (
	"cmp"
	"slices"
)

// A labeller settles, from scopes alone and before any table is allocated, which variables are cut and in
// which order the agent's own are projected out. It takes next the one that leaves the smallest table.
type labeller struct {
	functions []int // those of which the agent is the deepest owner, and which it therefore counts
	separator separator
	order     []int

	scopes [][]int // of the functions and tables that are left; nil once joined
	on     [][]int // by variable: its scopes
	left   []int   // own variables that are not in the order
	widths []int   // by variable: the size of the table that it would leave, or 0 if that may have changed
	seen   []bool  // scratch
}

// label reports false if it has paused.
func (a *agent) label() bool {
	if a.labeller == nil {
		a.labeller = a.newLabeller()
	}
	l := a.labeller
	for {
		l.left = slices.DeleteFunc(l.left, func(x int) bool { return a.variables[x].cut })
		if len(l.left) == 0 {
			l.scopes, l.on = nil, nil
			return true
		}
		a.Work(len(l.left))
		for _, x := range l.left {
			if a.Tired() {
				return false
			}
			if l.widths[x] == 0 {
				l.widths[x] = a.combinations(a.joined(x, a.memory))
			}
		}
		a.projectOut(slices.MinFunc(l.left, func(x, y int) int { return cmp.Compare(l.widths[x], l.widths[y]) }))
	}
}

func (a *agent) newLabeller() *labeller {
	n := len(a.variables)
	l := &labeller{on: make([][]int, n), widths: make([]int, n), seen: make([]bool, n)}
	for x := range a.Part.Variables {
		if a.variables[x].depth = a.tree.Depth(a.Owner(x)); x < a.Part.Own() {
			l.left = append(l.left, x)
		}
	}
	depth := a.tree.Depth(a.Part.Agent)
	for f := range a.Len() {
		if !slices.ContainsFunc(a.Scope(f), func(x int) bool { return a.variables[x].depth > depth }) {
			l.functions = append(l.functions, f)
			l.add(a.Scope(f))
		}
	}
	for _, c := range a.children {
		l.add(c.all)
	}
	for x := a.Part.Own(); x < n; x++ {
		if len(l.on[x]) > 0 && depth > 0 {
			l.separator.all = append(l.separator.all, x)
		}
	}
	// A cut variable that is not passed up has room in the agent's table, so its cluster ends here.
	l.separator.cuts = a.cut(l, slices.Clone(l.separator.all))
	return l
}

func (l *labeller) add(scope []int) {
	for _, x := range scope {
		l.on[x], l.widths[x] = append(l.on[x], len(l.scopes)), 0
	}
	l.scopes = append(l.scopes, scope)
}

// combinations returns the size of a table on some variables, or a number above the bound on memory.
func (a *agent) combinations(variables []int) int {
	n := int64(1)
	for _, x := range variables {
		n = min(n*int64(a.variables[x].size), int64(a.memory)+1)
	}
	return int(n)
}

// cut cuts some of a table's variables so that the rest fit, and returns them. It prefers those that
// are cut already, then the highest in the tree as the paper does, and then those in most scopes.
func (a *agent) cut(l *labeller, variables []int) []int {
	fresh := func(x int) int {
		if a.variables[x].cut {
			return 0
		}
		return 1
	}
	slices.SortFunc(variables, func(x, y int) int {
		v, w := a.variables[x], a.variables[y]
		return cmp.Or(fresh(x)-fresh(y), cmp.Compare(v.depth, w.depth), len(l.on[y])-len(l.on[x]), v.id.Compare(w.id))
	})
	n := len(variables)
	for n > 0 && a.combinations(variables[n-1:]) <= a.memory {
		n--
	}
	for _, x := range variables[:n] {
		a.variables[x].cut = true
		clear(l.widths)
	}
	return variables[:n]
}

// joined returns the variables that share a scope with x and are not cut. Given a positive limit, it
// stops once they have more combinations than that.
func (a *agent) joined(x, limit int) (variables []int) {
	l, combinations := a.labeller, int64(1)
	for _, s := range l.on[x] {
		for _, y := range l.scopes[s] {
			if a.Work(1); limit > 0 && combinations > int64(limit) {
				break
			}
			if y != x && !l.seen[y] && !a.variables[y].cut {
				l.seen[y], variables, combinations = true, append(variables, y), combinations*int64(a.variables[y].size)
			}
		}
	}
	for _, y := range variables {
		l.seen[y] = false
	}
	return variables
}

func (a *agent) projectOut(x int) {
	l := a.labeller
	variables := a.joined(x, 0)
	cuts := a.cut(l, variables)
	for _, s := range l.on[x] {
		l.scopes[s] = nil
	}
	l.add(variables[len(cuts):])
	l.order, l.left = append(l.order, x), slices.DeleteFunc(l.left, func(y int) bool { return y == x })
}
