package crowd

import "testing"

// LowerLimits makes small problems pause, forget, go without tables and count as wide.
func LowerLimits(t testing.TB, cells, width int) {
	before := limits
	t.Cleanup(func() { limits = before })
	limits.step, limits.turn, limits.cells, limits.cached, limits.width, limits.narrow = 3000, 1<<20, cells, 0, width, 0
}
