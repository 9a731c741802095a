// The constraint graph. A layout gives a box to each agent, a chip to each variable and a curve to
// each line; startGraph draws them once, and on each seek redraws only what lies over them.

const chipHeight = 20;

function chipColumns() {
  const used = new Set();
  for (const frame of run.frames) for (const [, text] of inPairs(frame.values)) used.add(text);
  return greatest([...used].map((text) => Math.ceil(columnsOf(run.texts[text]))), 1);
}

const point = (p) => `${p.x.toFixed(1)} ${p.y.toFixed(1)}`;

function curve(from, pull, push, to) {
  const middle = (axis) => (from[axis] + 3 * pull[axis] + 3 * push[axis] + to[axis]) / 8;
  return { d: `M${point(from)}C${point(pull)} ${point(push)} ${point(to)}`, middle: { x: middle("x"), y: middle("y") }, push, to };
}

// A few agents stand in two columns, with a row for each variable. Lines between agents run down
// the middle and an agent's own round the outside, so none crosses a box.
function cardLayout() {
  const columns = Math.min(16, chipColumns());
  const [width, boxWidth, margin, head, row, gap] = [780, columns > 10 ? 260 : 236, 44, 34, 28, drawnAgents > 6 ? 20 : 44];
  const layout = { width, boxes: [], chips: [], columns, chipWidth: 14 + 8 * columns, labelled: true };
  const heights = [10, 10];
  for (let a = 0; a < drawnAgents; a++) {
    const side = heights[1] < heights[0] ? 1 : 0;
    const h = head + row * variablesOf[a].length + 6;
    layout.boxes.push({ x: side ? width - margin - boxWidth : margin, y: heights[side], w: boxWidth, h, side });
    heights[side] += h + gap;
  }
  layout.height = Math.max(...heights) - gap + 10;
  layout.boxes.forEach((box, a) => {
    box.y += (Math.max(...heights) - heights[box.side]) / 2;
    variablesOf[a].forEach((x, i) => (layout.chips[x] = { x: box.x + box.w - 10 - layout.chipWidth / 2, y: box.y + head + row * (i + 0.5) }));
  });
  const port = (a, y, outer) => {
    const box = layout.boxes[a];
    const facing = Boolean(box.side) === outer ? 1 : -1;
    return { x: facing > 0 ? box.x + box.w : box.x, y, facing, outer };
  };
  layout.agentPort = (a) => port(a, layout.boxes[a].y + head / 2, false);
  layout.variablePort = (x, inside) => port(run.variables[x].agent, layout.chips[x].y, inside);
  layout.hub = (ports, c) => ({
    x: ports[0].outer ? ports[0].x + 30 * ports[0].facing : width / 2 + 16 * (((c + 2) % 5) - 2),
    y: ports.reduce((sum, p) => sum + p.y, 0) / ports.length,
    facing: 0,
  });
  layout.join = (p, q) => {
    const reach = p.x !== q.x ? Math.abs(p.x - q.x) / 2 : Math.min(p.outer ? 52 : 130, 16 + Math.abs(p.y - q.y) / 2.5);
    return curve(p, { x: p.x + p.facing * reach, y: p.y }, { x: q.x + q.facing * reach, y: q.y }, q);
  };
  layout.flight = (a, b) => layout.join(layout.agentPort(a), layout.agentPort(b));
  return layout;
}

// Many agents stand on a grid, with a chip for each variable.
function gridLayout() {
  const tiny = drawnAgents > 170;
  const columns = Math.min(tiny ? 3 : 6, chipColumns());
  const chipWidth = 12 + 8 * columns;
  const most = greatest(variablesOf.map((own) => own.length), 1);
  const across = Math.ceil(Math.sqrt((most * chipHeight) / chipWidth));
  const [step, pad, head] = [most > 1 ? 8 : 0, tiny ? 1 : 5, tiny ? 0 : 15];
  const longest = greatest(run.agents.slice(0, drawnAgents).map(columnsOf), 1);
  const w = Math.max(Math.min(most, across) * (chipWidth + step) - step, tiny ? 0 : 7 * Math.min(longest, 11)) + 2 * pad;
  const h = Math.ceil(most / across) * (chipHeight + step) - step + head + 2 * pad;
  const gap = tiny ? 5 + step : 24;
  const cellWidth = Math.max(w + (tiny ? gap : 1.5 * gap), tiny ? 0 : 760 / run.grid.columns);
  const rows = Math.ceil(drawnAgents / run.grid.columns);
  const layout = { width: run.grid.columns * cellWidth + 20, height: rows * (h + gap) + 30, boxes: [], chips: [], columns, chipWidth, tiny };
  run.grid.cells.forEach((cell, a) => {
    const box = { x: 10 + ((cell % run.grid.columns) + 0.5) * cellWidth - w / 2, y: 20 + gap / 2 + Math.floor(cell / run.grid.columns) * (h + gap), w, h };
    const inRow = Math.min(across, variablesOf[a].length);
    layout.boxes.push(box);
    variablesOf[a].forEach((x, i) => {
      layout.chips[x] = {
        x: box.x + w / 2 + ((i % across) - (inRow - 1) / 2) * (chipWidth + step),
        y: box.y + pad + head + chipHeight / 2 + Math.floor(i / across) * (chipHeight + step),
      };
    });
  });
  layout.agentPort = (a) => ({ x: layout.boxes[a].x + w / 2, y: layout.boxes[a].y + h / 2 });
  layout.variablePort = (x) => layout.chips[x];
  layout.hub = (ports) => {
    const mean = (axis) => ports.reduce((sum, p) => sum + p[axis], 0) / ports.length;
    return { x: mean("x") + chipWidth / 2, y: mean("y") + chipHeight / 2 };
  };
  // Lines bow, or those along one row would hide each other.
  layout.join = (p, q) => {
    const bow = Math.min(0.22, 40 / (1 + Math.hypot(q.x - p.x, q.y - p.y)));
    const along = (t) => ({ x: p.x + (q.x - p.x) * t + (q.y - p.y) * bow, y: p.y + (q.y - p.y) * t - (q.x - p.x) * bow });
    return curve(p, along(1 / 3), along(2 / 3), q);
  };
  layout.flight = (a, b) => {
    const [p, q] = [layout.agentPort(a), layout.agentPort(b)];
    const t = Math.min(0.4, w / 2 / Math.abs(q.x - p.x), h / 2 / Math.abs(q.y - p.y));
    const along = (t) => ({ x: p.x + (q.x - p.x) * t, y: p.y + (q.y - p.y) * t });
    return layout.join(along(t), along(1 - t));
  };
  return layout;
}

// shapeOf returns the path of a constraint, and the point at which to mark it as broken.
function shapeOf(layout, { scope, holder }, c) {
  const owners = new Set(scope.map((x) => run.variables[x].agent));
  const apart = holder >= 0 && !owners.has(holder);
  const ports = scope.map((x) => layout.variablePort(x, owners.size === 1 && !apart));
  if (apart) ports.push(layout.agentPort(holder));
  if (ports.length < 2) return { d: "", middle: ports[0] };
  if (ports.length === 2) return layout.join(...ports);
  const hub = layout.hub(ports, c);
  return { d: ports.map((port) => layout.join(port, hub).d).join("") + `M${point(hub)}m-4 0l4 -4l4 4l-4 4z`, middle: hub };
}

function outline({ x, y, w, h }, by, radius = 8) {
  const [r, across, down] = [radius + by, w - 2 * radius, h - 2 * radius];
  const corner = (dx, dy) => `a${r} ${r} 0 0 1 ${dx * r} ${dy * r}`;
  return `M${x + radius} ${y - by}h${across}${corner(1, 1)}v${down}${corner(-1, 1)}h${-across}${corner(-1, -1)}v${-down}${corner(1, -1)}z`;
}

const crossAt = (p, r) => `M${point(p)}m${-r} ${-r}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`;

function arrowOf({ d, push, to }, size) {
  const angle = Math.atan2(to.y - push.y, to.x - push.x);
  const barb = (turn) => point({ x: to.x - size * Math.cos(angle + turn), y: to.y - size * Math.sin(angle + turn) });
  return `${d}M${barb(0.5)}L${point(to)}L${barb(-0.5)}`;
}

function drawLegend(layout) {
  const line = "M1 6H25";
  const entries = [
    ["shared", "shared constraint", line, run.constraints.some((c) => c.holder < 0)],
    ["private", "private constraint", line, layout.byParty ? layout.lines(true).length > 0 : run.constraints.some((c) => c.holder >= 0 && c.scope.length)],
    ["broken", "broken", line + crossAt({ x: 13, y: 6 }, 4), true],
    ["arrow", "this message", line + "m-6 -4l6 4l-6 4", true],
    ["added", "link added in the run", line, run.frames.some((frame) => frame.links)],
    ["session", "in a mediation session", outline({ x: 5, y: 2, w: 16, h: 8 }, 0, 4), run.frames.some((frame) => frame.seats)],
  ];
  put(
    byId("legend"),
    entries.map(([style, text, d, used]) => used && html("li", {}, svg("svg", { "aria-hidden": true }, svg("path", { class: style, d })), text)),
    layout.byParty ? html("li", {}, "Click a party for its values") : html("li", {}, html("b", {}, "?"), " not said yet"),
  );
}

function drawChips(layout) {
  if (layout.byParty) return [];
  return run.variables.map((variable, x) => {
    const [at, text, title] = [layout.chips[x], svg("text", { x: layout.chips[x].x, y: layout.chips[x].y + 4.5 }), svg("title")];
    const rect = svg("rect", { x: at.x - layout.chipWidth / 2, y: at.y - chipHeight / 2, width: layout.chipWidth, height: chipHeight, rx: 6 });
    return { node: svg("g", { class: "chip", "data-agent": variable.agent }, title, rect, text), text, title, shown: -1 };
  });
}

function drawNames(layout) {
  if (layout.byParty) return layout.names();
  if (layout.tiny) return [];
  return layout.boxes.map((box, a) => {
    if (!layout.labelled) return svg("text", { class: "name", x: box.x + box.w / 2, y: box.y + 15 }, clipped(run.agents[a], box.w / 6.8));
    const room = (box.w - layout.chipWidth - 26) / 6.9;
    return [
      svg("text", { class: "name", x: box.x + 12, y: box.y + 22 }, clipped(run.agents[a], 26)),
      variablesOf[a].map((x) => svg("text", { class: "label", x: box.x + 12, y: layout.chips[x].y + 4.5 }, clipped(run.variables[x].name, room))),
    ];
  });
}

// startZoom fits the graph to its frame, and returns a function that scrolls a point into view.
function startZoom(layout) {
  const [viewport, graph, button] = [byId("viewport"), byId("graph"), byId("zoom")];
  const fitted = Math.min(layout.width * 1.1, (670 * layout.width) / layout.height);
  let zoomed = false;
  const size = () => {
    graph.style.width = zoomed ? `${layout.width * 1.25}px` : `min(100%, ${fitted}px)`;
    button.textContent = zoomed ? "Fit" : "Zoom in";
    button.hidden = !zoomed && graph.clientWidth > 0.85 * layout.width;
  };
  button.addEventListener("click", () => {
    zoomed = !zoomed;
    size();
    redraw();
  });
  size();
  addEventListener("resize", size);
  return (box) => zoomed && viewport.scrollTo(1.25 * box.x - viewport.clientWidth / 2, 1.25 * box.y - viewport.clientHeight / 2);
}

function startGraph() {
  const few = drawnAgents <= 10 && run.variables.length + 2 * drawnAgents <= 50 && variablesOf.every((own) => own.length <= 16);
  const layout = tooTangled(few) ? partyLayout() : few ? cardLayout() : gridLayout();
  const shapes = layout.shapes ?? run.constraints.map((constraint, c) => shapeOf(layout, constraint, c));
  const chips = drawChips(layout);
  const unit = Math.max(1, layout.width / 780, layout.height / 670); // about a pixel, when the graph is fitted
  const crowd = (path, lines, from) => {
    path.classList.toggle("crowded", lines > from);
    path.style.setProperty("--fade", Math.max(0.08, Math.min(0.8, Math.sqrt(from / lines))));
    return path;
  };
  // Short paths, as a browser takes time that grows faster than a path's length to draw it.
  const lines = (style, isPrivate) => {
    const all = layout.lines?.(isPrivate) ?? shapes.filter((_, c) => run.constraints[c].holder >= 0 === isPrivate);
    return Array.from({ length: Math.ceil(all.length / 50) }, (_, i) =>
      crowd(svg("path", { class: style, d: all.slice(50 * i, 50 * i + 50).map((shape) => shape.d).join("") }), (layout.byParty ? all : shapes).length, 100));
  };
  const over = {};
  const layers = (...styles) => styles.map((style) => (over[style] = svg("path", { class: style })));
  const tags = svg("g");
  const sheet = (...children) =>
    svg("svg", { viewBox: `0 0 ${layout.width} ${layout.height}`, class: layout.byParty ? "parties" : few ? "cards" : layout.tiny ? "packed tiny" : "packed", "aria-hidden": true }, children);
  const boxes = (attributes, titled) =>
    layout.boxes.map(({ x, y, w, h }, a) => svg("rect", { x, y, width: w, height: h, rx: 9, "data-agent": a, ...attributes }, titled && svg("title", {}, run.agents[a])));
  put(
    byId("graph"),
    sheet(!layout.tiny && boxes({ class: "box" }, false), lines("shared", false), lines("private", true)),
    sheet(
      boxes({ fill: "transparent", cursor: "pointer" }, true), layers("added", "session-line", "picked", "broken"), drawNames(layout),
      chips.map((chip) => chip.node), layers("session", "halo", "cross", "arrow"), tags,
    ),
  );
  byId("graph").addEventListener("click", (event) => pick(Number(event.target.closest("[data-agent]")?.dataset.agent ?? -1)));
  drawLegend(layout);
  const reveal = startZoom(layout);

  const tints = new Map();
  const showValues = () =>
    chips.forEach((chip, x) => {
      const text = now.values[x] ?? 0;
      if (chip.shown === text) return;
      if (text && !tints.has(text)) tints.set(text, tints.size % 8);
      chip.shown = text;
      chip.text.textContent = clipped(valueOf(x), layout.columns);
      chip.title.textContent = `${run.agents[run.variables[x].agent]}: ${run.variables[x].name} = ${valueOf(x)}`;
      if (text) chip.node.dataset.tint = tints.get(text);
      else delete chip.node.dataset.tint;
    });
  const draw = (style, pieces) => {
    const d = pieces.join("");
    if (over[style].getAttribute("d") !== d) over[style].setAttribute("d", d);
  };
  const distinct = (list) => [...new Map(list.map((shape) => [shape.d + point(shape.middle), shape])).values()];
  const tag = (a, text, style, below) => {
    const box = layout.boxes[a];
    const half = 4 * unit * columnsOf(text);
    const [x, y] = [Math.max(half, Math.min(layout.width - half, box.x + box.w / 2)), below ? box.y + box.h + 13 * unit : box.y - 6 * unit];
    return svg("text", { class: style, x, y: Math.max(11 * unit, Math.min(layout.height - 2, y)), "font-size": 12.5 * unit }, text);
  };

  onSeek((frame) => {
    const mostLines = 600; // more would be a blot, and slow; the panel has the full counts
    showValues();
    const broken = distinct([...now.broken].slice(0, mostLines).map((c) => shapes[c]).filter((shape) => shape.middle));
    const crosses = broken.map((shape) => crossAt(shape.middle, (broken.length > 40 ? 2 : 4.5) * unit));
    draw("broken", broken.map((shape) => shape.d));
    draw("cross", crosses);
    draw("halo", broken.length > 40 ? [] : crosses);
    over.broken.classList.toggle("thin", broken.length > 25);
    draw("added", now.links.slice(-mostLines).map(([a, b]) => layout.flight(a, b).d));
    crowd(over.added, Math.min(mostLines, now.links.length), 12);

    const sessions = [...now.sessions];
    const seats = sessions.flatMap(([mediator, members]) => [...members].map((member) => [mediator, member])).slice(0, mostLines);
    draw("session", [...new Set(seats.flat())].map((a) => outline(layout.boxes[a], layout.tiny ? 0 : 2)));
    draw("session-line", seats.map(([a, b]) => layout.flight(a, b).d));
    crowd(over["session-line"], seats.length, 6);

    const ends = [...new Set([frame.from, frame.to])].filter((a) => a >= 0 && a < drawnAgents);
    draw("arrow", ends.length === 2 ? [arrowOf(layout.flight(...ends), 10 * unit)] : ends.map((a) => outline(layout.boxes[a], 3)));
    const picked = now.picked < drawnAgents ? now.picked : -1;
    draw("picked", picked < 0 ? [] : [outline(layout.boxes[picked], 4), ...(few ? [] : constraintsOf(picked).slice(0, mostLines).map((c) => shapes[c].d))]);

    const named = layout.tiny || unit > 1.3 ? [...new Set([...ends, picked])].filter((a) => a >= 0) : [];
    const lower = (a) => ends.length === 2 && ends.includes(a) && layout.boxes[a].y + (a === ends[1]) > layout.boxes[ends[0] + ends[1] - a].y;
    put(
      tags,
      sessions.length <= 12 && sessions.map(([a]) => tag(a, "mediator", "tag mediator", false)),
      named.map((a) => tag(a, clipped(run.agents[a], 24), "tag", lower(a))),
    );
    if (picked >= 0 || ends.length) reveal(layout.boxes[picked >= 0 ? picked : ends[0]]);
  });
}
