package main

import (
	"context"
	"fmt"
	"io"
	"sync"
	"time"

	"github.com/parley-csp/parley/internal/waiting"
	"github.com/parley-csp/parley/internal/words"
	"github.com/parley-csp/parley/schemas/record"
)

// A progress is one line that is redrawn on a terminal, and never shown anywhere else.
type progress struct {
	w            io.Writer
	width        int // 0 when w is no terminal
	began, drawn time.Time
	standing     string
}

func newProgress(w io.Writer) *progress {
	width, _ := terminal(w)
	now := time.Now()
	return &progress{w: w, width: width, began: now, drawn: now}
}

// callback returns nil when there is nowhere to draw, so that a run need not report.
func (p *progress) callback() func(record.Stats) {
	if p.width == 0 {
		return nil
	}
	return func(stats record.Stats) {
		elapsed := time.Since(p.began).Seconds()
		p.show(fmt.Sprintf("negotiating: %.1f s, %s%s (%s/s), %s; Ctrl-C stops",
			elapsed, p.standing, words.Counted(stats.Messages, "message"), words.Grouped(int64(float64(stats.Messages)/elapsed)), words.Counted(stats.Checks, "check")))
	}
}

// show draws an ASCII line, at most five times a second.
func (p *progress) show(line string) {
	if p.width > 0 && time.Since(p.drawn) >= 200*time.Millisecond {
		p.drawn = time.Now()
		fmt.Fprintf(p.w, "\r%.*s\x1b[K", p.width-1, line) // a line that wraps could not be redrawn
	}
}

func (p *progress) clear() {
	if p.drawn != p.began {
		fmt.Fprint(p.w, "\r\x1b[K")
	}
}

// watch shows how far long work has come until stop is called: as a line that is redrawn on a terminal, and
// elsewhere as a line after two seconds and again each time that the work's age doubles.
func watch(ctx context.Context, w io.Writer) (_ context.Context, stop func()) {
	ctx, stage := waiting.Watch(ctx)
	line, stopped, done := newProgress(w), make(chan struct{}), make(chan struct{})
	go func() {
		defer close(done)
		defer line.clear()
		ticker := time.NewTicker(250 * time.Millisecond)
		defer ticker.Stop()
		for due := 2 * time.Second; ; {
			select {
			case <-stopped:
				return
			case <-ticker.C:
			}
			switch age, doing := time.Since(line.began), stage.String(); {
			case doing == "":
			case line.width > 0:
				line.show(fmt.Sprintf("%.1f s: %s; Ctrl-C stops", age.Seconds(), doing))
			case age >= due:
				due = age + min(age, time.Minute)
				fmt.Fprintf(w, "parley: after %.0f s, %s\n", age.Seconds(), doing)
			}
		}
	}()
	return ctx, sync.OnceFunc(func() {
		close(stopped)
		<-done
	})
}
