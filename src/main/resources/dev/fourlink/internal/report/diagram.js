// A network that has been laid out: boxes, and arrows between them.
import { count, html, svg } from "./dom.js";

const LEAST_SCALE = 0.6;
const SHAPES = {
  job: "M-9 0a9 9 0 1 0 18 0a9 9 0 1 0-18 0",
  null: "M-11 0L0-11L11 0L0 11Z",
  control: "M-10 8L0-10L10 8Z",
};

/** A job is a disc, a null a hollow diamond and a control message a triangle. */
export function messageMark(kind) {
  return svg("path", { class: `message ${kind}`, d: SHAPES[kind] });
}

/** It shrinks to fit, but scrolls rather than become too small to read. */
export function framed(width, height, ...children) {
  const style = `width:100%;min-width:${width * LEAST_SCALE}px;max-width:${width * 1.25}px;max-height:${Math.max(500, height * LEAST_SCALE)}px`;
  return html("div", { class: "frame" }, svg("svg", { viewBox: `0 0 ${width} ${height}`, style }, ...children));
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
    svg("path", { d: "M0 0L-10-5V5Z", transform: `translate(${x1} ${y1}) rotate(${angle})` }),
  );
}

function box(node) {
  return svg(
    "g",
    { class: "process", transform: `translate(${node.x} ${node.y})` },
    svg("title", {}, node.name),
    svg("rect", { class: "box", width: node.width, height: node.height, rx: 6 }),
    svg("text", { class: "name", x: node.width / 2, y: node.height / 2 + (node.detail ? -2 : 5) }, node.label),
    svg("text", { class: "small", x: node.width / 2, y: node.height / 2 + 14 }, node.detail),
  );
}

export class Diagram {
  /** If there is a listener, arrows can be selected, and it is told the number of each that is. */
  constructor(layout, listener) {
    this.layout = layout;
    this.arrows = new Map(layout.edges.map((edge) => [edge.id, arrow(edge, listener && (() => listener(edge.id)))]));
    this.boxes = new Map(layout.nodes.map((node) => [node.id, box(node)]));
    this.overlay = svg("g");
    this.frame = framed(layout.width, layout.height, [...this.arrows.values()], [...this.boxes.values()], this.overlay);
    const partial = layout.leftOut + layout.arrowsLeftOut > 0;
    const left = partial
      ? `The picture leaves out ${count(layout.leftOut)} boxes and ${count(layout.arrowsLeftOut)} arrows.`
      : "";
    this.element = html("div", {}, this.frame, html("p", { class: "note" }, left));
  }

  /** Gives the class to just these boxes, or just these arrows. */
  mark(parts, name, ids) {
    const wanted = new Set(ids);
    for (const [id, part] of parts) {
      part.classList.toggle(name, wanted.has(id));
    }
  }

  /** Scrolls the frame, but not the page, if the box is out of sight. */
  reveal(id) {
    const seen = this.frame.getBoundingClientRect();
    const place = this.boxes.get(id)?.getBoundingClientRect() ?? seen;
    if (place.left < seen.left || place.right > seen.right || place.top < seen.top || place.bottom > seen.bottom) {
      this.frame.scrollBy(place.left - seen.left - seen.width / 2, place.top - seen.top - seen.height / 2);
    }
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
