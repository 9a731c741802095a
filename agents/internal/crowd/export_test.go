package crowd

import "testing"

// LowerLimits makes small problems pause, forget, go without tables and count as wide.
func LowerLimits(t testing.TB, cells int) {
	before := limits
	t.Cleanup(func() { limits = before })
	limits.step, limits.cells, limits.cached, limits.width, limits.narrow = 3000, cells, 0, 1, 0
}
