package ledger

import "math/big"

// A Top is the weight from which a file's weights forbid. It may be far past any total, such as 2^64.
type Top struct {
	Amount
	text string
}

// NoTop is the top of a file that states none.
var NoTop = Top{Amount: Infinite}

// ParseTop reads a top, which is a weight itself.
func ParseTop(text string) (Top, bool) {
	a, ok := NoTop.Weight(text)
	return Top{a, text}, ok
}

// Weight reads a finite number that is exact and not negative. From the top on it gives [Infinite].
func (t Top) Weight(text string) (Amount, bool) {
	a, exact, ok := Parse(text)
	if !ok || !exact || a.IsInfinite() || a.Compare(Amount{}) < 0 {
		return Amount{}, false
	}
	order := a.Compare(t.Amount)
	if order == 0 && a.whole == huge && text != t.text {
		weight, _, errWeight := big.ParseFloat(text, 10, 2000, big.ToZero)
		top, _, errTop := big.ParseFloat(t.text, 10, 2000, big.ToZero)
		if errWeight != nil || errTop != nil {
			return Amount{}, false
		}
		order = weight.Cmp(top)
	}
	if order >= 0 {
		return Infinite, true
	}
	return a, true
}
