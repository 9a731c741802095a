package crowd

import (
	"math"
	"testing"
)

func TestDecayIsCloseToTheExponential(t *testing.T) {
	for x := 0.0; x < 39; x += 0.013 {
		if ratio := decay(x) / math.Exp(-x); math.Abs(ratio-1) > 1.0/200 {
			t.Fatalf("at %g it is off by a factor of %g", x, ratio)
		}
	}
}
