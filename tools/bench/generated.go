package bench

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/tools/generate"
)

func (p *plan) planProblems(ctx context.Context) error {
	seen := map[string]bool{}
	for _, text := range p.Problems {
		s, variants, err := p.sweep(text)
		if err != nil {
			return err
		}
		axis := ""
		for _, c := range s {
			if _, err := strconv.ParseFloat(c.values[0], 64); err == nil && len(c.values) > 1 {
				axis = c.key
			}
		}
		for _, v := range variants {
			at, err := p.generatedPoint(ctx, text, v)
			if err != nil {
				return err
			}
			if seen[at.identity] {
				return p.fault(text, "the problem %q is listed twice; remove one", at.label)
			}
			at.axis, seen[at.identity], p.points = axis, true, append(p.points, at)
		}
	}
	return nil
}

// generatedPoint blames text for whatever the generator refuses.
func (p *plan) generatedPoint(ctx context.Context, text string, v variant) (*point, error) {
	at := &point{variant: v, label: v.String()}
	at.load = func(seed uint64) (*problem.Problem, error) {
		generated, err := generate.Problem(v.name(), v.settings(), seed)
		if err != nil {
			return nil, p.fault(text, "%v (in %q, with seed %d)", err, at.label, seed)
		}
		return generated, nil
	}
	// Making one finds a slip before hours of runs do, and its name has the defaults too.
	first, err := at.load(p.Seed)
	if err = cmp.Or(err, context.Cause(ctx)); err != nil {
		return nil, err
	}
	at.identity, _, _ = strings.Cut(first.Name, " seed=")
	return at, nil
}

func (p *plan) planEncodings(ctx context.Context) error {
	for _, of := range slices.Sorted(maps.Keys(p.Encodings)) {
		_, arms, err := pick(p, of, p.arms)
		if err != nil {
			return err
		}
		text := p.Encodings[of]
		encoding, err := p.encoding(text)
		if err != nil {
			return err
		}
		for _, a := range arms {
			if a.encoding != nil {
				return p.fault(of, "%q has two encodings; write selectors that do not overlap", a.String())
			}
			a.encoding = encoding
		}
		for _, at := range p.points {
			rest := at.without(func(s setting) bool { return encoding.get(s.key) != "" })
			encoded, err := p.generatedPoint(ctx, text, append(rest, encoding...))
			if err != nil {
				return err
			}
			if at.encoded == nil {
				at.encoded = map[*arm]*point{}
			}
			for _, a := range arms {
				at.encoded[a] = encoded
			}
		}
	}
	return nil
}

// encoding parses settings for the generator, which have no name before them.
func (p *plan) encoding(text string) (variant, error) {
	s, err := p.selector(text)
	switch {
	case err != nil:
		return nil, err
	case len(p.Files) > 0:
		return nil, p.fault("encodings", "a file has only one encoding; remove encodings, or the files")
	case len(s) == 0 || s.has("") || slices.ContainsFunc(s, func(c choice) bool { return len(c.values) > 1 }):
		return nil, p.fault(cmp.Or(text, "encodings"), "%q is no encoding; write settings of the generator with one value each, such as values=sets", text)
	}
	var encoding variant
	for _, c := range s {
		encoding = append(encoding, setting{c.key, c.values[0]})
	}
	return encoding, nil
}
