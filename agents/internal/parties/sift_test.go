package parties

import (
	"testing"

	"github.com/parley-csp/parley/schemas/problem"
)

func TestARefusedTimeMakesTheNextOneUnlikely(t *testing.T) {
	const nine = 29984160
	times, err := problem.NewTimes("Europe/Berlin", nine, nine+30, nine+24*60)
	if err != nil {
		t.Fatal(err)
	}
	s := &seat{stride: stride(times), member: &member{seen: map[int64]tally{nine: {no: 1}}}}
	if next, tomorrow := s.chance(nine+30), s.chance(nine+24*60); next >= tomorrow {
		t.Errorf("the next half hour has the chance %d, and the next day %d", next, tomorrow)
	}
}
