package e2e_test

import "testing"

func TestCheckPricesAResultAndConvertWarns(t *testing.T) {
	s := newShell(t)
	s.write("p.yaml", "agents: {a: {variables: {x: 1..2, cost: 0..9}}}\nobjective: max\ncosts: [1.25 * x]")
	s.says(0, "check p.yaml", "0 constraints, 1 cost to maximise")
	s.says(0, "check p.yaml "+s.write("bare.json", `{"x": 2, "cost": 7}`), "a total of 2.5")
	s.says(0, "check p.yaml --json "+s.write("right.json", `{"assignment": {"x": 2, "cost": 7}, "cost": 2.50}`), `2.5`, `"costs"`)
	s.says(1, "check p.yaml "+s.write("wrong.json", `{"assignment": {"x": 2, "cost": 7}, "cost": 2}`), "wrong.json states the cost 2, but the total is 2.5")
	s.says(0, "check p.yaml wrong.json --hard-only", "is a solution.")
	s.says(2, "check p.yaml "+s.write("odd.json", `{"assignment": {"x": 2, "cost": 7}, "cost": "low"}`), "odd.json", "not a number")
	for _, file := range []string{"p.wcsp", "p.wcnf"} {
		s.says(0, "convert p.yaml -o "+file, "warning", "stands for 2.5 + T * -0.01")
		s.says(0, "check "+file, "1 cost to minimise")
	}
}
