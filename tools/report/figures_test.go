package report

import (
	"bytes"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/parley-csp/parley/tools/solve"
)

func drawn(t *testing.T, text, as string) *reading {
	t.Helper()
	return read(t, solved(t, parsed(t, text), solve.Options{Bus: solve.Sim, Seed: 1}), as, fullSize)
}

// finds compares what a pattern's groups match at the top of the page, joined by spaces.
func (r *reading) finds(t *testing.T, pattern string, want ...string) {
	t.Helper()
	var got []string
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(r.top, -1) {
		got = append(got, strings.Join(strings.Fields(strings.Join(match[1:], " ")), " "))
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("the page has %q, want %q", got, want)
	}
}

const (
	anEvent = `<h3>([^<]*)</h3><p class="event"><span>(.*?)</span> <b>(.*?)</b> <small>(.*?)</small>`
	aTask   = `<svg class="task" x="(.*?)" y="(.*?)" width="(.*?)".*?<title>(.*?)</title>`
	aChoice = `<p><span>(.*?)</span> <b>(.*?)</b>`
)

const diary = `
shared:
  ours: {domain: {times: [2027-03-09T09:00], zone: Europe/Berlin}, lasts: 90m, between: [acme, globex, SECRET-third]}
agents:
  acme:
    variables:
      SECRET-late: {domain: {times: [2027-03-21T23:30], zone: America/New_York}, lasts: 1h}
      SECRET-room: [7]
  globex:
    variables:
      night: {domain: {times: ["2027-10-30T22:00"], zone: Europe/Berlin}, lasts: 4h30m}
  SECRET-third:
`

func TestTimesAreDrawnAsACalendarInOneZone(t *testing.T) {
	page := drawn(t, diary, "")
	page.finds(t, anEvent,
		"Tue 9 Mar 2027 09:00–10:30 ours acme, globex and SECRET-third",
		"Mon 22 Mar 2027 04:30–05:30 SECRET-late acme",
		"Sat 30 Oct 2027 22:00 to Sun 31 Oct 02:30 CEST night globex")
	page.finds(t, `<tr><td><h3>(.*?)</h3>`, "Mon 8 Mar 2027", "Mon 22 Mar 2027", "Mon 25 Oct 2027")
	page.finds(t, aChoice, "SECRET-room 7")
	page.says(t, "Times are in Europe/Berlin.")
}

func TestAPartysCalendarHasWhatItSharesAndNoMore(t *testing.T) {
	page := drawn(t, diary, "globex")
	page.finds(t, anEvent, "Tue 9 Mar 2027 09:00–10:30 ours acme and globex", "Sat 30 Oct 2027 22:00 to Sun 31 Oct 02:30 CEST night globex")
	if _, after, found := strings.Cut(page.top, "SECRET"); found {
		t.Errorf("the party's summary holds SECRET%.40s", after)
	}
}

const works = `
agents:
  mill:
    variables: {"a[gate]": [-2], "a[rack]": [4], long: [4], idle: [0]}
    constraints:
      - {no_overlap: ["a[gate]", "a[rack]", 1, 900, idle], lengths: [2, long, 2, 5, 0]}
  SECRET-oven:
    variables: {b: [0], c: [1]}
    constraints:
      - {name: heat, cumulative: [b, c + 1], lengths: 3, heights: 1, capacity: 2}
`

func TestTasksAreDrawnOnATimeline(t *testing.T) {
	mill := []string{"0.000% 2 20.000% a[gate]: -2 to 0", "30.000% 2 20.000% A fixed task: 1 to 3", "60.000% 2 40.000% a[rack]: 4 to 8"}
	page := drawn(t, works, "")
	page.finds(t, aTask, slices.Concat(mill, []string{"20.000% 2 30.000% b: 0 to 3", "40.000% 32 30.000% c: 2 to 5"})...)
	page.finds(t, `<bdi>([^<]*)</bdi> <small>(.*?)</small>`, "mill one at a time", "SECRET-oven: heat capacity 2")
	page.finds(t, `<text x="(0|100).000%" y="12">(.*?)</text>`, "0 -2", "100 8")

	page = drawn(t, works, "mill")
	if page.finds(t, aTask, mill...); bytes.Contains(page.HTML, []byte("SECRET")) {
		t.Error("the party's page holds another's row")
	}
}

func TestATimelineSpansAnyNumbers(t *testing.T) {
	const far = 1 << 59
	page := drawn(t, fmt.Sprintf("agents: {a: {variables: {x: [%d], y: [%d]}, constraints: [{no_overlap: [x, y], lengths: 1}]}}", -far, far), "")
	if ticks := strings.Count(page.top, `y="12"`); ticks < 1 || ticks > 5 {
		t.Errorf("%d ticks of 18 digits", ticks)
	}
}

func TestArraysAreDrawnAsGrids(t *testing.T) {
	page := drawn(t, `
agents:
  north: {variables: {"s[1][2026-12-31]": [free], "s[1][2027-01-01]": [free], "s[1][2027-01-02]": [day], other: [3]}}
  south: {variables: {"s[<i>][2026-12-31]": [<b>], "s[<i>][2027-01-02]": [free]}}`, "")
	page.finds(t, `<th scope="col"><b>(.*?)</b>(.*?)</th>`, "Thu 31 Dec 2026", "Fri 1 Jan 2027", "Sat 2 Jan")
	page.finds(t, `class="owner">(.*?)</th><th scope="row">(.*?)</th>(.*)</tr>`,
		`north 1 <td>free</td><td>free</td><td data-tint="1">day</td>`, `south <i> <td data-tint="0"><b></td><td></td><td>free</td>`)
	page.finds(t, aChoice, "other 3")
	if bytes.Contains(page.HTML, []byte("<i>")) {
		t.Error("a name became markup")
	}
}

func TestNumberedNamesAreDrawnAsAGridOnlyWhenMany(t *testing.T) {
	roster := func(days int) *reading {
		var variables []string
		for d := days; d > 0; d-- {
			variables = append(variables, fmt.Sprintf("ann_d%d: [%[1]d], bob_d%[1]d: [0]", d))
		}
		return drawn(t, "agents: {ward: {variables: {"+strings.Join(variables, ", ")+", room_2: [5]}}}", "")
	}
	page := roster(12)
	page.finds(t, `<th scope="col">name</th><th scope="col">(.*?)</th>.*<th scope="col">(.*?)</th></tr>`, "d1 d12")
	page.finds(t, `<th scope="row">(.*?)</th><td>(.*?)</td>.*<td>(.*?)</td></tr>`, "ann 1 12", "bob 0 0")
	page.finds(t, aChoice, "room_2 5")
	roster(3).finds(t, `class="figure sheet`)
}

func TestSentencesHaveShortTimes(t *testing.T) {
	const said = `x[2027-03-18T15:00:00Z] in "2027-03-18T15:00:00+01:00".."2027-03-19T09:30:00-05:00", y = 2027-03-18T15:00:00Z, "2027-13-18T15:00:00Z"`
	const want = `x[2027-03-18T15:00:00Z] in Thu 18 Mar 15:00..Fri 19 Mar 09:30, y = Thu 18 Mar 15:00, "2027-13-18T15:00:00Z"`
	if got := withShortTimes(said); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
