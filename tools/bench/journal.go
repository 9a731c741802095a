package bench

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/gofrs/flock"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
)

const (
	journalFile = "journal.jsonl"
	lockFile    = ".lock"
)

// limits are what a run was allowed. Zero is no limit.
type limits struct {
	Timeout   time.Duration `json:"timeout"`
	MaxCycles int           `json:"max_cycles"`
}

// An entry is a line of the journal. Its key covers all that decides a run's course, which the limits only cut short.
type entry struct {
	Key    string `json:"key"`
	Limits limits `json:"limits"`
	Row    Row    `json:"row"`
}

// standsUnder reports whether the run would have come to the same under other limits.
func (e *entry) standsUnder(l limits) bool {
	switch r := &e.Row; {
	case e.Limits == l:
		return true
	case r.CutShort, l.Timeout > 0 && r.Seconds > l.Timeout.Seconds():
		return false
	case r.Status == record.Undecided:
		return l.MaxCycles > 0 && l.MaxCycles == e.Limits.MaxCycles && r.Reason == fmt.Sprintf("the limit of %d cycles was reached", l.MaxCycles)
	default:
		return l.MaxCycles == 0 || r.Cycles <= l.MaxCycles
	}
}

// A journal keeps each run as it ends, so that an experiment can go on after an interrupt or a crash.
type journal struct {
	file    *os.File
	lock    *flock.Flock
	earlier map[string][]entry
}

func openJournal(folder string, fresh bool) (_ *journal, err error) {
	j := &journal{lock: flock.New(filepath.Join(folder, lockFile)), earlier: map[string][]entry{}}
	locked := false
	if err = os.MkdirAll(folder, 0o777); err == nil {
		locked, err = j.lock.TryLock()
	}
	if err == nil && !locked {
		err = errors.New("another experiment is running there")
	}
	if err == nil {
		j.file, err = os.OpenFile(filepath.Join(folder, journalFile), os.O_RDWR|os.O_CREATE|os.O_APPEND, 0o666)
	}
	if err != nil {
		_ = j.lock.Close() // the first error is the one to tell
		return nil, fmt.Errorf("cannot keep results in %s: %w; choose another folder with -o", folder, err)
	}
	var data []byte
	if !fresh {
		data, err = io.ReadAll(j.file)
	}
	// A crash may have left half a line, whose run is then done again.
	data = data[:bytes.LastIndexByte(data, '\n')+1]
	if err == nil {
		err = j.read(data)
	}
	if err == nil {
		err = j.file.Truncate(int64(len(data)))
	}
	if err != nil {
		_ = j.close()
		return nil, err
	}
	return j, nil
}

func (j *journal) read(data []byte) error {
	number := 0
	for line := range bytes.Lines(data) {
		number++
		var e entry
		if json.Unmarshal(line, &e) != nil || e.Key == "" || e.Row.Status == "" {
			return &problem.Error{File: j.file.Name(), Line: number, Cause: "this line is not a run", Fix: "delete it, or start again with --fresh"}
		}
		j.earlier[e.Key] = append(j.earlier[e.Key], e)
	}
	return nil
}

// find returns an earlier run that need not be repeated.
func (j *journal) find(key string, l limits) (Row, bool) {
	for _, e := range slices.Backward(j.earlier[key]) {
		if e.standsUnder(l) {
			return e.Row, true
		}
	}
	return Row{}, false
}

func (j *journal) add(e entry) error {
	line, err := json.Marshal(e)
	if err == nil {
		_, err = j.file.Write(append(line, '\n'))
	}
	if err != nil {
		return fmt.Errorf("keeping a run: %w", err)
	}
	return nil
}

func (j *journal) close() error { return errors.Join(j.file.Sync(), j.file.Close(), j.lock.Close()) }
