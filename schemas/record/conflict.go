package record

// An Explanation says what to relax when there is no solution. It is worked out after the run from private
// data, so it is never stored or sent.
type Explanation struct {
	// Conflict is nil unless an explanation was looked for.
	Conflict []Item `json:"conflict,omitzero"`
	// ConflictBasis is empty when the search found none.
	ConflictBasis Basis `json:"conflict_basis,omitempty"`
	// ConflictMinimal says that the items have no solution, and have one without any one constraint or excluded value.
	ConflictMinimal bool `json:"conflict_minimal,omitempty"`
	// ConflictNote says in words what the list shows, what it cannot tell, and how to get more.
	ConflictNote string `json:"conflict_note,omitempty"`
}

// A Basis is why the items of a conflict are listed.
type Basis string

// All but the first are one party's share. The items of all parties together have no solution.
const (
	BasisWhole    Basis = "whole"    // the items have no solution by themselves
	BasisVerdict  Basis = "verdict"  // the party's own verdict rests on them, and on what it was told
	BasisRefusals Basis = "refusals" // what it told others rests on them, whether or not the verdict needed that
	BasisPart     Basis = "part"     // they are all that it has, as it cannot tell which were used
)

// An Item is a constraint, or some excluded values of one variable.
type Item struct {
	// Owner is the party that can change the item. For one that several share, it has their names with commas between.
	Owner   string   `json:"owner"`
	Owners  []string `json:"owners"`
	Private bool     `json:"private"`
	Line    int      `json:"line"` // 0 when the file has none for it
	Text    string   `json:"text"`
}
