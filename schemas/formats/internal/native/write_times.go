package native

import (
	"fmt"

	"github.com/parley-csp/parley/schemas/problem"
)

// timeDomainItem spells a domain as its runs of equal steps.
func timeDomainItem(d *problem.Domain) item {
	step := int64(problem.MaxLasts)
	for i := int32(1); int(i) < d.Len(); i++ {
		step = min(step, d.At(i).Int()-d.At(i-1).Int())
	}
	entry, runs, stepped := block(objectForm), block(listForm), false
	for first, last := int32(0), int32(0); int(first) < d.Len(); first, last = last+1, last+1 {
		for int(last)+1 < d.Len() && d.At(last+1).Int()-d.At(last).Int() == step {
			last++
		}
		end := d.Show(problem.Int(d.At(last).Int() + step))
		if first == last || !end.IsText() {
			last = first
			runs.add(valueItem(d.Shown(first)))
			continue
		}
		runs.add(text(d.Shown(first).String() + ".." + end.String()))
		stepped = true
	}
	entry.set("zone", text(d.Zone().String()))
	if stepped {
		entry.set("every", text(fmt.Sprintf("%dm", step)))
	}
	entry.set("times", runs)
	return entry
}

func timeVariableItem(x *problem.Variable, domain item) item {
	if x.Lasts == 0 && len(x.Exclude) == 0 {
		return domain
	}
	entry, excluded := block(objectForm), list()
	entry.set("domain", domain)
	if x.Lasts > 0 {
		entry.set("lasts", text(fmt.Sprintf("%dm", x.Lasts)))
	}
	for _, v := range x.Exclude {
		excluded.add(valueItem(x.Domain.Show(v)))
	}
	entry.setUnlessEmpty("exclude", excluded)
	return entry
}
