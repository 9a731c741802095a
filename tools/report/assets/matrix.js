// Who learned what. The pairs come with the largest leaks first.

const mostParties = 20;
const cellKey = (observer, subject) => observer * run.agents.length + subject;
const cells = new Map(run.pairs.map((pair) => [cellKey(pair.observer, pair.subject), pair]));
const matrix = { focus: -1, page: 0, open: run.pairs[0] };
const factCount = (pair) => pair.counts.reduce((sum, n) => sum + n, pair.bits);

function followFact(button, seq) {
  const at = seq ? frameOf(seq) : lastFrame;
  pause();
  if (seq) chooseLanes([...sequence.chosen, run.frames[at].from, run.frames[at].to]);
  now.picked = -1;
  seek(at);
  Object.assign(byId("return"), { hidden: false, onclick: () => (button.isConnected ? button : byId("facts")).focus() });
  byId("replay").scrollIntoView();
  byId("message").focus();
}

function drawFacts() {
  const pair = matrix.open;
  const nouns = [
    ["whole constraint"], ["chosen value"], ["fact on who deals with whom", "facts on who deals with whom"], ["refused combination"], ["tried combination"],
    ["cut"], ["subtotal"], ["request"], ["fact on a shared constraint", "facts on shared constraints"],
    ["whole cost"], ["figure from its own costs", "figures from its own costs"], ["cut on costs", "cuts on costs"], ["running total"],
  ];
  const counts = [`${grouped(pair.bits)}${pair.of ? ` of ${grouped(pair.of)}` : ""} ${(pair.of ?? pair.bits) === 1 ? "bit" : "bits"}`];
  pair.counts.forEach((n, i) => n && counts.push(counted(n, ...nouns[i])));
  const unlisted = factCount(pair) - pair.facts.length / 2 - (pair.joined ?? 0);
  const fact = ([text, seq]) =>
    html("li", {}, html("button", { type: "button", onclick: (event) => followFact(event.currentTarget, seq) },
      html("span", {}, run.texts[text]), html("span", { class: "where" }, seq ? `message ${grouped(seq)}` : "the result")));
  put(
    byId("facts"),
    html("h3", {}, "What ", nameOf(pair.observer), " learned about ", nameOf(pair.subject)),
    html("p", { class: "hint" }, counts.join(" · ")),
    html("ul", {}, [...inPairs(pair.facts)].map(fact)),
    unlisted > 0 && html("p", { class: "hint" }, `The page leaves out ${counted(unlisted, "more fact")}.`),
  );
}

// partiesShown returns all the parties if they fit. Otherwise it returns a page of them, by the size
// of their leaks, and says which.
function partiesShown() {
  const { focus } = matrix;
  if (run.agents.length <= mostParties) return [[...run.agents.keys()]];
  const pairs = run.pairs.filter((pair) => focus < 0 || pair.observer === focus || pair.subject === focus);
  const ranked = [...new Set(pairs.flatMap((pair) => [pair.observer, pair.subject]))].filter((a) => a !== focus);
  if (focus < 0) {
    const shown = ranked.slice(0, mostParties);
    return [shown, `The ${shown.length} of ${grouped(run.agents.length)} parties in the largest leaks. Name any other to see its own.`];
  }
  const pages = Math.max(1, Math.ceil(ranked.length / (mostParties - 1)));
  const page = matrix.page % pages;
  const note = `The page has its leaks to or from ${counted(ranked.length, "party", "parties")}` + (pages > 1 ? `; page ${page + 1} of ${pages}.` : ".");
  return [[focus, ...ranked.slice(page * (mostParties - 1), (page + 1) * (mostParties - 1))], note, pages > 1];
}

function matrixCell(observer, subject, dense) {
  const pair = cells.get(cellKey(observer, subject));
  if (observer === subject) return html("td", { class: "self" }, "·");
  if (run.party && observer && subject) return html("td", { class: "self", title: "This party cannot know" }, "?");
  if (!pair) return run.morePairs ? html("td", { class: "self", title: "None, or a smaller leak that the page leaves out" }, "?") : html("td");
  const label = `${run.agents[observer]} learned ${counted(pair.bits, "bit")} about ${run.agents[subject]}, in ${counted(factCount(pair), "fact")}`;
  const open = () => {
    byId("matrix").querySelector("[aria-pressed=true]")?.setAttribute("aria-pressed", "false");
    button.setAttribute("aria-pressed", "true");
    matrix.open = pair;
    drawFacts();
  };
  const button = html(
    "button", { type: "button", title: label, "aria-label": label, "aria-pressed": String(pair === matrix.open), tabindex: -1, onclick: open },
    grouped(pair.bits), !dense && "of" in pair && html("small", {}, ` of ${grouped(pair.of)}`),
  );
  button.style.setProperty("--share", pair.bits / Math.max(1, run.pairs[0].bits));
  return html("td", {}, button);
}

function drawMatrix() {
  const [parties, note, paged] = partiesShown();
  const dense = parties.length > 6;
  const heading = (scope, a) => html("th", { scope, title: run.agents[a] }, nameOf(a));
  byId("matrix-tools").hidden = !note;
  byId("matrix-note").textContent = (note ?? "") + (run.morePairs ? " A ? may be a smaller leak that the page leaves out." : "");
  byId("more").hidden = !paged;
  put(
    byId("matrix"),
    html(
      "table", { class: dense && "dense" },
      html("thead", {}, html("tr", {}, html("td", {}, "about →", html("br"), "who learned ↓"), parties.map((a) => heading("col", a)))),
      html("tbody", {}, parties.map((a) => html("tr", {}, heading("row", a), parties.map((b) => matrixCell(a, b, dense))))),
    ),
  );
  (byId("matrix").querySelector("[aria-pressed=true]") ?? byId("matrix").querySelector("button"))?.setAttribute("tabindex", 0);
}

// The matrix is one stop for Tab. Left and right go through all its buttons, up and down along a column.
function moveInMatrix(event) {
  const step = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
  if (!step || !event.target.matches("button")) return;
  const column = (button) => button.parentNode.cellIndex;
  const vertical = event.key === "ArrowUp" || event.key === "ArrowDown";
  const buttons = [...byId("matrix").querySelectorAll("button")].filter((button) => !vertical || column(button) === column(event.target));
  event.preventDefault();
  buttons[buttons.indexOf(event.target) + step]?.focus();
}

function startMatrix() {
  if (!run.pairs.length) {
    put(document.querySelector(".learned"), html("p", { class: "card" }, "The messages show no party learning anything about another."));
    return;
  }
  onParty(byId("focus"), (focus) => {
    Object.assign(matrix, { focus, page: 0, open: run.pairs.find((pair) => pair.observer === focus || pair.subject === focus) ?? matrix.open });
    drawMatrix();
    drawFacts();
  });
  byId("more").addEventListener("click", () => {
    matrix.page++;
    drawMatrix();
  });
  byId("matrix").addEventListener("keydown", moveInMatrix);
  byId("matrix").addEventListener("focusin", ({ target }) => {
    if (!target.matches("button")) return;
    byId("matrix").querySelector("button[tabindex='0']").tabIndex = -1;
    target.tabIndex = 0;
  });
  drawMatrix();
  drawFacts();
}
