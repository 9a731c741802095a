package report

import (
	"fmt"
	"strings"

	"github.com/parley-csp/parley/internal/words"
	"github.com/parley-csp/parley/schemas/record"
	"github.com/parley-csp/parley/schemas/wire"
)

// A frame is one stop of the slider: a message, and all that has changed since the frame before. The
// first and last frames are the start and the end of the run, and have no message.
type frame struct {
	Seq    int64 `json:"seq,omitempty"`
	From   int   `json:"from"`
	To     int   `json:"to"`
	Kind   int   `json:"kind,omitempty"`
	Says   int   `json:"says,omitempty"`
	Fields int   `json:"fields,omitempty"`
	changes
}

type kind struct {
	Name    string `json:"name"`
	Reveals string `json:"reveals"`
	Count   int64  `json:"count"`
}

// A timeline turns the messages in view into frames and traffic.
type timeline struct {
	cast     *cast
	narrator narrator
	outcome  outcome
	reader   *wire.Reader
	keeps    func(seq int64) bool
	room     int // bytes left, by a low estimate and without texts

	board   *board
	frames  []frame
	kinds   []kind
	places  map[*wire.Kind]int
	clock   clock
	traffic traffic
}

func newTimeline(v *view, c *cast, f *findings, keeps func(int64) bool, room int) *timeline {
	return &timeline{
		cast: c, narrator: v.narrator(), outcome: f.outcome, reader: wire.NewReader(v.Header.Kinds, len(v.Directory.Agents)), keeps: keeps, room: room,
		board: newBoard(c), frames: []frame{{From: none, To: none}}, kinds: []kind{}, places: map[*wire.Kind]int{}, clock: chooseClock(v, f.outcome),
	}
}

// sampling picks the messages to show in full: all of them if they fit. Otherwise it takes a quarter
// from each end and the rest in evenly spaced stretches, as an exchange makes sense only in sequence.
func sampling(messages int64, most int, evidence map[int64]bool) func(seq int64) bool {
	const stretch = 40
	end := int64(most / 4)
	period := messages/max(1, 2*end/stretch) + 1
	return func(seq int64) bool {
		return messages <= int64(most) || seq <= end || seq > messages-end || evidence[seq] || 2*end >= stretch && seq%period < stretch
	}
}

func (t *timeline) add(s sighting) error {
	declared, content, err := t.reader.Read(s.Message)
	if err != nil {
		return &record.DamageError{Entry: s.entry, Err: fmt.Errorf("message %d: %w", s.seq, err)}
	}
	place, known := t.places[declared]
	if !known {
		place = len(t.kinds)
		t.places[declared], t.kinds = place, append(t.kinds, kind{Name: tidy(declared.Name, longestName), Reveals: tidy(declared.Reveals, longestText)})
	}
	t.kinds[place].Count++
	t.traffic.count(t.clock.read(s.time), s.seq, t.board.broken)
	t.board.apply(s.Message, declared, content)
	if !t.keeps(s.seq) {
		return nil
	}
	c := t.cast
	f := frame{
		Seq: s.seq, From: c.agent(s.From), To: c.agent(s.To), Kind: place, changes: t.board.take(),
		Says:   c.texts.place(tidy(withShortTimes(t.narrator.say(s.From, declared, content)), longestText)),
		Fields: c.texts.place(tidy(content.Text(c.view.Directory), longestText/2)),
	}
	t.frames = append(t.frames, f)
	const leastPerNumber = 2
	if t.room -= leastPerNumber * (len(f.Values) + len(f.Flips) + len(f.Links) + len(f.Seats)); t.room < c.texts.bytes {
		return errTooLarge
	}
	return nil
}

func (t *timeline) finish() {
	t.traffic.close(t.board.broken)
	if t.outcome.status == record.Solved {
		t.board.settle(t.outcome.plan)
	}
	t.frames = append(t.frames, frame{From: none, To: none, changes: t.board.take()})
}

func (t *timeline) shown() int { return len(t.frames) - 2 }

func (t *timeline) note() string {
	var notes []string
	if int64(t.shown()) < t.outcome.messages {
		notes = append(notes, fmt.Sprintf("Of %s, %s are shown in full: the first and last, evenly spaced stretches between them, and each one that a listed fact points to. "+
			"The values at each of those, the charts and the counts take in every message.", words.Counted(t.outcome.messages, "message"), words.Grouped(t.shown())))
	}
	if n := t.board.undrawnLinks; n > 0 {
		notes = append(notes, fmt.Sprintf("The graph leaves out %s.", words.Counted(n, "added link")))
	}
	return strings.Join(notes, " ")
}
