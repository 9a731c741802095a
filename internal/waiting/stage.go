package waiting

import (
	"context"
	"sync"

	"github.com/parley-csp/parley/internal/words"
)

// A Stage is how far some long work has come, for another goroutine to show.
type Stage struct {
	mutex sync.Mutex
	what  string
	count int64
}

type stageKey struct{}

// Watch returns a context whose work keeps the stage up to date.
func Watch(ctx context.Context) (context.Context, *Stage) {
	s := &Stage{}
	return context.WithValue(ctx, stageKey{}, s), s
}

// Doing says what the work is at, with a count to follow the words unless it is 0. It is cheap enough for a loop.
func Doing(ctx context.Context, what string, count int64) {
	if s, watched := ctx.Value(stageKey{}).(*Stage); watched {
		s.mutex.Lock()
		defer s.mutex.Unlock()
		s.what, s.count = what, count
	}
}

// String is empty until the work has said something.
func (s *Stage) String() string {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.count == 0 {
		return s.what
	}
	return s.what + " " + words.Grouped(s.count)
}
