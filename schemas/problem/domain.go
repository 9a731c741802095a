package problem

import (
	"errors"
	"fmt"
	"time"
)

// A Domain is an immutable list of distinct values. Agents and messages name a value by its
// index in the variable's declared domain.
type Domain struct {
	size   int
	values []Value // nil for a range
	index  map[Value]int32
	extent span
	zone   *time.Location // nil unless the values are times
}

// Range returns the integers from lo to hi, both included. It is empty when hi is below lo.
func Range(lo, hi int64) (*Domain, error) {
	if hi < lo {
		return &Domain{extent: nothing}, nil
	}
	if lo < -MaxInt || hi > MaxInt {
		return nil, fmt.Errorf("the range %d..%d goes past the limit of ±%d", lo, hi, int64(MaxInt))
	}
	if hi-lo >= MaxRangeSize {
		return nil, fmt.Errorf("the range %d..%d has more than the limit of %d values", lo, hi, MaxRangeSize)
	}
	return &Domain{size: int(hi-lo) + 1, extent: span{lo: lo, hi: hi}}, nil
}

// NewDomain returns the given values in their order, without repeats.
func NewDomain(values ...Value) (*Domain, error) {
	if len(values) > MaxDomainSize {
		return nil, fmt.Errorf("the domain has %d values, more than the limit of %d", len(values), MaxDomainSize)
	}
	if consecutive(values) {
		return Range(values[0].n, values[len(values)-1].n)
	}
	d := &Domain{index: make(map[Value]int32, len(values)), extent: nothing}
	for _, v := range values {
		if v == wildcard {
			return nil, errors.New("a wildcard cannot be a value of a domain")
		}
		if v.n < -MaxInt || v.n > MaxInt {
			return nil, fmt.Errorf("the value %d is past the limit of ±%d", v.n, int64(MaxInt))
		}
		if _, repeated := d.index[v]; !repeated {
			d.index[v] = int32(len(d.values))
			d.values = append(d.values, v)
			d.extent = d.extent.union(exactly(v))
		}
	}
	d.size = len(d.values)
	return d, nil
}

func consecutive(values []Value) bool {
	for i, v := range values {
		if v.IsText() || v.n > MaxInt || v.n != values[0].n+int64(i) {
			return false
		}
	}
	return len(values) > 0
}

// Len returns the number of values.
func (d *Domain) Len() int { return d.size }

// At returns the value at index i, which must be below Len.
func (d *Domain) At(i int32) Value {
	if d.values == nil {
		return Value{n: d.extent.lo + int64(i)}
	}
	return d.values[i]
}

// Index returns the index of v, or false when v is not in the domain.
func (d *Domain) Index(v Value) (int32, bool) {
	if d.values != nil {
		i, ok := d.index[v]
		return i, ok
	}
	if v.IsText() || v.n < d.extent.lo || v.n > d.extent.hi {
		return 0, false
	}
	return int32(v.n - d.extent.lo), true
}

// Values returns a copy of the values, which for a wide range takes gigabytes.
func (d *Domain) Values() []Value {
	values := make([]Value, d.size)
	for i := range values {
		values[i] = d.At(int32(i))
	}
	return values
}

// IsRange reports whether the domain is one or more consecutive integers in rising order.
func (d *Domain) IsRange() bool { return d.values == nil && d.size > 0 }

// HasText reports whether any value is a string.
func (d *Domain) HasText() bool { return d.extent.texts > 0 }

// Equal reports whether both domains list the same values in the same order.
func (d *Domain) Equal(other *Domain) bool {
	if d == other {
		return true
	}
	if d.size != other.size {
		return false
	}
	if d.IsRange() && other.IsRange() {
		return d.extent.lo == other.extent.lo
	}
	for i := range int32(d.size) {
		if d.At(i) != other.At(i) {
			return false
		}
	}
	return true
}
