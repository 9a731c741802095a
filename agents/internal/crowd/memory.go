package crowd

import (
	"hash/maphash"
	"slices"
)

// bounds are what is known of the least cost of a subtree in one context.
type bounds struct {
	lower, upper int64
	asked        bool  // in the question that is being put together, or is out
	end          int32 // of the context's key
}

var unknown = bounds{upper: infinite}

// A memory has bounds by context. It is a hash table with no pointers, as millions of contexts may be kept.
type memory struct {
	bounds []bounds
	keys   []byte  // one after another
	slots  []int32 // places in bounds, from 1
}

// seed only spreads keys over slots, so no result depends on it.
var seed = maphash.MakeSeed()

func (m *memory) key(at int32) []byte {
	if at == 0 {
		return m.keys[:m.bounds[0].end]
	}
	return m.keys[m.bounds[at-1].end:m.bounds[at].end]
}

func (m *memory) slot(key []byte) *int32 {
	for i := maphash.Bytes(seed, key); ; i++ {
		if slot := &m.slots[i&uint64(len(m.slots)-1)]; *slot == 0 || slices.Equal(m.key(*slot-1), key) {
			return slot
		}
	}
}

func (m *memory) get(key []byte) bounds {
	if len(m.bounds) > 0 {
		if at := *m.slot(key); at > 0 {
			return m.bounds[at-1]
		}
	}
	return unknown
}

// place returns where a context is in bounds, adding it if it is new.
func (m *memory) place(key []byte) int32 {
	if 2*len(m.bounds) >= len(m.slots) {
		m.slots = make([]int32, max(8, 2*len(m.slots)))
		for at := range int32(len(m.bounds)) {
			*m.slot(m.key(at)) = at + 1
		}
	}
	slot := m.slot(key)
	if *slot == 0 {
		m.keys = append(m.keys, key...)
		m.bounds = append(m.bounds, bounds{upper: infinite, end: int32(len(m.keys))})
		*slot = int32(len(m.bounds))
	}
	return *slot - 1
}

// size counts a long context as several.
func (m *memory) size() int { return len(m.bounds) + len(m.keys)/32 }

// trim forgets the older half of the contexts.
func (m *memory) trim() {
	var kept memory
	for at := int32(len(m.bounds)+1) / 2; int(at) < len(m.bounds); at++ {
		i := kept.place(m.key(at))
		kept.bounds[i].lower, kept.bounds[i].upper = m.bounds[at].lower, m.bounds[at].upper
	}
	*m = kept
}
