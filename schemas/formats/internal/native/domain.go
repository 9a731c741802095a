package native

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/parley-csp/parley/schemas/formats/internal/report"
	"github.com/parley-csp/parley/schemas/formats/internal/sheet"
	"github.com/parley-csp/parley/schemas/formats/internal/yamltree"
	"github.com/parley-csp/parley/schemas/problem"
)

// otherNumber matches what some version of YAML reads as a number, apart from plain integers.
var otherNumber = regexp.MustCompile(`^[-+]?(\d[\d_]*\.?[\d_]*([eE][-+]?\d+)?|\.\d+([eE][-+]?\d+)?|0x[\da-fA-F_]+|0o[0-7_]+|0b[01_]+|\.(inf|Inf|INF|nan|NaN|NAN))$`)

// value reads an integer or a string. It refuses a spelling that YAML parsers disagree about or
// take for another type, rather than guess. As in YAML 1.2, no and on are strings.
func value(n *node) (problem.Value, error) {
	fail := func(fix, what string) (problem.Value, error) {
		return problem.Value{}, report.Errorf(n.Line, fix, "the value %.60s %s", n.Value, what)
	}
	if !yamltree.IsScalar(n) || yamltree.IsNull(n) {
		return problem.Value{}, report.Errorf(n.Line, "put a string in quotes", "a value must be an integer or a string, but this one is %s", yamltree.Describe(n))
	}
	if !yamltree.IsPlain(n) {
		return problem.Text(n.Value), nil
	}
	digits := strings.TrimPrefix(strings.TrimPrefix(n.Value, "-"), "+")
	whole := digits != "" && strings.Trim(digits, "0123456789") == ""
	switch {
	case whole && len(digits) > 1 && digits[0] == '0':
		return fail("drop the zero for a number, or put it in quotes for a string", "has a leading zero, which YAML parsers read in different ways")
	case whole:
		number, err := strconv.ParseInt(n.Value, 10, 64)
		if err != nil || number > problem.MaxInt || number < -problem.MaxInt {
			return fail("put it in quotes for a string", "is past the limit of ±"+strconv.FormatInt(problem.MaxInt, 10))
		}
		return problem.Int(number), nil
	case strings.EqualFold(n.Value, "true") || strings.EqualFold(n.Value, "false"):
		return fail("write 1 or 0, or put it in quotes", "is a boolean, and values are integers or strings")
	case otherNumber.MatchString(n.Value):
		return fail("write a whole number in plain digits, or put it in quotes", "is not a plain integer, and values are integers or strings")
	}
	if d, err := yamltree.Range(n); d != nil || err != nil {
		return fail("write a domain's range without brackets, list the numbers, or put it in quotes", "is a range where one value is needed")
	}
	return problem.Text(n.Value), nil
}

func values(items []*node) ([]problem.Value, error) {
	list := make([]problem.Value, len(items))
	for i, item := range items {
		var err error
		if list[i], err = value(item); err != nil {
			return nil, err
		}
	}
	return list, nil
}

// appendKey spells values so that different lists never look alike.
func appendKey(key []byte, list ...problem.Value) []byte {
	for _, v := range list {
		switch {
		case v == problem.Wildcard():
			key = append(key, '*')
		case v.IsText():
			key = strconv.AppendQuote(key, v.String())
		default:
			key = strconv.AppendInt(key, v.Int(), 10)
		}
		key = append(key, ',')
	}
	return key
}

func domainKey(d *problem.Domain) string {
	if d.IsRange() {
		return d.At(0).String() + ".." + d.At(int32(d.Len()-1)).String()
	}
	return string(appendKey(nil, d.Values()...))
}

func (r *reader) namedDomains(root *node) error {
	domains := yamltree.Get(root, "domains")
	if err := yamltree.WantMap(domains, "domains", "domains: {days: [mon, tue], rooms: 1..3}"); err != nil {
		return err
	}
	for name, definition := range yamltree.Entries(domains) {
		definition, err := r.field("domain", definition)
		if err != nil {
			return err
		}
		d, err := r.domain(definition)
		if err != nil {
			return err
		}
		r.domains[name.Value], r.domainNames = d, append(r.domainNames, name.Value)
	}
	return nil
}

// domain reads a name, a range, a list or times. Equal domains are one object.
func (r *reader) domain(n *node) (*problem.Domain, error) {
	if d, named := r.domains[n.Value]; named && yamltree.IsScalar(n) {
		return d, nil
	}
	if yamltree.IsMap(n) {
		return r.timeDomain(n)
	}
	if d := r.loops.domains[n]; d != nil {
		return d, nil
	}
	d, err := r.newDomain(n)
	if err != nil {
		return nil, err
	}
	if r.expressions.Looping() {
		r.loops.domains[n] = r.intern(d)
	}
	return r.intern(d), nil
}

func (r *reader) intern(d *problem.Domain) *problem.Domain {
	key := domainKey(d)
	if d.Zone() != nil {
		key += " in " + d.Zone().String()
	}
	if r.interned[key] == nil {
		r.interned[key] = d
	}
	return r.interned[key]
}

func (r *reader) newDomain(n *node) (*problem.Domain, error) {
	const forms = "write a range such as 1..3, a list such as [mon, tue], or a name from domains"
	if yamltree.IsList(n) {
		list, err := values(n.Content)
		if err != nil {
			return nil, err
		}
		d, err := problem.NewDomain(list...)
		if err != nil {
			return nil, report.Errorf(n.Line, "", "%v", err)
		}
		if d.Len() < len(list) {
			r.warnings.Addf(n.Line, "list each value once", "the domain repeats a value")
		}
		return d, nil
	}
	if !yamltree.IsScalar(n) || yamltree.IsNull(n) {
		return nil, report.Errorf(n.Line, forms, "a domain cannot be %s", yamltree.Describe(n))
	}
	d, err := yamltree.Range(n)
	if d == nil && err == nil {
		d, err = r.dateRange(n)
	}
	switch {
	case err != nil:
		return nil, err
	case d == nil && (n.Value == "" || strings.ContainsAny(n.Value[:1], "0123456789-") || strings.ContainsAny(n.Value, ".,")):
		return nil, report.Errorf(n.Line, forms, "unknown domain %.80q", n.Value)
	case d == nil:
		return nil, report.Errorf(n.Line, report.DidYouMean(n.Value, r.domainNames, forms), "unknown domain %.80q", n.Value)
	case d.Len() == 0:
		r.warnings.Addf(n.Line, "put the smaller end first", "the range %s is empty", strings.TrimSpace(n.Value))
	}
	return d, nil
}

// dateRange reads a scalar such as 2027-01-04..2027-01-17 as strings, with both ends. It returns nil for any other.
func (r *reader) dateRange(n *node) (*problem.Domain, error) {
	from, to, _ := strings.Cut(n.Value, "..")
	first, hasFirst := sheet.Day(strings.TrimSpace(from))
	last, hasLast := sheet.Day(strings.TrimSpace(to))
	if !hasFirst || !hasLast {
		return nil, nil
	}
	if err := r.spend(stepsPerCell*int(max(0, last-first)), n); err != nil {
		return nil, err
	}
	var dates []problem.Value
	for day := first; day <= last; day++ {
		date, _ := sheet.Date(day)
		dates = append(dates, problem.Text(date))
	}
	return problem.NewDomain(dates...)
}
