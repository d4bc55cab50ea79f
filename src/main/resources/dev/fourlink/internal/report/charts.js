// Charts, on uPlot. A chart has a title, labels x and y, and points: {series, x, y} and perhaps halfWidth and paper.
import { html, note, section } from "./dom.js";

const COLOURS = ["#0b5cad", "#b34700", "#2a7f62", "#8a3ffc", "#15191e", "#c1121f", "#8a6d00", "#007d8a"];
const DASHES = [[], [10, 5], [2, 4]];
const BORDERS = ["solid", "dashed", "dotted"];
const MOST_SERIES = 12;
const MOST_CATEGORIES_NAMED = 200;
const FONT = "15px system-ui, sans-serif";

function distinct(values) {
  return [...new Set(values)];
}

function greatest(values) {
  return values.reduce((most, value) => Math.max(most, value), 0);
}

/** For each point, how far it is from the nearest other that has the same x. */
function gaps(points) {
  const found = new Map();
  const columns = new Map(points.map((point) => [point.x, []]));
  for (const point of points) {
    columns.get(point.x).push(point);
  }
  for (const column of columns.values()) {
    column.sort((a, b) => a.y - b.y);
    for (const [at, point] of column.entries()) {
      found.set(point, Math.min(point.y - (column[at - 1]?.y ?? -Infinity), (column[at + 1]?.y ?? Infinity) - point.y));
    }
  }
  return found;
}

function figure(value) {
  return value === null || value === undefined ? "" : String(Number(value.toPrecision(4)));
}

/** Draws intervals as bars, the paper's figures as crosses, and each series' number where there is most room. */
function annotate(plot, chart, names, place) {
  const pen = plot.ctx;
  const arm = 6 * devicePixelRatio;
  const x = (point) => plot.valToPos(place(point.x), "x", true);
  const y = (value) => plot.valToPos(value, "y", true);
  const line = (x0, y0, x1, y1) => pen.stroke(new Path2D(`M${x0} ${y0}L${x1} ${y1}`));
  const room = gaps(chart.points);
  pen.save();
  pen.setLineDash([]);
  pen.lineWidth = 2 * devicePixelRatio;
  pen.font = `bold ${14 * devicePixelRatio}px system-ui, sans-serif`;
  pen.textAlign = "left";
  for (const [index, name] of names.entries()) {
    const points = plot.series[index + 1].show ? chart.points.filter((point) => point.series === name) : [];
    pen.strokeStyle = chart.bars ? "#15191e" : COLOURS[index % COLOURS.length];
    pen.fillStyle = pen.strokeStyle;
    for (const point of points) {
      if (point.halfWidth) {
        const ends = [y(point.y - point.halfWidth), y(point.y + point.halfWidth)];
        line(x(point), ends[0], x(point), ends[1]);
        for (const end of ends) {
          line(x(point) - arm, end, x(point) + arm, end);
        }
      }
      if (point.paper !== undefined) {
        line(x(point) - arm, y(point.paper) - arm, x(point) + arm, y(point.paper) + arm);
        line(x(point) - arm, y(point.paper) + arm, x(point) + arm, y(point.paper) - arm);
      }
    }
    if (names.length > DASHES.length && points.length > 0) {
      const clearest = points.reduce((best, point) => (room.get(point) > room.get(best) ? point : best));
      pen.fillText(index + 1, x(clearest) + 1.5 * arm, y(clearest.y) - arm / 2);
    }
  }
  pen.restore();
}

export function drawChart(chart) {
  const all = distinct(chart.points.map((point) => point.series));
  const names = all.slice(0, MOST_SERIES);
  const numeric = !chart.bars && !chart.ordinal && chart.points.every((point) => typeof point.x === "number");
  const xs = distinct(chart.points.map((point) => point.x));
  if (numeric) {
    xs.sort((a, b) => a - b);
  }
  const positions = new Map(xs.map((x, at) => [x, at]));
  const place = (x) => (numeric ? x : positions.get(x));
  const columns = names.map((name) => {
    const ys = new Map(chart.points.filter((point) => point.series === name).map((point) => [point.x, point.y]));
    return xs.map((x) => ys.get(x) ?? null);
  });
  const top = greatest(chart.points.map((point) => Math.max(point.y + (point.halfWidth ?? 0), point.paper ?? 0)));
  const axis = { font: FONT, labelFont: `bold ${FONT}`, stroke: "#15191e", labelSize: 26 };
  const named = xs.filter((_, at) => at % Math.ceil(xs.length / MOST_CATEGORIES_NAMED) === 0);
  const categories = { splits: () => named.map(place), values: () => named.map(String) };
  const element = html("div", { class: "chart" });
  const longest = greatest(xs.map((x) => String(x).length));
  const options = {
    title: chart.title,
    width: Math.min(
      chart.wide ? 1300 : Math.max(620, numeric ? 0 : 110 + xs.length * (8 * longest + 10)),
      document.body.clientWidth - 60,
    ),
    height: 340,
    padding: [12, 30, 0, 0],
    scales: {
      x: { time: false, range: numeric ? undefined : [-0.5, xs.length - 0.5] },
      y: { range: [0, 1.08 * top || 1] },
    },
    axes: [
      { ...axis, label: chart.x, ...(numeric ? {} : categories) },
      { ...axis, label: chart.y, size: 78, values: (_, ticks) => ticks.map(figure) },
    ],
    series: [
      {},
      ...names.map((name, index) => ({
        label: names.length > DASHES.length ? `(${index + 1}) ${name}` : name,
        stroke: COLOURS[index % COLOURS.length],
        dash: DASHES[index % DASHES.length],
        width: 2.5,
        spanGaps: true,

        points: { show: !chart.bars && xs.length < 60, size: 7 },
        ...(chart.bars ? { paths: uPlot.paths.bars({ size: [0.6, 90] }), fill: "#7fb3e8" } : {}),
      })),
    ],
    legend: {
      show: names.length > 1,
      live: false,
      markers: { width: 3, dash: (_, series) => BORDERS[(series - 1) % BORDERS.length] },
    },
    hooks: { draw: [(plot) => annotate(plot, chart, names, place)] },
  };
  new uPlot(options, [xs.map(place), ...columns], element);
  const remarks = [
    names.length === 1 && chart.wide && names[0] !== chart.y && `This is ${names[0]}.`,
    chart.points.some((point) => point.paper !== undefined) && "Each × is the paper's figure.",
    chart.points.some((point) => point.halfWidth) && "Bars are 95% intervals.",
    all.length > names.length && `These are the first ${names.length} of ${all.length} series.`,
  ];
  element.append(note(remarks.filter(Boolean).join(" ")));
  return element;
}

/** A sweep's chart: the user picks a measure and a key, and each combination of the other keys is a series. */
export function sweepSection(sweep) {
  const choice = (id, values, first) =>
    Object.assign(
      html(
        "select",
        { id },
        values.map((value) => html("option", { value }, value)),
      ),
      { value: first },
    );
  const measure = choice(
    "measure",
    sweep.measures,
    sweep.measures.find((name) => /speedup|mean_response$/.test(name)) ?? sweep.measures[0],
  );
  const along = choice(
    "along",
    sweep.keys,
    sweep.keys.find((key) => typeof sweep.rows[0][key] === "number") ?? sweep.keys[0],
  );
  const holder = html("div");
  const draw = () => {
    const others = sweep.keys.filter((key) => key !== along.value);
    const points = sweep.rows
      .filter((row) => typeof row[measure.value] === "number")
      .map((row) => ({
        series: others.map((key) => `${key} ${row[key]}`).join(", ") || measure.value,
        x: row[along.value],
        y: row[measure.value],
        halfWidth: row[`${measure.value}_ci95`],
      }));
    holder.replaceChildren(
      points.length > 0
        ? drawChart({ title: "", x: along.value, y: measure.value, wide: true, points })
        : note("No run gave a figure."),
    );
  };
  measure.addEventListener("change", draw);
  along.addEventListener("change", draw);
  draw();
  return section("The sweep", {}, html("label", {}, "Show ", measure), html("label", {}, "against ", along), holder);
}
