package wire

import (
	"slices"
	"strings"
)

// Exposure says in a few words the most that messages of these kinds can carry, going by their fields.
func Exposure(kinds []Kind) string {
	has := func(wanted func(Field) bool) bool {
		return slices.ContainsFunc(kinds, func(kind Kind) bool { return anyField(kind.Fields, wanted) })
	}
	var words []string
	if has(func(f Field) bool { return f.Type == TypeValue || f.Type == TypeValues || f.Type == TypeTuples }) {
		words = append(words, "values")
	}
	if has(func(f Field) bool { return f.Role == Nogood || f.Role == Pattern || f.Type == TypeTable }) {
		words = append(words, "nogoods")
	}
	if has(func(f Field) bool { return f.Type == TypeBounds }) {
		words = append(words, "bounds")
	}
	if has(func(f Field) bool { return f.Type == TypeBounds && (f.Role == Own || f.Role == Rest) }) {
		words = append(words, "subtotals")
	}
	if has(func(f Field) bool { return f.Type == TypeCuts && f.Role != Public }) {
		words = append(words, "cuts")
	}
	if has(func(f Field) bool {
		return f.Type == TypeCost || f.Type == TypeCosts || f.Type == TypeTable || f.Role == Priced
	}) {
		words = append(words, "costs")
	}
	if has(func(f Field) bool { return f.Type == TypeShared || f.Type == TypeCuts && f.Role == Public }) {
		words = append(words, "shared constraints")
	}
	if has(func(f Field) bool { return f.Type == TypePart }) {
		words = append(words, "domains", "constraints")
	}
	return strings.Join(words, ", ")
}

func anyField(fields []Field, wanted func(Field) bool) bool {
	return slices.ContainsFunc(fields, func(f Field) bool { return wanted(f) || anyField(f.Of, wanted) })
}
