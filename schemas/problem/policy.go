package problem

// A Consent is a party's answer to a question that it need not answer.
type Consent uint8

// The answers. Their numbers are part of the recording format.
const (
	Unstated Consent = iota
	Given
	Refused
)

// A Policy limits what a party's agent may say. It is private to the party, and the zero Policy sets
// no limit of its own.
type Policy struct {
	// SharePart says whether the party takes part in algorithms that ship allowed values and
	// constraints. Unstated means yes when one program holds the whole problem, and no in a deployment.
	SharePart Consent
	// When Capped is set, all the messages that the party sends name, exclude or rule out at most
	// MaxValues distinct values of its own variables.
	Capped    bool
	MaxValues int
	// MaxCuts limits the distinct cuts that it sends, and MaxSubtotals its distinct subtotals
	// together with the figures that it gives for costs.
	MaxCuts, MaxSubtotals Cap
}

// A Cap is a limit that may be absent. The zero Cap allows any number.
type Cap struct {
	Set  bool
	Most int
}

// Allows reports whether n is within the cap.
func (c Cap) Allows(n int) bool { return !c.Set || n <= c.Most }

func (c Cap) valid() bool { return c.Most >= 0 && c.Most <= MaxValues && (c.Set || c.Most == 0) }

func (p Policy) valid() bool {
	return p.SharePart <= Refused && Cap{p.Capped, p.MaxValues}.valid() && p.MaxCuts.valid() && p.MaxSubtotals.valid()
}
