package record

import (
	"bytes"
	"crypto/ed25519"
	"crypto/sha256"
	"errors"
	"fmt"
	"math"

	"github.com/parley-csp/parley/schemas/internal/pack"
	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/wire"
)

// The versions of entries. Each entry has the earlier one unless it needs the later.
const (
	Format = 1
	// SaltedFormat is that of a deployment's header and pages.
	SaltedFormat = 2
	// LatestFormat is that of the header of a run whose problem has what the earlier formats lack, such as
	// costs. Its salt may be empty.
	LatestFormat = 3
)

// MaxEntry is the most bytes in one entry.
const MaxEntry = 1 << 30

// ErrNewerFormat marks a recording that a later release wrote.
var ErrNewerFormat = errors.New("the recording needs a newer release of Parley")

// An EntryType says what an entry's payload is.
type EntryType uint8

// The types of entry, in the order that they come. Their numbers are part of the format.
const (
	HeaderEntry   EntryType = iota // a [Header]
	ProblemEntry                   // the problem
	PageEntry                      // a [Page] of steps; there are any number
	SolutionEntry                  // every variable's value; only in a solved run whose values are not secret
	ClosingEntry                   // a [Closing]
)

// Coordinator is the author of every entry that is not a page.
const Coordinator problem.AgentID = -1

// An Entry is one link of an author's hash chain.
type Entry struct {
	Type    EntryType
	Author  problem.AgentID // the Coordinator, or the first agent of a host
	Index   int64           // how many entries the author wrote before
	Millis  int64           // since the run began; 0 in the simulator
	Payload []byte
	// Salt keeps those who see only Hash from testing guesses at the payload. It is empty in format 1.
	Salt []byte
	// Hash is the SHA-256 of the previous hash in the chain followed by the fields above, as encoded.
	Hash      []byte
	Signature []byte // of Hash, when the author has a key

	// Encoded is the whole entry as it is stored.
	Encoded []byte
	hashed  int // how much of Encoded the hash covers
}

const entryFields = 8 // without a salt

// ParseEntry decodes an entry, whose slices are then part of data. It does not check the hash.
func ParseEntry(data []byte) (*Entry, error) {
	r := pack.NewReader(data)
	fields := r.Array()
	format := r.Int(1, math.MaxInt64)
	if format > LatestFormat {
		return nil, fmt.Errorf("%w: it has format %d, and this build reads up to %d", ErrNewerFormat, format, LatestFormat)
	}
	e := &Entry{
		Type: EntryType(r.Int(0, int64(ClosingEntry))), Author: problem.AgentID(r.Int(int64(Coordinator), problem.MaxVariables)),
		Index: r.Count(), Millis: r.Count(), Payload: r.Bytes(), Encoded: data,
	}
	if format >= SaltedFormat {
		e.Salt, fields = r.Bytes(), fields-1
	}
	e.hashed = len(data) - r.Remaining()
	e.Hash, e.Signature = r.Bytes(), r.Bytes()
	if fields != entryFields || len(e.Hash) != sha256.Size {
		r.Failf("the fields do not fit together")
	}
	if err := r.End(); err != nil {
		return nil, fmt.Errorf("a malformed entry: %w", err)
	}
	return e, nil
}

func link(previous, content []byte) []byte {
	hash := sha256.New()
	hash.Write(previous)
	hash.Write(content)
	return hash.Sum(nil)
}

// A Chain writes or follows one author's entries. The coordinator's chain starts from no hash, and a
// host's from the hash of the problem entry, which ties it to one run.
type Chain struct {
	wire.Head
	// Key, when set, signs the hash of each entry written.
	Key ed25519.PrivateKey
}

// NewChain returns an author's chain with no entries.
func NewChain(author problem.AgentID, start []byte) *Chain {
	return &Chain{Head: wire.Head{Host: author, Hash: start}}
}

// Append encodes the chain's next entry.
func (c *Chain) Append(t EntryType, millis int64, payload []byte) []byte {
	return c.AppendSalted(t, millis, payload, nil)
}

// AppendSalted is like [Chain.Append], with a salt unless that is empty.
func (c *Chain) AppendSalted(t EntryType, millis int64, payload, salt []byte) []byte {
	if len(salt) == 0 {
		return c.append(Format, t, millis, payload, nil)
	}
	return c.append(SaltedFormat, t, millis, payload, salt)
}

// AppendHeader encodes the header of a run of p, in a format that tells an earlier release if it cannot read on.
func (c *Chain) AppendHeader(p *problem.Problem, payload, salt []byte) []byte {
	if p.Objective.Optimises() || p.HasTimes() {
		return c.append(LatestFormat, HeaderEntry, 0, payload, salt)
	}
	return c.AppendSalted(HeaderEntry, 0, payload, salt)
}

func (c *Chain) append(format int64, t EntryType, millis int64, payload, salt []byte) []byte {
	w := pack.NewWriter()
	w.Buffer = make([]byte, 0, len(payload)+len(salt)+160)
	if format == Format {
		w.Array(entryFields)
	} else {
		w.Array(entryFields + 1)
	}
	w.Int(format)
	w.Int(int64(t))
	w.Int(int64(c.Host))
	w.Int(c.Entries)
	w.Int(millis)
	w.Bytes(payload)
	if format > Format {
		w.Bytes(salt)
	}
	c.Entries, c.Hash = c.Entries+1, link(c.Hash, w.Buffer)
	w.Bytes(c.Hash)
	var signature []byte
	if c.Key != nil {
		signature = ed25519.Sign(c.Key, c.Hash)
	}
	w.Bytes(signature)
	return w.Buffer
}

// Follow moves the chain past an entry, or says why the entry is not its next.
func (c *Chain) Follow(e *Entry) error {
	switch {
	case e.Index > c.Entries:
		return fmt.Errorf("it is its author's entry %d where %d is due, so one is missing or out of order", e.Index, c.Entries)
	case e.Index < c.Entries:
		return fmt.Errorf("it is its author's entry %d where %d is due, so it is repeated or out of order", e.Index, c.Entries)
	case !bytes.Equal(e.Hash, link(c.Hash, e.Encoded[:e.hashed])):
		return errors.New("its hash does not match, so it was altered or belongs to another run")
	}
	c.Entries, c.Hash = c.Entries+1, bytes.Clone(e.Hash)
	return nil
}
