// The graph of a problem with too many variables to draw: a box for each party, and one line for
// all the constraints between two.

const partiesOf = ({ scope, holder }) => [...new Set([...(holder >= 0 ? [holder] : []), ...scope.map((x) => run.variables[x].agent)])];

// pairsOf joins a private constraint's holder to the others, and a few parties that share one to each other.
function pairsOf(constraint) {
  const parties = partiesOf(constraint);
  const from = constraint.holder >= 0 || parties.length > 8 ? parties.slice(0, 1) : parties;
  return from.flatMap((a, i) => parties.slice(i + 1).map((b) => [Math.min(a, b), Math.max(a, b)]));
}

// A few parties stand in a ring, and more on the grid.
function partyBoxes() {
  const [w, h, n] = [178, 72, drawnAgents];
  if (n > 8) {
    const [across, down] = [w + 50, h + 50];
    const boxes = run.grid.cells.map((cell) => ({ x: 25 + across * (cell % run.grid.columns), y: 25 + down * Math.floor(cell / run.grid.columns), w, h }));
    return { boxes, width: across * run.grid.columns, height: down * Math.ceil(n / run.grid.columns) };
  }
  const [width, height] = [780, n > 2 ? 460 : 220];
  const turn = (a) => 2 * Math.PI * (a / n) + (n % 2 ? 0 : -Math.PI / n);
  const boxes = Array.from({ length: n }, (_, a) => ({
    x: (width - w) / 2 + (n > 1 ? 280 : 0) * Math.sin(turn(a)), y: (height - h) / 2 - (n > 1 ? 170 : 0) * Math.cos(turn(a)), w, h,
  }));
  return { boxes, width, height };
}

function partyLayout() {
  const layout = { ...partyBoxes(), byParty: true, chips: [] };
  const centre = ({ x, y, w, h }) => ({ x: x + w / 2, y: y + h / 2 });
  // A line runs from edge to edge, and bows to its left.
  const between = (a, b, bow) => {
    const [box, p, q] = [layout.boxes[a], centre(layout.boxes[a]), centre(layout.boxes[b])];
    const [dx, dy] = [q.x - p.x, q.y - p.y];
    const edge = Math.min(box.w / 2 / Math.abs(dx), box.h / 2 / Math.abs(dy));
    const along = (t, aside) => {
      const [share, out] = [edge + t * (1 - 2 * edge), aside / Math.hypot(dx, dy)];
      return { x: p.x + dx * share + dy * out, y: p.y + dy * share - dx * out };
    };
    // Lines across the ring meet in its middle, and the mark of a broken one must not hide its label.
    const on = (t) => along(t, 3 * t * (1 - t) * bow);
    const across = b - a > 1 && b - a < drawnAgents - 1;
    return { ...curve(on(0), along(1 / 3, bow), along(2 / 3, bow), on(1)), label: on(across ? 0.2 : 0.5), middle: on(0.85) };
  };
  layout.flight = (a, b) => between(a, b, 44);

  const links = new Map();
  const inside = layout.boxes.map(() => 0);
  layout.shapes = run.constraints.map((constraint) => {
    const own = pairsOf(constraint).map(([a, b]) => {
      const key = a * drawnAgents + b;
      if (!links.has(key)) links.set(key, { ...between(a, b, drawnAgents > 8 ? 14 : 0), count: 0, shared: false });
      const link = links.get(key);
      link.count++;
      link.shared ||= constraint.holder < 0;
      return link;
    });
    if (own.length) return { d: own.map((link) => link.d).join(""), middle: own[0].middle };
    const [a] = partiesOf(constraint);
    if (a === undefined) return { d: "" };
    inside[a]++;
    return { d: "", middle: { x: layout.boxes[a].x + layout.boxes[a].w, y: layout.boxes[a].y } };
  });
  layout.lines = (isPrivate) => [...links.values()].filter((link) => link.shared !== isPrivate);
  layout.names = () => [
    layout.boxes.map((box, a) => {
      const line = (style, y, text) => svg("text", { class: style, x: centre(box).x, y: box.y + y }, text);
      return [
        line("name", 24, clipped(run.agents[a], 18)),
        // A party's page has only those variables and constraints of the others that it knows of.
        line("label", 43, `owns ${counted(variablesOf[a].length, "variable")}${run.party && a ? " here" : ""}`),
        inside[a] > 0 && line("label", 60, `${counted(inside[a], "constraint")} within`),
      ];
    }),
    links.size <= 10 && [...links.values()].map(({ label, count }) => svg("text", { class: "tag count", x: label.x, y: label.y + 4.5 }, counted(count, "constraint"))),
  ];
  return layout;
}

// tooTangled reports whether a chip for each variable, or a line to each from its constraints, would be unreadable.
function tooTangled(few) {
  const ends = run.constraints.reduce((sum, { scope }) => sum + scope.length, 0);
  return few ? ends > 48 && ends > 4 * run.variables.length && run.variables.length > drawnAgents : run.variables.length > 3 * drawnAgents;
}
