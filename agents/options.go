package agents

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/parley-csp/parley/schemas/problem"
	"github.com/parley-csp/parley/schemas/suggest"
)

// An Option is a setting that users give as --opt NAME=VALUE.
type Option struct {
	Name    string   `json:"name"`
	Help    string   `json:"help"`
	Default string   `json:"default"`
	Choices []string `json:"choices,omitempty"` // the words that it accepts
	// When Max is not 0, it also accepts the integers from Min to Max.
	Min int `json:"min,omitempty"`
	Max int `json:"max,omitempty"`
}

// Accepts says in words which values the option takes.
func (o Option) Accepts() string {
	accepted := slices.Clone(o.Choices)
	if o.Max != 0 {
		accepted = append(accepted, fmt.Sprintf("%d..%d", o.Min, o.Max))
	}
	return strings.Join(accepted, ", ")
}

// Settings holds a valid value for each of an algorithm's options, by name.
type Settings map[string]string

// Int returns the value of an option that is set to an integer, or false when it is set to a word.
func (s Settings) Int(name string) (int, bool) {
	n, err := strconv.Atoi(s[name])
	return n, err == nil
}

// Settle lets the algorithm complete its settings by what is public about a valid problem.
func (a *Algorithm) Settle(settings Settings, p *problem.Problem) {
	if a.Choose != nil {
		a.Choose(p, settings)
	}
}

// Confines reports whether the settings include those of [Algorithm.Confined].
func (a *Algorithm) Confines(settings Settings) bool {
	for name, value := range a.Confined {
		if settings[name] != value {
			return false
		}
	}
	return a.Confined != nil
}

// Heeds reports whether the algorithm can pursue an objective.
func (a *Algorithm) Heeds(o problem.Objective) bool {
	return (a.Optimises || !o.Optimises()) && (a.Ranks || !o.Ranked())
}

// Settings checks the given values and fills in defaults for the rest.
func (a *Algorithm) Settings(given map[string]string) (Settings, error) {
	settings := make(Settings, len(a.Options))
	var names []string
	for _, option := range a.Options {
		names = append(names, option.Name)
		value, set := given[option.Name]
		if !set {
			value = option.Default
		}
		settings[option.Name] = value
		n, isInt := settings.Int(option.Name)
		if !slices.Contains(option.Choices, value) && (!isInt || option.Max == 0 || n < option.Min || n > option.Max) {
			return nil, fmt.Errorf("option %s of %s cannot be %q; use one of: %s", option.Name, a.Name, value, option.Accepts())
		}
	}
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if len(names) == 0 {
			return nil, fmt.Errorf("%s has no options, so remove %q", a.Name, name)
		}
		if !slices.Contains(names, name) {
			return nil, fmt.Errorf("%s has no option %q; %s", a.Name, name, suggest.Among(name, "options", names))
		}
	}
	return settings, nil
}
