// The best plan's total and the proved bound over time. A click moves the slider there.

function startCosts() {
  const marks = run.costs;
  if (!marks.length) return;
  byId("costs").hidden = false;
  const series = [["cost", "Best plan so far"], ["bound", "No plan is better than"]]
    .map(([field, name]) => ({ field, name, marks: marks.filter((mark) => field in mark) }))
    .filter(({ marks }) => marks.length);
  const amounts = series.flatMap(({ field, marks }) => marks.map((mark) => mark[field])).sort((a, b) => a - b);
  const [least, most] = [Number(amounts[0]), Number(amounts.at(-1))];
  const labels = new Set([amounts[0], amounts.at(-1)]);
  const reach = most - least;
  const final = series[0].marks.at(-1)[series[0].field];
  if (Math.min(final - least, most - final) > reach / 8) labels.add(final);

  const [width, height, top, bottom] = [Math.max(320, Math.min(1120, byId("cost-chart").clientWidth || 1120)), 190, 12, 162];
  const left = 16 + 7 * greatest([...labels].map((label) => label.length), 3);
  const end = Math.max(1, marks.at(-1).time, run.traffic.at(-1)?.end ?? 0);
  const x = (time) => left + ((width - left - 6) * time) / end;
  const during = (time) => x(Math.max(0, time - 0.5)); // so that a change in the last unit is not hidden at the edge
  const y = (amount) => (reach ? bottom - ((bottom - top) * (amount - least)) / reach : (top + bottom) / 2);
  const steps = ({ field, marks }) => [
    svg("path", { class: `steps ${field}`, d: marks.map((mark, i) => (i ? `H${during(mark.time)}V${y(mark[field])}` : `M${during(mark.time)} ${y(mark[field])}`)).join("") + `H${x(end)}` }),
    [marks[0], marks.at(-1)].map((mark) => svg("circle", { class: field, r: 3, cx: during(mark.time), cy: y(mark[field]) })),
  ];
  const told = ({ field, name, marks }) => `${name}: ${marks[0][field]} at first, and ${marks.at(-1)[field]} at the end.`;
  const cursor = svg("path", { class: "cursor" });
  const chart = svg(
    "svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": series.map(told).join(" ") },
    [...labels].map((label) => [
      svg("path", { class: "rule", d: `M${left} ${y(label)}H${width}` }),
      svg("text", { x: left - 8, y: y(label) + 4, "text-anchor": "end" }, label),
    ]),
    series.map(steps), cursor,
    svg("text", { x: left, y: height - 5 }, "start"),
    svg("text", { x: width, y: height - 5, "text-anchor": "end" }, counted(end, run.clock.unit)),
  );
  chart.addEventListener("click", (event) => {
    const box = chart.getBoundingClientRect();
    const time = ((((event.clientX - box.left) * width) / box.width - left) * end) / (width - left - 6);
    const bucket = run.traffic[firstWhere(run.traffic, (bucket) => bucket.end >= time)];
    seek(time < 0 ? 0 : bucket ? frameOf(bucket.last) : lastFrame);
  });
  put(
    byId("cost-chart"), chart,
    html("p", { class: "hint" }, series.map((one) => html("span", { class: `key ${one.field}` }, told(one))), run.party && "These are of the group that this party spoke for."),
  );

  onSeek((frame) => {
    let time = now.at === 0 ? 0 : end;
    if (frame.seq) time = run.traffic[firstWhere(run.traffic, (bucket) => bucket.last >= frame.seq)].end;
    cursor.setAttribute("d", `M${x(time)} 0V${bottom + 4}`);
  });
}
