package problem

import (
	"maps"
	"slices"
)

// A Directory is what is public about every agent: its name and its variables' declarations.
// Hosts and tools use it to address and describe messages. Agents never see it.
type Directory struct {
	Agents    []string
	Variables [][]Declaration // by owner, then by index
}

// Lookup returns the declaration of a variable, or false when there is none.
func (d *Directory) Lookup(id VarID) (*Declaration, bool) {
	if id.Agent < 0 || int(id.Agent) >= len(d.Variables) || id.Index < 0 || int(id.Index) >= len(d.Variables[id.Agent]) {
		return nil, false
	}
	return &d.Variables[id.Agent][id.Index], true
}

// Assignment names the literals, leaving out copies and anything that is not declared.
func (d *Directory) Assignment(literals []Literal) Assignment {
	assignment := make(Assignment, len(literals))
	for _, l := range literals {
		if x, ok := d.Lookup(l.Var); ok && !x.Copy && l.Value >= 0 && int(l.Value) < x.Domain.Len() {
			assignment[x.Name] = x.Domain.Shown(l.Value)
		}
	}
	return assignment
}

// Directory returns the public declarations of a valid problem, copies included.
func (p *Problem) Directory() *Directory { return p.layOut().directory }

// Public returns a valid problem without its exclusions, private constraints and costs, and policies. It
// splits into the same variables, copies, and shared constraints and costs as p.
func (p *Problem) Public() *Problem {
	public := &Problem{Name: p.Name, Variables: slices.Clone(p.Variables), Objective: p.Objective}
	copied := p.copied()
	for a, agent := range p.Agents {
		public.Agents = append(public.Agents, Agent{Name: agent.Name, Uses: copied[AgentID(a)]})
	}
	for x := range public.Variables {
		public.Variables[x].Exclude = nil
	}
	public.Constraints = slices.DeleteFunc(slices.Clone(p.Constraints), func(c Constraint) bool { return c.Private })
	public.Costs = slices.DeleteFunc(slices.Clone(p.Costs), func(c Cost) bool { return c.Private })
	return public
}

// Split cuts a valid problem into one part for each agent.
//
// When a private constraint or cost names another agent's variable, its owner gets a copy of that variable,
// tied to the original by a shared equality, and the constraint is stated on the copy. So every
// algorithm enforces it, and the other agent learns only that its variable matters to this one.
func (p *Problem) Split() []*Part { return p.split(p.Wide()) }

// SplitWide is Split with wide parts whatever the problem's size, for a piece of a wide problem.
func (p *Problem) SplitWide() []*Part { return p.split(true) }

func (p *Problem) split(wide bool) []*Part {
	l := p.layOut()
	parts := make([]*Part, len(p.Agents))
	for a := range parts {
		own := l.directory.Variables[a]
		parts[a] = &Part{Agent: AgentID(a), Variables: slices.Clone(own), Allowed: make([][]int32, len(own)), Policy: p.Agents[a].Policy, Objective: p.Objective}
		if wide {
			parts[a].Ranges = make([][]Interval, len(own))
		}
	}
	for x, id := range l.ids {
		var exclude []Value
		if x < len(p.Variables) {
			exclude = p.Variables[x].Exclude
		}
		if domain := l.declaration(x).Domain; wide {
			parts[id.Agent].Ranges[id.Index] = domain.without(exclude)
		} else {
			parts[id.Agent].Allowed[id.Index] = allowed(domain, exclude)
		}
	}

	// Only public constraints take a number, so the numbers say nothing about private ones.
	var number int32
	for _, c := range p.Constraints {
		if !c.Private {
			l.give(parts, c, number)
			number++
		}
	}
	same := Apply(OpEq, Var(0), Var(1))
	for i, original := range l.originals {
		l.give(parts, Constraint{Scope: []int{original, len(p.Variables) + i}, Relation: same}, number)
		number++
	}
	// Private ones come last, so a part is what the public problem gives with the private part added.
	for _, c := range p.Constraints {
		if c.Private {
			c.Scope = l.onCopies(c.Scope, c.Owner)
			l.give(parts, c, Local)
		}
	}
	for _, private := range [...]bool{false, true} {
		for _, c := range p.Costs {
			if c.Private == private {
				l.charge(parts, c)
			}
		}
	}
	position := make([]int, len(l.ids))
	for _, part := range parts {
		l.renumber(part, position)
	}
	return parts
}

// A layout numbers the problem's variables and, after them, the copies.
type layout struct {
	directory *Directory
	ids       []VarID
	originals []int           // by copy
	copies    map[copyKey]int // the number of each copy
	owners    []AgentID       // scratch
	passes    map[unary]passed
}

// A unary is a constraint on one variable, which many variables may have in common.
type unary struct {
	relation Relation
	domain   *Domain
}

type passed struct {
	ranges []Interval
	ok     bool
}

type copyKey struct {
	holder   AgentID
	original int
}

// copied returns, for each agent that needs copies, the variables copied in rising order.
func (p *Problem) copied() map[AgentID][]int {
	copied := map[AgentID][]int{}
	for a, agent := range p.Agents {
		if len(agent.Uses) > 0 {
			copied[AgentID(a)] = slices.Clone(agent.Uses)
		}
	}
	uses := func(private bool, owner AgentID, scope []int) {
		for _, x := range scope {
			if private && p.Variables[x].Owner != owner {
				copied[owner] = append(copied[owner], x)
			}
		}
	}
	for _, c := range p.Constraints {
		uses(c.Private, c.Owner, c.Scope)
	}
	for _, c := range p.Costs {
		uses(c.Private, c.Owner, c.Scope)
	}
	for holder, originals := range copied {
		slices.Sort(originals)
		copied[holder] = slices.Compact(originals)
	}
	return copied
}

func (p *Problem) layOut() *layout {
	d := &Directory{Agents: make([]string, len(p.Agents)), Variables: make([][]Declaration, len(p.Agents))}
	for a, agent := range p.Agents {
		d.Agents[a] = agent.Name
	}
	l := &layout{directory: d, copies: map[copyKey]int{}, passes: map[unary]passed{}}
	declare := func(owner AgentID, x *Variable) {
		id := VarID{owner, int32(len(d.Variables[owner]))}
		d.Variables[owner] = append(d.Variables[owner], Declaration{ID: id, Name: x.Name, Domain: x.Domain, Copy: owner != x.Owner})
		l.ids = append(l.ids, id)
	}
	for x := range p.Variables {
		declare(p.Variables[x].Owner, &p.Variables[x])
	}
	copied := p.copied()
	for _, holder := range slices.Sorted(maps.Keys(copied)) {
		for _, x := range copied[holder] {
			l.copies[copyKey{holder, x}] = len(l.ids)
			l.originals = append(l.originals, x)
			declare(holder, &p.Variables[x])
		}
	}
	return l
}

func (l *layout) declaration(x int) Declaration {
	return l.directory.Variables[l.ids[x].Agent][l.ids[x].Index]
}

func (l *layout) onCopies(scope []int, holder AgentID) []int {
	scope = slices.Clone(scope)
	for i, x := range scope {
		if l.ids[x].Agent != holder {
			scope[i] = l.copies[copyKey{holder, x}]
		}
	}
	return scope
}

func allowed(domain *Domain, exclude []Value) []int32 {
	values := make([]int32, domain.Len())
	for v := range values {
		values[v] = int32(v)
	}
	for _, v := range exclude {
		index, _ := domain.Index(v)
		values[index] = Unassigned
	}
	return slices.DeleteFunc(values, func(v int32) bool { return v == Unassigned })
}

// give hands a constraint to the owners of its variables, or applies it at once if it has fewer than two.
func (l *layout) give(parts []*Part, c Constraint, number int32) {
	switch {
	case len(c.Scope) == 0:
		knower := parts[0]
		if c.Private {
			knower = parts[c.Owner]
		}
		knower.Contradicted = knower.Contradicted || !c.Relation.holds(&tuple{})
	case len(c.Scope) == 1 && l.narrow(parts, c):
	default:
		owners := l.ownersOf(c.Scope)
		if len(owners) == 1 {
			number = Local
		}
		for _, owner := range owners {
			part := parts[owner]
			part.Constraints = append(part.Constraints, Constraint{Scope: c.Scope, Relation: c.Relation})
			part.Shared = append(part.Shared, number)
		}
	}
}

// ownersOf returns the owners of some variables, in a slice that the next call reuses.
func (l *layout) ownersOf(scope []int) []AgentID {
	l.owners = l.owners[:0]
	for _, x := range scope {
		l.owners = append(l.owners, l.ids[x].Agent)
	}
	slices.Sort(l.owners)
	return slices.Compact(l.owners)
}

// charge hands each addend of a cost to the owners of its variables, and a constant to one agent.
func (l *layout) charge(parts []*Part, whole Cost) {
	knower := AgentID(0)
	if whole.Private {
		knower, whole.Scope = whole.Owner, l.onCopies(whole.Scope, whole.Owner)
	}
	for _, c := range whole.Addends() {
		owners := l.ownersOf(c.Scope)
		if len(owners) == 0 {
			owners = append(owners, knower)
		}
		for _, owner := range owners {
			parts[owner].Costs = append(parts[owner].Costs, Cost{Scope: c.Scope, Function: c.Function, Private: c.Private, Owner: knower, Move: c.Move})
		}
	}
}

// narrow takes a constraint on one variable out of its allowed values. It reports false when the
// constraint has to stay, which happens only in a wide part.
func (l *layout) narrow(parts []*Part, c Constraint) bool {
	x := l.declaration(c.Scope[0])
	part, i := parts[x.ID.Agent], x.ID.Index
	if !part.Wide() {
		t := &tuple{scope: []int{0}, domains: []*Domain{x.Domain}, values: []int32{0}}
		part.Allowed[i] = slices.DeleteFunc(part.Allowed[i], func(v int32) bool {
			t.values[0] = v
			return !c.Relation.holds(t)
		})
		return true
	}
	pass, known := l.passes[unary{c.Relation, x.Domain}]
	if !known {
		pass.ranges, pass.ok = passing(c.Relation, x.Domain)
		l.passes[unary{c.Relation, x.Domain}] = pass
	}
	if pass.ok {
		part.Ranges[i] = intersect(part.Ranges[i], pass.ranges)
	}
	return pass.ok
}

// renumber declares the neighbours' variables in a part and makes its scopes index them.
// position is scratch with an entry for each variable.
func (l *layout) renumber(part *Part, position []int) {
	var foreign []int
	cells := 0
	for scope := range part.scopes {
		cells += len(*scope)
		for _, x := range *scope {
			if id := l.ids[x]; id.Agent == part.Agent {
				position[x] = int(id.Index)
			} else {
				foreign = append(foreign, x)
			}
		}
	}
	slices.SortFunc(foreign, func(x, y int) int { return l.ids[x].Compare(l.ids[y]) })
	foreign = slices.Compact(foreign)
	part.Variables = slices.Grow(part.Variables, len(foreign))
	for _, x := range foreign {
		position[x] = len(part.Variables)
		part.Variables = append(part.Variables, l.declaration(x))
	}
	scopes := make([]int, 0, cells)
	for scope := range part.scopes {
		start := len(scopes)
		for _, x := range *scope {
			scopes = append(scopes, position[x])
		}
		*scope = scopes[start:len(scopes):len(scopes)]
	}
}

// scopes yields the scope of each constraint and cost.
func (p *Part) scopes(yield func(*[]int) bool) {
	more := true
	for i := range p.Constraints {
		more = more && yield(&p.Constraints[i].Scope)
	}
	for i := range p.Costs {
		more = more && yield(&p.Costs[i].Scope)
	}
}
