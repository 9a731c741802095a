package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	cdplog "github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	cdpruntime "github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// A pageTab is the built binary and a browser's tab on the pages that it writes.
type pageTab struct {
	*testing.T
	ctx         context.Context
	dir, binary string

	*pageComplaints
}

// pageComplaints are console messages, exceptions, and requests for anything but the page itself.
type pageComplaints struct {
	mutex sync.Mutex
	list  []string
}

func (c *pageComplaints) hear(event any) {
	switch e := event.(type) {
	case *network.EventRequestWillBeSent:
		if e.Type == network.ResourceTypeDocument || strings.HasPrefix(e.Request.URL, "data:") {
			return
		}
	case *cdpruntime.EventConsoleAPICalled, *cdpruntime.EventExceptionThrown, *cdplog.EventEntryAdded:
	default:
		return
	}
	text, _ := json.Marshal(event)
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.list = append(c.list, string(text))
}

func (c *pageComplaints) take() (list []string) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	list, c.list = c.list, nil
	return list
}

func newPageTab(t *testing.T) *pageTab {
	chromium, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("Chromium is not installed")
	}
	tab := &pageTab{T: t, dir: t.TempDir(), pageComplaints: &pageComplaints{}}
	tab.binary = filepath.Join(tab.dir, "parley")
	if out, err := exec.CommandContext(t.Context(), "go", "build", "-o", tab.binary, ".").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	ctx, stop := context.WithTimeout(context.WithoutCancel(t.Context()), 8*time.Minute)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewExecAllocator(ctx, append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(chromium), chromedp.NoSandbox, chromedp.DisableGPU, chromedp.WindowSize(1280, 900), chromedp.WSURLReadTimeout(2*time.Minute),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))...) // the browser itself calls nobody
	t.Cleanup(stop)
	tab.ctx, stop = chromedp.NewContext(ctx)
	t.Cleanup(stop)
	if err := chromedp.Listen(tab.ctx, tab.hear); err != nil {
		t.Fatal(err)
	}
	return tab
}

// try runs a subtest, which fails on any complaint from the browser.
func (tab *pageTab) try(name string, test func(*pageTab)) {
	tab.Run(name, func(t *testing.T) {
		sub := *tab
		sub.T = t
		defer func() {
			for _, complaint := range sub.take() {
				t.Error("the browser complains:", complaint)
			}
		}()
		test(&sub)
	})
}

func (tab *pageTab) parley(stdin string, args ...string) string {
	tab.Helper()
	cmd := exec.CommandContext(tab.ctx, tab.binary, args...)
	cmd.Dir, cmd.Stdin, cmd.Env = tab.dir, strings.NewReader(stdin), append(os.Environ(), "PARLEY_STORE=store")
	out, err := cmd.Output()
	var exit *exec.ExitError
	if errors.As(err, &exit) && exit.ExitCode() < exitUnsatisfiable {
		tab.Fatalf("%q: %v: %s", args, err, exit.Stderr)
	}
	return string(out)
}

// solve opens the page of a new run.
func (tab *pageTab) solve(problem string, args ...string) {
	tab.Helper()
	tab.parley(problem, append([]string{"solve", "-", "--bus", "sim", "--report", "run.html"}, args...)...)
	tab.open("run.html")
}

func (tab *pageTab) open(name string) {
	tab.Helper()
	tab.do(chromedp.Navigate((&url.URL{Scheme: "file", Path: filepath.Join(tab.dir, name)}).String()))
	tab.shows("#position", "The end")
}

func (tab *pageTab) do(steps ...chromedp.Action[chromedp.Void]) {
	tab.Helper()
	if err := chromedp.Do(tab.ctx, steps...); err != nil {
		tab.Fatal(err)
	}
}

func (tab *pageTab) eval(format string, args ...any) string {
	tab.Helper()
	text, err := chromedp.Run(tab.ctx, chromedp.Evaluate[string]("Promise.resolve("+fmt.Sprintf(format, args...)+").then(String)", chromedp.EvalAwaitPromise))
	if err != nil {
		tab.Fatal(err)
	}
	return text
}

func (tab *pageTab) text(selector string) string {
	tab.Helper()
	return tab.eval(`[...document.querySelectorAll(%q)].map((node) => node.textContent).join("|")`, selector)
}

func (tab *pageTab) shows(selector, want string) {
	tab.Helper()
	if got := tab.text(selector); !strings.Contains(got, want) {
		tab.Fatalf("%s shows %.300q; want %q", selector, got, want)
	}
}

func (tab *pageTab) click(selector string) {
	tab.Helper()
	// chromedp would wait for it to appear.
	if tab.eval(`[document.querySelector(%q)].every((node) => (node.scrollIntoView({block: "center"}), node.checkVisibility()))`, selector) != "true" {
		tab.Fatalf("%s is hidden", selector)
	}
	tab.do(chromedp.Click(chromedp.CSS(selector)))
}

func (tab *pageTab) press(selector, keys string) {
	tab.Helper()
	tab.eval(`document.querySelector(%q).focus()`, selector)
	tab.do(chromedp.KeyEvent(keys))
}

// sweep moves the slider through the run, and returns the most matches that a selector had.
func (tab *pageTab) sweep(selector string) string {
	tab.Helper()
	return tab.eval(`(() => {
		const slider = document.getElementById("slider");
		let most = 0;
		for (let at = 0; at <= slider.max; at += Math.ceil(slider.max / 60)) {
			slider.value = at;
			slider.dispatchEvent(new Event("input"));
			most = Math.max(most, document.querySelectorAll(%q).length);
		}
		return most;
	})()`, selector)
}

func TestPageInChromium(t *testing.T) {
	tab := newPageTab(t)
	meetings, err := os.ReadFile("../../examples/meetings.yaml")
	if err != nil {
		t.Fatal(err)
	}
	tab.try("slider", func(tab *pageTab) { tryPageSlider(tab, string(meetings)) })
	tab.try("facts", tryPageFacts)
	tab.try("party", func(tab *pageTab) {
		tab.parley("", "report", "latest", "--as", "initech", "-o", "own.html")
		tab.open("own.html")
		tab.shows("#notice", "This page is for initech")
		tab.sweep("b")
		tab.click("#facts li button")
		tab.shows("#message h3", "initech")
	})
	tab.try("names", tryPageNames)
	tab.try("many", tryPageOfMany)
	tab.try("by party", tryPageByParty)
	tab.try("odd problems", func(tab *pageTab) {
		for _, problem := range []string{
			"agents: {alone: {}}",
			"{agents: {a: {variables: {x: []}}, b: {}}, constraints: [1 == 2]}",
			`{agents: {a: {variables: {x: [""], y: 1..2}}, b: {constraints: [y != 1]}}}`,
		} {
			tab.solve(problem)
			tab.sweep("b")
		}
	})
	tab.try("costs", func(tab *pageTab) {
		tab.solve("{agents: {a: {variables: {x: 1..4}, costs: [-0.5 * x]}, b: {variables: {y: 1..4}}}, constraints: [x < y]}", "--opt", "between=parties")
		tab.shows("#cost-chart .key.cost", "and -1.5 at the end")
		tab.shows("#cost-chart .key.bound", "and -1.5 at the end")
		tab.click("#cost-chart svg")
		tab.shows("#position", "Message ")
		tab.click("#facts li button") // the total tells the other's own cost
		tab.shows("#position", "The end")
	})
	tab.try("policy", tryPagePolicy)
}

func tryPageSlider(tab *pageTab, problem string) {
	tab.solve(problem, "--algo", "awc")
	tab.shows("#verdict", "A plan was found")
	plan := tab.text("#plan b")
	tab.shows(".chip text", plan)
	tab.press("#slider", kb.Home)
	tab.shows(".chip text", "?|?|?|?|?|?|?")
	broken := false
	for line := range strings.Lines(tab.parley("", "log", "latest", "--json")) {
		var m struct {
			Seq            int
			From, To, Kind string
		}
		if err := json.Unmarshal([]byte(line), &m); err != nil {
			tab.Fatal(err)
		}
		tab.do(chromedp.KeyEvent(kb.ArrowRight))
		tab.shows("#position, #message h3", fmt.Sprintf("|%s to %s", m.From, m.To))
		tab.shows("#sequence [aria-current] :is(.number, text)", fmt.Sprintf("%d|%s", m.Seq, m.Kind))
		broken = broken || tab.text(`#graph .cross:not([d=""]), #state .is-broken`) != ""
	}
	if !broken {
		tab.Error("no constraint was ever shown as broken")
	}
	tab.click("#slider")
	tab.shows("#position", "Message ")
	tab.press("#speed", kb.End)
	tab.click("#play")
	tab.eval(`new Promise((done) => setInterval(() => document.getElementById("position").textContent === "The end" && done(), 20))`)
	tab.shows("#play", "Play")
	tab.shows(".chip text", plan)

	tab.click("#traffic-chart svg")
	tab.shows("#position", "Message ")
	tab.press("#inspect", "acme"+kb.Enter)
	tab.shows("#party", "privately rules out mon and fri")

	const background = "getComputedStyle(document.body).backgroundColor"
	before := tab.eval(background)
	if tab.click("#theme"); tab.eval(background) == before {
		tab.Error("the other theme has the same background")
	}
}

// tryPageFacts opens each cell by keyboard and follows its last fact, which `parley leak` must have too.
func tryPageFacts(tab *pageTab) {
	type fact struct {
		Observer, Subject string
		Evidence          []int
	}
	var leaks struct{ Pairs, Facts []fact }
	if err := json.Unmarshal([]byte(tab.parley("", "leak", "latest", "--json", "--facts")), &leaks); err != nil || len(leaks.Pairs) == 0 {
		tab.Fatal("no leaks:", err)
	}
	for i, pair := range leaks.Pairs {
		tab.press("#matrix button", strings.Repeat(kb.ArrowRight, i)+kb.Enter)
		tab.shows("#facts h3", "What "+pair.Observer+" learned about "+pair.Subject)
		facts := slices.DeleteFunc(slices.Clone(leaks.Facts), func(f fact) bool { return f.Observer != pair.Observer || f.Subject != pair.Subject })
		if listed := tab.eval(`document.querySelectorAll("#facts li").length`); listed != strconv.Itoa(len(facts)) {
			tab.Errorf("the cell of %v lists %s facts of %d", pair, listed, len(facts))
		}
		tab.click("#facts li:last-child button")
		tab.shows("#position", fmt.Sprintf("Message %d of", facts[len(facts)-1].Evidence[0]))
		tab.shows("#message:focus h3", " to "+pair.Observer)
		tab.do(chromedp.KeyEvent(kb.Tab + kb.Enter))
		tab.shows("#facts li:last-child :focus", "message")
	}
}

func tryPageNames(tab *pageTab) {
	const name, value = "</script><b>x", "<!--<script>"
	tab.solve(fmt.Sprintf(`{name: "</title><b>x", agents: {%q: {variables: {u: [%q]}}, 東京: {variables: {v: [%[2]q, "&amp;"]}}}, constraints: [{name: %[1]q, scope: [u, v], forbidden: [[%[2]q, %[2]q]]}]}`, name, value), "--algo", "apo")
	for _, selector := range []string{"#plan h3", "#leak", "#graph .name", ".lanes", "#chosen", "#matrix th", "#facts h3"} {
		tab.shows(selector, name)
	}
	tab.shows("#plan b", value+"|&amp;")
	tab.shows("title", "</title><b>x")
	if found := tab.sweep("script"); found != "2" || slices.Contains(strings.Split(tab.text("b"), "|"), "x") {
		tab.Errorf("a name became markup: %s scripts, and in bold %q", found, tab.text("b"))
	}
	tab.parley("", "report", "latest", "--as", name, "-o", "own.html")
	tab.open("own.html")
	tab.shows("#notice", "This page is for "+name)
}

func tryPageOfMany(tab *pageTab) {
	tab.solve(tab.parley("", "gen", "coloring", "--n", "40"), "--algo", "apo")
	if found := tab.sweep(`#graph :is(.session, .added, .broken, .arrow):not([d=""])`); found != "4" {
		tab.Errorf("at most %s of sessions, added links, broken constraints and the message were drawn at once", found)
	}
	tab.press("#focus", "v33"+kb.Enter)
	tab.shows("#matrix tbody tr:first-child th, #facts h3", "v33|What")
	tab.press("#choose", "v33"+kb.Enter)
	tab.shows(".lanes", "v33others")
	tab.press("#plan-filter", "v33")
	if shown := tab.text(".share:not([hidden]) strong"); shown != "v33" {
		tab.Errorf("the filtered plan has %q", shown)
	}

	tab.solve(tab.parley("", "gen", "coloring", "--n", "1000", "--density", "1.2"))
	tab.click("#zoom")
	tab.click("#facts li button")
	tab.shows("#graph .tag", tab.text("#message h3 bdi:first-child"))
}

// tryPageByParty has too many variables to draw, in a ring of parties and then on the grid.
func tryPageByParty(tab *pageTab) {
	for _, parties := range []int{1, 3, 12} {
		var agents []string
		for a := range parties {
			agents = append(agents, fmt.Sprintf(`p%d: {variables: {"x[%[1]d][i]": {for: i in 1..20, domain: 1..2}}, constraints: ["x[%[1]d][1] != x[%[1]d][2]"]}`, a))
		}
		tab.solve(fmt.Sprintf(`{agents: {%s}, constraints: [{for: "a in range(1, %d), i in 1..20", expression: "x[a - 1][i] != x[a][i]"}]}`, strings.Join(agents, ", "), parties), "--algo", "awc")
		tab.shows("#graph text", "p0|owns 20 variables|1 constraint within")
		tab.shows(".sheet thead th", "x|1|2|3")
		if chips := tab.sweep(".chip"); chips != "0" {
			tab.Errorf("%s variables are drawn for %d parties", chips, parties)
		}
		if parties == 3 {
			tab.shows("#graph .count", "20 constraints|20 constraints")
		}
		if found := tab.sweep(`#graph .arrow:not([d=""])`); parties > 1 && found != "1" {
			tab.Errorf("no message is drawn between %d parties", parties)
		}
		tab.press("#slider", kb.End)
		tab.click(`#graph [cursor][data-agent="0"]`)
		tab.shows("#party", "x[0][20] = ")
	}
}

// tryPagePolicy has the page ask a server of the test's own for things, which its policy must stop.
func tryPagePolicy(tab *pageTab) {
	var requests atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { requests.Add(1) }))
	defer server.Close()
	refused := tab.eval(`new Promise((done) => {
		const refused = new Set();
		document.addEventListener("securitypolicyviolation", (event) => refused.add(event.effectiveDirective).size === 3 && done([...refused].sort()));
		fetch(%q, {mode: "no-cors"}).then(() => done("fetched"), () => {});
		new Image().src = %[1]q;
		document.body.append(Object.assign(document.createElement("script"), {textContent: "document.title = 'ran'"}));
	})`, server.URL)
	if refused != "connect-src,img-src,script-src-elem" || requests.Load() > 0 || tab.text("title") == "ran" {
		tab.Errorf("the policy refused %s, and let %d requests through", refused, requests.Load())
	}
	if len(tab.take()) == 0 {
		tab.Error("the refusals were not heard, so other complaints may not be either")
	}
	tab.open("run.html")
	tab.take()
}
