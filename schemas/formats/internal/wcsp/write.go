package wcsp

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/parley-csp/parley/schemas/formats/internal/flat"
	"github.com/parley-csp/parley/schemas/formats/internal/ledger"
	"github.com/parley-csp/parley/schemas/problem"
)

// Render states a valid problem as tables, and says what of it the file lacks.
func Render(p *problem.Problem) (text []byte, lost []string, err error) {
	listed, err := flat.Of(p)
	if err != nil {
		return nil, nil, err
	}
	w := &writer{domains: p.Domains(), top: listed.Most + 1}
	if p.Objective.Limited {
		w.top = max(0, min(w.top, p.Objective.Limit-listed.Shift))
	}
	functions := listed.Functions
	if listed.Constant > 0 {
		functions = append(functions, flat.Function{Cases: []flat.Case{{Cost: listed.Constant}}})
	}
	largest, sizes, renamed := 0, make([]string, len(p.Variables)), false
	for i, x := range p.Variables {
		largest, sizes[i] = max(largest, x.Domain.Len()), strconv.Itoa(x.Domain.Len())
		renamed = renamed || x.Name != "x"+strconv.Itoa(i) || !x.Domain.IsRange() || x.Domain.At(0) != problem.Int(0)
	}
	w.text = fmt.Appendf(nil, "%s %d %d %d %d\n%s\n", name(p), len(sizes), largest, len(functions), w.top, strings.Join(sizes, " "))
	for _, f := range functions {
		if w.function(f); w.cells > ledger.MaxCells || len(functions) > MaxFunctions {
			return nil, nil, flat.TooLarge(f.Line, len(f.Scope))
		}
	}
	if lost = listed.Unstated(p); renamed {
		lost = append(lost, "the format has no names, so the variables are x0, x1 and so on in their order, and each value is its place in the domain, from 0")
	}
	return w.text, lost, nil
}

// name returns one word that cannot be taken for the start of another format.
func name(p *problem.Problem) string {
	word := strings.Join(strings.FieldsFunc(p.Name, func(c rune) bool { return (c|0x20 < 'a' || c|0x20 > 'z') && (c < '0' || c > '9') }), "_")
	if len(word) < 2 || word[0] <= '9' || strings.HasPrefix(word, "BZh") {
		return "wcsp"
	}
	return word[:min(len(word), 100)]
}

type writer struct {
	domains []*problem.Domain
	top     int64
	text    []byte
	cells   int
}

// function takes the cost that most combinations have as the default, and lists the others.
func (w *writer) function(f flat.Function) {
	const many = 1 << 31
	sizes := make([]int64, len(f.Scope)+1) // of a case, by the values that it has
	sizes[len(f.Scope)] = 1
	for i, x := range slices.Backward(f.Scope) {
		sizes[i] = min(sizes[i+1]*int64(w.domains[x].Len()), many)
	}
	counts, total, usual := map[int64]int64{}, int64(0), int64(0)
	for _, c := range f.Cases {
		cost := min(c.Cost, w.top)
		counts[cost], total = counts[cost]+sizes[len(c.Values)], total+sizes[len(c.Values)]
		if counts[cost] > counts[usual] {
			usual = cost
		}
	}
	rows := min(total-counts[usual], many)
	if w.cells += int(min(rows*int64(len(f.Scope)+1), many/2)) + len(f.Scope); w.cells > ledger.MaxCells {
		return
	}
	w.text = fmt.Append(w.text, len(f.Scope))
	for _, x := range f.Scope {
		w.text = fmt.Append(w.text, " ", x)
	}
	w.text = fmt.Appendf(w.text, " %d %d\n", usual, rows)
	for _, c := range f.Cases {
		if cost := min(c.Cost, w.top); cost != usual {
			w.rows(f.Scope, slices.Clip(c.Values), cost)
		}
	}
}

func (w *writer) rows(scope []int, values []int32, cost int64) {
	if len(values) < len(scope) {
		for v := range int32(w.domains[scope[len(values)]].Len()) {
			w.rows(scope, append(values, v), cost)
		}
		return
	}
	for _, v := range values {
		w.text = append(strconv.AppendInt(w.text, int64(v), 10), ' ')
	}
	w.text = append(strconv.AppendInt(w.text, cost, 10), '\n')
}
