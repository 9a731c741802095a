package recorder

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/record"
)

// A Recording is an open run. Its steps are streamed, never held whole, and can be read any number of times.
type Recording struct {
	Header    *record.Header
	Problem   *problem.Problem
	Directory *problem.Directory

	source  source
	opening *record.Verifier
	digest  string // that the store's summary gives, if any
	parts   []*problem.Part
	answers problem.Assignment // that parties have supplied
}

// Parts returns each agent's part, or nil for an agent whose part is not at hand. The recording of a
// solve holds them all, and that of a deployment none until [Recording.Hold] adds them.
func (r *Recording) Parts() []*problem.Part {
	if r.parts == nil && r.Header.Deployment != nil {
		r.parts = make([]*problem.Part, len(r.Problem.Agents))
	} else if r.parts == nil {
		r.parts = r.Problem.Split()
	}
	return r.parts
}

// Hold puts a party's part at hand, with the values that the party ended on, if any. For a deployment
// the part must be the one that the party committed to with this salt. Its hidden variables join the
// Problem and the Directory, as PARTY/NAME where the name is taken.
func (r *Recording) Hold(part *problem.Part, salt []byte, answer problem.Assignment) error {
	if part.Agent < 0 || int(part.Agent) >= len(r.Parts()) {
		return fmt.Errorf("run %s has no agent %d", r.Header.Run, part.Agent)
	}
	if d := r.Header.Deployment; d != nil && !bytes.Equal(d.Parties[part.Agent].Commitment, record.Commit(salt, part)) {
		return fmt.Errorf("this is not the part that %q committed to in run %s", r.Directory.Agents[part.Agent], r.Header.Run)
	}
	held := r.declare(part)
	r.parts[part.Agent] = held
	for i, x := range part.Variables[:part.Own()] {
		_, known := r.answers[x.Name] // an owner's word counts before that of one who has a copy
		if value, given := answer[x.Name]; given && (!x.Copy || !known) {
			if r.answers == nil {
				r.answers = problem.Assignment{}
			}
			r.answers[held.Variables[i].Name] = value
		}
	}
	return nil
}

// declare adds a part's hidden variables to what the recording describes, and returns the part with
// the names that they have there.
func (r *Recording) declare(part *problem.Part) *problem.Part {
	id, held := part.Agent, *part
	if earlier := r.parts[id]; earlier != nil && earlier.Hidden > 0 { // the commitment shows that it is the same
		return earlier
	}
	first := len(r.Directory.Variables[id])
	if held.Hidden = part.Own() - first; held.Hidden <= 0 {
		return part
	}
	p, taken := *r.Problem, map[string]bool{}
	for _, x := range p.Variables {
		taken[x.Name] = true
	}
	p.Variables, held.Variables = slices.Clone(p.Variables), slices.Clone(part.Variables)
	for i := first; i < held.Own(); i++ {
		x := &held.Variables[i]
		for taken[x.Name] {
			x.Name = r.Directory.Agents[id] + "/" + x.Name
		}
		taken[x.Name], p.Variables = true, append(p.Variables, problem.Variable{Name: x.Name, Owner: id, Domain: x.Domain})
	}
	r.Problem, r.Directory = &p, &problem.Directory{Agents: r.Directory.Agents, Variables: slices.Clone(r.Directory.Variables)}
	r.Directory.Variables[id] = slices.Concat(r.Directory.Variables[id], held.Variables[first:held.Own()])
	return &held
}

// Recorded returns the problem as the recording has it, without what held parts have added to Problem.
// Messages number variables as its Split does.
func (r *Recording) Recorded() *problem.Problem { return r.opening.Problem }

// Answers returns the values that were given to [Recording.Hold], for the held parts' variables and copies.
func (r *Recording) Answers() (values []problem.Literal) {
	for _, part := range r.parts {
		for i := 0; part != nil && i < part.Own(); i++ {
			x := part.Variables[i]
			value, given := r.answers[x.Name]
			if index, declared := x.Domain.Find(value); given && declared {
				values = append(values, problem.Literal{Var: x.ID, Value: index})
			}
		}
	}
	return values
}

var (
	errUnopened = errors.New("the recording ends before its problem is stored")
	errEnough   = errors.New("enough has been read")
)

// Open opens the run that name stands for: an id, a unique start of one, "latest", or the path of an
// exported file. The caller must close it.
func (s Store) Open(ctx context.Context, name string) (*Recording, error) {
	info, err := os.Stat(name)
	isFile := err == nil && !info.IsDir()
	if isFile && !validID(name) {
		return OpenFile(ctx, name)
	}
	summary, err := s.Find(ctx, name)
	switch {
	case errors.Is(err, ErrNoRun) && isFile:
		return OpenFile(ctx, name)
	case errors.Is(err, ErrNoRun) && !validID(name):
		return nil, fmt.Errorf("%w: there is no file %q, and that is not the id of a run; `parley runs` lists the runs", ErrNoRun, name)
	case err != nil:
		return nil, err
	case summary.State == Unreachable:
		return nil, unreachable([]Summary{summary})
	}
	return s.open(ctx, summary)
}

func (s Store) open(ctx context.Context, summary Summary) (*Recording, error) {
	var from source = &folderSource{folder: filepath.Join(s.dir(), summary.Run), run: summary.Run}
	if s.URL != "" {
		site, err := s.external(ctx)
		if err != nil {
			return nil, err
		}
		from = &streamSource{site: site, run: summary.Run}
	}
	r, err := openSource(ctx, from)
	if err == nil {
		r.digest = summary.Digest
	}
	return r, err
}

func openSource(ctx context.Context, from source) (*Recording, error) {
	v := &record.Verifier{}
	err := from.read(ctx, nil, func(entry []byte) error {
		if _, err := v.Add(entry); err != nil || v.Problem == nil {
			return err
		}
		return errEnough
	})
	if !errors.Is(err, errEnough) {
		from.close()
		if err == nil {
			err = &record.DamageError{Entry: v.Entries + 1, Err: errUnopened}
		}
		return nil, err
	}
	return &Recording{Header: v.Header, Problem: v.Problem, Directory: v.Problem.Directory(), source: from, opening: v}, nil
}

// Close releases what the recording holds open.
func (r *Recording) Close() { r.source.close() }

// entries passes each entry to visit once it is verified, and returns the verifier as it stands at the end.
func (r *Recording) entries(ctx context.Context, follow follower, visit func(*record.Entry, int64) error) (*record.Verifier, error) {
	v := r.opening.Again()
	err := r.source.read(ctx, follow, func(data []byte) error {
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		entry, err := v.Add(data)
		if err == nil {
			err = visit(entry, v.Entries)
		}
		if err == nil && follow != nil && v.Closing != nil {
			err = errEnough
		}
		return err
	})
	if err != nil && !errors.Is(err, errEnough) {
		return v, err
	}
	// The server cuts a block off at a damaged message, which would otherwise pass for a killed run.
	if v.Problem == nil || r.digest != "" && v.Digest() != r.digest {
		return v, &record.DamageError{Entry: v.Entries + 1, Err: errors.New("the run was closed, but its recording is now cut short or ends differently")}
	}
	return v, nil
}
