// The chart in words and as tables, read from what is drawn so that the two cannot disagree.
(function () {
  "use strict";

  const PAUSE_MS = 400;
  const MOST_ROWS = 21;
  const plain = (label) => (label ?? "").replace(/<sub>/g, "_").replace(/<[^>]*>/g, "").replace(/&lt;/g, "<").replace(/&gt;/g, ">").replace(/&amp;/g, "&");
  const short = (value) => {
    if (typeof value !== "number") return value ?? "none";
    const rounded = Number(value.toPrecision(4));
    return Math.abs(rounded) >= 1e5 ? rounded.toExponential().replace("+", "") : String(rounded);
  };
  let timer;

  // A trace as named columns, with the result last.
  function tableOf(trace, layout) {
    const across = plain(layout.xaxis.title?.text);
    const up = plain(layout[trace.yaxis === "y2" ? "yaxis2" : "yaxis"].title?.text);
    const name = plain(trace.name);
    if (trace.type === "bar") {
      return { name, heads: ["Change", "Effect"], rows: trace.y.map((bar, i) => [bar, trace.text[i]]), isList: true };
    }
    if (trace.type === "contour") {
      const rows = trace.y.flatMap((y, j) => trace.x.map((x, i) => [x, y, trace.z[j][i]]));
      return { name: name ? "Picture" : "Sweep", heads: [across, up, plain(trace.colorbar.title.text)], rows };
    }
    if (trace.fill) return { name, heads: [across, `lower ${up}`, `upper ${up}`], rows: bandRows(trace), isBand: true };
    const rows = trace.type === "scatter" ? trace.x.map((x, i) => [x, trace.y[i]]) : [];
    return { name, heads: [across, up], rows };
  }

  // Each loop of an error band runs out along its upper edge and back along its lower one.
  function bandRows({ x, y }) {
    const rows = [];
    for (let start = 0, end; (end = y.indexOf(null, start)) > 0; start = end + 1) {
      for (let out = start, back = end - 1; out < back; out++, back--) rows.push([x[out], y[back], y[out]]);
    }
    return rows;
  }

  function sentence({ name, heads, rows, isList, isBand }) {
    if (isBand) {
      const [x, low, high] = rows.at(-1).map(short);
      return `${name}: from ${low} to ${high} at ${heads[0]} = ${x}.`;
    }
    if (isList) return `${name}: ${rows.map((row) => row.join(", ")).join("; ")}.`;
    const at = (row) => `${short(row.at(-1))} at ${row.slice(0, -1).map((x, i) => `${heads[i]} = ${short(x)}`).join(" and ")}`;
    const start = `${name}: ${heads.at(-1)} is ${at(rows[0])}`;
    if (rows.length === 1) return `${start}.`;
    const ends = [rows[0].at(-1), rows.at(-1).at(-1)];
    const sorted = [...rows].sort((a, b) => a.at(-1) - b.at(-1));
    const turns = [["least", sorted[0]], ["most", sorted.at(-1)]].filter(([, row]) => !ends.includes(row.at(-1)));
    return `${start}, and ${at(rows.at(-1))}.${turns.map(([word, row]) => ` Its ${word} is ${at(row)}.`).join("")}`;
  }

  function tableElement({ name, heads, rows }) {
    const table = document.createElement("table");
    const count = Math.min(rows.length, MOST_ROWS);
    table.createCaption().textContent = count < rows.length ? `${name} (${count} of ${rows.length} points)` : name;
    const head = table.createTHead().insertRow();
    for (const textContent of heads) head.append(Object.assign(document.createElement("th"), { textContent, scope: "col" }));
    const body = table.createTBody();
    for (let i = 0; i < count; i++) {
      const row = body.insertRow();
      for (const cell of rows[Math.round((i * (rows.length - 1)) / (count - 1 || 1))]) row.insertCell().textContent = short(cell);
    }
    const box = Object.assign(document.createElement("div"), { className: "scrolls", tabIndex: 0 });
    box.setAttribute("role", "group");
    box.setAttribute("aria-label", name || "Table");
    box.append(table);
    return box;
  }

  function describe(axisMeanings = []) {
    const plot = document.querySelector("#chart .js-plotly-plot");
    if (!plot?.on) {
      if (document.getElementById("chart")) describeSoon(axisMeanings); // Plotly is still loading
      return;
    }
    plot.removeListener("plotly_afterplot", plot.describe ?? describe);
    plot.on("plotly_afterplot", (plot.describe = () => describeSoon(axisMeanings)));
    const tables = plot.data
      .map((trace) => tableOf(trace, plot.layout))
      .map((table) => ({ ...table, rows: table.rows.filter((row) => !row.includes(null)) }))
      .filter((table) => table.rows.length);
    document.getElementById("chart-summary").textContent = tables.map(sentence).join("\n") || "There is no result.";
    document.getElementById("chart-table").replaceChildren(...tables.map(tableElement));
    plot.setAttribute("role", "img");
    plot.setAttribute("aria-label", "Chart");
    plot.setAttribute("aria-describedby", "chart-summary");
    [".xtitle", ".ytitle"].forEach((title, i) => {
      const element = plot.querySelector(title);
      if (axisMeanings[i]) element?.setAttribute("data-meaning", axisMeanings[i]);
      else element?.removeAttribute("data-meaning");
    });
  }

  function describeSoon(axisMeanings) {
    clearTimeout(timer);
    timer = setTimeout(describe, PAUSE_MS, axisMeanings);
  }

  document.addEventListener("stanton:drawn", ({ detail }) => describeSoon(detail?.axisMeanings));
})();
