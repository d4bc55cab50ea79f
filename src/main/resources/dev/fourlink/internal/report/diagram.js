// A network that has been laid out: boxes, and arrows between them.
import { count, html, note, reveal, svg } from "./dom.js";

const LEAST_SCALE = 0.6;
const MOST_SCALE = 2.2;
const SHAPES = {
  job: "M-7 0a7 7 0 1 0 14 0a7 7 0 1 0-14 0",
  null: "M-8 0L0-8L8 0L0 8Z",
  control: "M-8 7L0-7L8 7Z",
};

/** A job is a disc, a null a hollow diamond and a control message a triangle. */
export function messageMark(kind) {
  return svg("path", { class: `message ${kind}`, d: SHAPES[kind] });
}

/** It grows or shrinks to fit its panel, but scrolls rather than become too small to read. */
export function framed({ left = 0, top = 0, width, height }, ...children) {
  const bounds = (name, size) => `min-${name}:${size * LEAST_SCALE}px;max-${name}:${size * MOST_SCALE}px`;
  const style = `${bounds("width", width)};${bounds("height", height)}`;
  const picture = svg("svg", { viewBox: `${left} ${top} ${width} ${height}`, style }, ...children);
  return html("div", { class: "frame picture", style: `--height:${height * 1.2}px` }, picture);
}

function arrow(edge, select) {
  const points = edge.points.map((point) => point.join(",")).join(" ");
  const [[x0, y0], [x1, y1]] = edge.points.slice(-2);
  const angle = (Math.atan2(y1 - y0, x1 - x0) * 180) / Math.PI;
  const attributes = select && {
    class: "channel",
    tabindex: 0,
    role: "button",
    onclick: select,
    onkeydown: (event) => event.key === "Enter" && select(),
  };
  return svg(
    "g",
    attributes ?? {},
    svg("title", {}, edge.name),
    svg("polyline", { class: "reach", points }),
    svg("polyline", { class: "wire", points }),
    svg("path", { class: "head", d: "M0 0L-10-5V5Z", transform: `translate(${x1} ${y1}) rotate(${angle})` }),
    edge.label && svg("text", { class: "small label", x: edge.labelAt[0], y: edge.labelAt[1] + 1 }, edge.label),
  );
}

function box(node) {
  const lines = 1 + (node.detail ? 1 : 0) + (node.status ? 1 : 0);
  const line = (kind, row, text) =>
    svg("text", { class: kind, x: node.width / 2, y: node.height / 2 + 5 - 7.5 * (lines - 1) + 15 * row }, text);
  return svg(
    "g",
    { class: "process", transform: `translate(${node.x} ${node.y})` },
    svg("title", {}, node.name),
    svg("rect", { class: "box", width: node.width, height: node.height, rx: 6 }),
    line("name", 0, node.label),
    node.detail ? line("small", 1, node.detail) : null,
    node.status ? line("small status", lines - 1, "") : null,
  );
}

export class Diagram {
  /** If there is a listener, arrows can be selected, and it is told the number of each that is. */
  constructor(layout, listener) {
    this.layout = layout;
    this.arrows = new Map(layout.edges.map((edge) => [edge.id, arrow(edge, listener && (() => listener(edge.id)))]));
    this.boxes = new Map(layout.nodes.map((node) => [node.id, box(node)]));
    this.overlay = svg("g");
    this.frame = framed(layout, [...this.arrows.values()], [...this.boxes.values()], this.overlay);
    const folded = layout.folded ? "A box that says how many it has in all is a subnetwork or a numbered family. " : "";
    const left =
      layout.leftOut + layout.arrowsLeftOut > 0
        ? `The picture leaves out ${count(layout.leftOut)} boxes and ${count(layout.arrowsLeftOut)} arrows.`
        : "";
    this.parts = [this.frame, folded || left ? note(folded, left) : null];
  }

  /** Gives the class to just these boxes, or just these arrows. */
  mark(parts, name, ids) {
    const wanted = new Set(ids);
    for (const [id, part] of parts) {
      part.classList.toggle(name, wanted.has(id));
    }
  }

  reveal(id) {
    reveal(this.frame, this.boxes.get(id));
  }

  /** Puts something at the middle of an arrow's longest stretch. */
  put(id, element) {
    const points = this.layout.edges.find((edge) => edge.id === id)?.points ?? [];
    const stretches = points.slice(1).map((point, i) => [points[i], point]);
    const length = ([a, b]) => Math.hypot(a[0] - b[0], a[1] - b[1]);
    const [longest] = stretches.sort((a, b) => length(b) - length(a));
    if (longest) {
      const [a, b] = longest;
      element.setAttribute("transform", `translate(${(a[0] + b[0]) / 2} ${(a[1] + b[1]) / 2})`);
      this.overlay.append(element);
    }
  }
}
