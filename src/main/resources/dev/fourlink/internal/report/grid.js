// The transputers and their links. Load shows as shade, as a link's thickness and as a figure.
import { framed } from "./diagram.js";
import { percent, svg } from "./dom.js";

const MOST_WITH_TEXT = 64;
const MOST_NAMES = 3;

function shorten(name) {
  const letters = [...name];
  return letters.length > 15 ? `${letters.slice(0, 14).join("")}…` : name;
}

export class GridView {
  constructor(grid) {
    this.grid = grid;
    this.detailed = grid.processors.length <= MOST_WITH_TEXT;
    [this.chipWidth, this.chipHeight, this.pitchX, this.pitchY] = this.detailed
      ? [118, 78, 172, 122]
      : [14, 14, 24, 24];
    this.margin = this.detailed ? 30 : 10;
    const extent = (axis) => Math.max(...grid.processors.map((processor) => processor.at[axis]));
    this.chips = grid.processors.map((processor, number) => this.chip(processor, number));
    this.route = svg("g");
    this.width = extent(0) * this.pitchX + this.chipWidth + 2 * this.margin;
    this.element = framed(
      { width: this.width, height: extent(1) * this.pitchY + this.chipHeight + 2 * this.margin },
      grid.links.map((link, index) => this.link(link, index)),
      this.route,
      this.chips,
    );
  }

  /** Lights up the processors and links on a route. */
  show(route) {
    for (const [number, chip] of this.chips.entries()) {
      chip.classList.toggle("on-route", route.includes(number));
    }
    this.route.replaceChildren(
      ...route.slice(1).map((to, hop) => svg("path", { class: "route", d: this.path(route[hop], to, 0) })),
    );
  }

  centre(number) {
    const [column, row] = this.grid.processors[number].at;
    return [
      this.margin + column * this.pitchX + this.chipWidth / 2,
      this.margin + row * this.pitchY + this.chipHeight / 2,
    ];
  }

  /** A link that wraps round a torus is a stub at each edge. Any other that would cross a chip bends round it. */
  path(a, b, offset) {
    const [[x0, y0], [x1, y1]] = [this.centre(Math.min(a, b)), this.centre(Math.max(a, b))];
    const [across, down] = [Math.abs(x1 - x0) / this.pitchX, Math.abs(y1 - y0) / this.pitchY];
    const long = Math.min(across, down) < 0.01 && Math.max(across, down) > 1.9;
    if (long && this.grid.wraps) {
      const [dx, dy] = across > down ? [this.chipWidth / 2 + this.margin, 0] : [0, this.chipHeight / 2 + this.margin];
      return `M${x0} ${y0}l${-dx} ${-dy}M${x1} ${y1}l${dx} ${dy}`;
    }
    const length = Math.hypot(x1 - x0, y1 - y0);
    const bend = offset + (long ? (across > down ? this.pitchY : this.pitchX) : 0);
    return `M${x0} ${y0}Q${(x0 + x1) / 2 + (bend * (y0 - y1)) / length} ${(y0 + y1) / 2 + (bend * (x1 - x0)) / length} ${x1} ${y1}`;
  }

  link(link, index) {
    const twins = this.grid.links
      .slice(Math.max(0, index - 3), index)
      .filter((other) => other.a === link.a && other.b === link.b);
    const style = `stroke-width:${(this.detailed ? 2 : 1) * (1 + 4 * link.busy)};opacity:${0.35 + 0.65 * link.busy}`;
    const d = this.path(link.a, link.b, [0, 30, -30, 60][twins.length]);
    return svg(
      "path",
      { class: "link", d, style },
      svg("title", {}, `Link ${link.a}-${link.b}: busy ${percent(link.busy)}`),
    );
  }

  chip(processor, number) {
    const [x, y] = this.centre(number);
    const [width, height] = [this.chipWidth, this.chipHeight];
    const style = `fill:color-mix(in srgb, #5aa5ee ${percent(processor.busy)}, white)`;
    const chip = svg(
      "g",
      { class: "chip", transform: `translate(${x} ${y})` },
      svg("title", {}, `Processor ${number}: busy ${percent(processor.busy)}\n${processor.processes.join(", ")}`),
      svg("rect", { class: "box", x: -width / 2, y: -height / 2, width, height, style }),
    );
    if (this.detailed) {
      const names = processor.processes.map(shorten);
      if (names.length > MOST_NAMES) {
        names.splice(MOST_NAMES - 1, names.length, `and ${processor.count - MOST_NAMES + 1} more`);
      }
      const sockets = [
        [-width / 2, 0],
        [width / 2, 0],
        [0, -height / 2],
        [0, height / 2],
      ];
      chip.append(
        ...sockets.map(([cx, cy]) => svg("circle", { class: "socket", cx, cy, r: 4 })),
        svg("text", { class: "name", y: -18, "font-weight": 700 }, `${number} · ${percent(processor.busy)}`),
        ...names.map((name, line) =>
          svg("text", { class: "small", y: 14 * line, style: "fill:inherit;font-size:13px" }, name),
        ),
      );
    }
    return chip;
  }
}
