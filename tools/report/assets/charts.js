// Broken constraints and traffic over time. A click on either moves the slider there.

function drawChart(id, field, caption) {
  const [width, height, left, top, bottom] = [560, 132, 52, 8, 110];
  const buckets = run.traffic;
  const peak = greatest(buckets.map((bucket) => bucket[field]), 0);
  const step = (width - left - 2) / buckets.length;
  const y = (n) => bottom - ((bottom - top) * n) / Math.max(1, peak);
  const bar = step - Math.min(3, step / 6);
  const bars = buckets.map((bucket, i) => `M${left + i * step} ${bottom}V${y(bucket[field])}h${bar}V${bottom}z`);
  const cursor = svg("path", { class: "cursor" });
  const text = peak ? `${caption}. The most was ${grouped(peak)}.` : `${caption}. None was seen.`;
  const chart = svg(
    "svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": text },
    [...new Set([0, Math.floor(peak / 2), peak])].map((n) => [
      svg("path", { class: "rule", d: `M${left} ${y(n)}H${width}` }),
      svg("text", { x: left - 6, y: y(n) + 4, "text-anchor": "end" }, grouped(n)),
    ]),
    svg("path", { class: "bars", d: bars.join("") }), cursor,
    svg("text", { x: left, y: height - 5 }, "start"),
    svg("text", { x: width, y: height - 5, "text-anchor": "end" }, counted(buckets.at(-1).end, run.clock.unit)),
  );
  chart.addEventListener("click", (event) => {
    const box = chart.getBoundingClientRect();
    const i = Math.floor((((event.clientX - box.left) * width) / box.width - left) / step);
    seek(i < 0 ? 0 : frameOf(buckets[Math.min(i, buckets.length - 1)].last));
  });
  put(byId(id), chart, html("p", { class: "hint" }, text, field === "messages" && ` ${run.clock.meaning}`));

  onSeek((frame) => {
    let along = now.at === 0 ? 0 : buckets.length;
    if (frame.seq) {
      const i = firstWhere(buckets, (bucket) => bucket.last >= frame.seq);
      along = i + 1 - (buckets[i].last - frame.seq + 0.5) / buckets[i].messages;
    }
    cursor.setAttribute("d", `M${left + along * step} 0V${bottom + 4}`);
  });
}

function startCharts() {
  startCosts();
  if (!run.traffic.length) {
    for (const id of ["broken-chart", "traffic-chart"]) byId(id).parentNode.hidden = true;
    return;
  }
  const span = run.traffic[0].end === 1 ? run.clock.unit : counted(run.traffic[0].end, run.clock.unit);
  drawChart("broken-chart", "broken", `Counted every ${span}, on the values said so far`);
  drawChart("traffic-chart", "messages", `Messages every ${span}`);
}
