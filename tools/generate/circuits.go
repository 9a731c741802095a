package generate

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/parley-csp/parley/schemas/problem"
)

func circuits() Kind {
	return Kind{
		Name: "circuits", Summary: "requests for circuits across a backbone network, an agent for each request",
		Parameters: []Parameter{
			{
				Name: "model", Default: "random", Choices: []string{"random", "planted"},
				Help: "random may have no solution; planted admits only requests that leave one",
			},
			{Name: "requests", Help: "requests, each between two random nodes", Default: "10", Min: 1, Max: 1000},
			{Name: "candidates", Help: "most candidate circuits for a request", Default: "50", Min: 1, Max: 1000},
			{Name: "nodes", Help: "switching nodes of the backbone", Default: "40", Min: 2, Max: 500},
			{Name: "links", Help: "links of the backbone (default twice the nodes, or as many as fit)", Min: 1, Max: 10_000},
			{Name: "channels", Help: "circuits that a link can carry", Default: "5", Min: 1, Max: 100},
			{Name: "detour", Help: "links by which a candidate may exceed the shortest route", Default: "2", Max: 20},
		},
		build: buildCircuits,
	}
}

// mostRedraws is how many requests in a row may find no room before planting gives up.
const mostRedraws = 1000

// A hop is a link as one of its ends sees it.
type hop struct{ to, link int }

// A circuit is the channels that it takes, numbered across all links, in rising order.
type circuit []int

func (c circuit) shares(d circuit) bool {
	for len(c) > 0 && len(d) > 0 && c[0] != d[0] {
		if c[0] < d[0] {
			c = c[1:]
		} else {
			d = d[1:]
		}
	}
	return len(c) > 0 && len(d) > 0
}

func buildCircuits(b *builder) error {
	nodes, requests, most := b.whole("nodes"), b.whole("requests"), b.whole("candidates")
	b.orElse("links", fmt.Sprint(min(2*nodes, pairs(nodes))))
	links := b.whole("links")
	if links < nodes-1 || links > pairs(nodes) {
		return fmt.Errorf("a connected backbone of %d nodes has from %d to %d links, not %d", nodes, nodes-1, pairs(nodes), links)
	}
	if err := tooMany(pairs(requests)*most*most, 2*maxTableRows, "pairs of candidates", "lower requests or candidates"); err != nil {
		return err
	}
	backbone := b.backbone(nodes, links)
	candidates := make([][]circuit, requests)
	var hidden []circuit // a solution so far, if planted
	for x := range candidates {
		for tries := 0; len(hidden) <= x; tries++ {
			if tries == mostRedraws {
				return fmt.Errorf("the backbone is full after %d requests; lower requests, or raise channels or links", x)
			}
			ends := b.sample(nodes, 2)
			if candidates[x] = b.candidates(backbone, ends[0], ends[1], most); b.settings["model"] != "planted" {
				break
			}
			free := slices.DeleteFunc(slices.Clone(candidates[x]), func(c circuit) bool { return slices.ContainsFunc(hidden, c.shares) })
			if len(free) > 0 {
				hidden = append(hidden, free[b.IntN(len(free))])
			}
		}
		b.loner(fmt.Sprint("r", x+1), upTo(len(candidates[x])))
		for y := range x {
			table := &problem.Table{Forbidden: true}
			for v, earlier := range candidates[y] {
				for w, later := range candidates[x] {
					if earlier.shares(later) {
						table.Cells = append(table.Cells, problem.Int(int64(v+1)), problem.Int(int64(w+1)))
					}
				}
			}
			if len(table.Cells) > 0 {
				b.constrain(y, x, table)
			}
		}
	}
	return nil
}

// backbone scatters nodes over a square, joins each to the nearest of those before it, and spends
// the remaining links on the closest pairs. It returns the hops from each node.
func (b *builder) backbone(nodes, links int) [][]hop {
	places := make([]point, nodes)
	shorter := func(e, f edge) int {
		return cmp.Or(cmp.Compare(places[e[0]].squaredDistance(places[e[1]]), places[f[0]].squaredDistance(places[f[1]])), compareEdges(e, f))
	}
	var tree, others []edge
	for v := range places {
		places[v] = point{b.Float64(), b.Float64()}
		var choices []edge
		for u := range v {
			choices = append(choices, edge{u, v})
		}
		if slices.SortFunc(choices, shorter); v > 0 {
			tree, others = append(tree, choices[0]), append(others, choices[1:]...)
		}
	}
	slices.SortFunc(others, shorter)
	hops := make([][]hop, nodes)
	for link, e := range slices.Concat(tree, others[:links-len(tree)]) {
		hops[e[0]] = append(hops[e[0]], hop{e[1], link})
		hops[e[1]] = append(hops[e[1]], hop{e[0], link})
	}
	return hops
}

// candidates returns up to most different circuits between two nodes, and at least one. Each is a
// random walk that repeats no node and stays short enough, on a random channel of each link.
func (b *builder) candidates(backbone [][]hop, from, to, most int) []circuit {
	distance := slices.Repeat([]int{-1}, len(backbone))
	distance[to] = 0
	for queue := []int{to}; len(queue) > 0; queue = queue[1:] {
		for _, h := range backbone[queue[0]] {
			if distance[h.to] < 0 {
				distance[h.to], queue = distance[queue[0]]+1, append(queue, h.to)
			}
		}
	}
	var found []circuit
	channels, detour := b.whole("channels"), b.whole("detour")
	visitedIn := make([]int, len(backbone)) // the last walk to reach each node
	var open []hop
	for walk := 1; walk <= 20*most && len(found) < most; walk++ {
		var c circuit
		// The first walk takes a shortest route, so it cannot get stuck.
		at, left := from, distance[from]+min(walk-1, 1)*detour
		for ; at != to; left-- {
			visitedIn[at], open = walk, open[:0]
			for _, h := range backbone[at] {
				if visitedIn[h.to] != walk && distance[h.to] < left {
					open = append(open, h)
				}
			}
			if len(open) == 0 {
				break
			}
			h := open[b.IntN(len(open))]
			at, c = h.to, append(c, h.link*channels+b.IntN(channels))
		}
		slices.Sort(c)
		if at == to && !slices.ContainsFunc(found, func(d circuit) bool { return slices.Equal(c, d) }) {
			found = append(found, c)
		}
	}
	return found
}
