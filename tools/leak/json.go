package leak

import (
	"bytes"
	"encoding/json"
)

// MarshalJSON writes null for a figure that rests on a plan that is not at hand, as 0 would pass for a finding.
func (r Report) MarshalJSON() ([]byte, error) {
	type report Report
	type counts struct {
		Counts
		FinalValues *int `json:"final_values"`
	}
	return marshal(struct {
		Summary []Passage `json:"summary"`
		report
		SolutionBits *int   `json:"solution_bits"`
		Counts       counts `json:"counts"`
	}{r.Summary(), report(r), unless(r.PlanUnknown, r.SolutionBits), counts{r.Counts, unless(r.Counts.Unconfirmed > 0, r.Counts.FinalValues)}})
}

// MarshalJSON does as [Report.MarshalJSON] does.
func (p Pair) MarshalJSON() ([]byte, error) {
	type pair Pair
	return marshal(struct {
		pair
		SolutionBits *int `json:"solution_bits"`
		FinalValues  *int `json:"final_values"`
	}{pair(p), unless(p.PlanUnknown, p.SolutionBits), unless(p.Unconfirmed > 0, p.FinalValues)})
}

func unless(unknown bool, n int) *int {
	if unknown {
		return nil
	}
	return &n
}

// marshal leaves it to the caller's encoder whether to escape HTML.
func marshal(v any) ([]byte, error) {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(v)
	return out.Bytes(), err
}
