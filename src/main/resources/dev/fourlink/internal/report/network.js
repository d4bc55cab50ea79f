// The picture of a network at one moment: who waits, who holds whom, and what passes.
import { Diagram, messageMark } from "./diagram.js";
import { html, svg } from "./dom.js";

const NO_DEADLOCK = { stuck: [], cycle: [], edges: [] };

const boxSample = (kind) =>
  svg("g", { class: kind }, svg("rect", { class: "box", x: -13, y: -8, width: 26, height: 16 }));
const lineSample = (kind) => svg("g", { class: `sample ${kind}` }, svg("path", { class: "wire", d: "M-15 0H15" }));

/** What can be in the picture: the selector that finds it there, a sample, and its meaning. */
const LEGEND = [
  [".process.acting", () => boxSample("acting"), "takes part in this step"],
  [".process.waiting:not(.cycle)", () => boxSample("waiting"), "waits"],
  [".process.ended", () => boxSample("ended"), "has ended"],
  [".process.stuck:not(.cycle)", () => boxSample("stuck"), "is stuck, or has failed"],
  [".process.cycle", () => boxSample("cycle"), "is on the cycle of waits"],
  [".channel:not(.awaited, .held, .cycle, .loop, .selected)", () => lineSample(""), "a channel, from writer to reader"],
  [".channel.awaited:not(.held, .cycle, .loop, .selected)", () => lineSample("awaited"), "a process waits on it"],
  [".channel.held:not(.selected)", () => lineSample("held"), "the writer holds the reader, which hears no one else"],
  [".channel.cycle:not(.held, .selected)", () => lineSample("cycle"), "waited on for ever"],
  [".channel.loop:not(.selected)", () => lineSample("loop"), "used in the endless loop"],
  [".channel.selected", () => lineSample("selected"), "selected"],
  [".message.job", () => messageMark("job"), "a value or job passes"],
  [".message.null", () => messageMark("null"), "a null message passes"],
  [".message.control", () => messageMark("control"), "a control message passes"],
  [".clock", () => svg("text", { class: "small clock", y: 4 }, "1.5"), "the simulated time of its last message"],
];

export class NetworkView {
  /**
   * `offered` has, for each process by name, the channels that it has ever offered in an ALT beside others. The listener
   * is told of each arrow that is selected.
   */
  constructor(layout, offered, listener) {
    this.layout = layout;
    this.offered = offered;
    this.diagram = new Diagram(layout, listener);
    this.names = new Map(layout.nodes.map((node) => [node.id, node.label]));
    this.legend = html("p", { class: "note legend" });
    this.parts = [...this.diagram.parts, this.legend];
  }

  arrowsNamed(names) {
    return this.layout.edges.filter((edge) => names.includes(edge.name));
  }

  select(id) {
    this.diagram.mark(this.diagram.arrows, "selected", [id]);
    this.explain();
  }

  /**
   * Each of the processes has a name and a box; and, if it waits, an operation and the channels that it is on. A clock
   * and the message each have an arrow.
   */
  show({ processes, acting, deadlock = NO_DEADLOCK, clocks = [], message, loop = [] }) {
    const { diagram } = this;
    const boxesOf = (test) => processes.filter(test).map((process) => process.box);
    const going = new Set(boxesOf((process) => !process.operation && !process.ended));
    const waiting = new Set(boxesOf((process) => process.operation).filter((box) => !going.has(box)));
    const ended = new Set(boxesOf((process) => process.ended).filter((box) => !going.has(box) && !waiting.has(box)));
    const held = processes.flatMap((process) => this.holding(process, processes));
    const ids = (edges) => edges.map((edge) => edge.id);
    diagram.mark(diagram.boxes, "waiting", waiting);
    diagram.mark(diagram.boxes, "ended", ended);
    diagram.mark(diagram.boxes, "acting", acting);
    diagram.mark(diagram.boxes, "stuck", [...deadlock.stuck, ...boxesOf((process) => process.failed)]);
    diagram.mark(diagram.boxes, "cycle", deadlock.cycle);
    diagram.mark(diagram.arrows, "awaited", ids(this.arrowsNamed(processes.flatMap((process) => process.on ?? []))));
    diagram.mark(diagram.arrows, "held", ids(held));
    diagram.mark(diagram.arrows, "cycle", deadlock.edges);
    diagram.mark(diagram.arrows, "loop", loop);
    for (const [id, box] of diagram.boxes) {
      const status = waiting.has(id) ? this.waitOf(id, processes, held) : ended.has(id) ? "has ended" : "";
      box.querySelector(".status")?.replaceChildren(status);
    }
    diagram.reveal(acting[0]);
    diagram.overlay.replaceChildren();
    const clockOf = new Map(clocks);
    for (const edge of this.layout.edges.filter((edge) => edge.label)) {
      const clock = clockOf.has(edge.id) ? svg("tspan", { class: "clock" }, ` ${clockOf.get(edge.id)}`) : "";
      diagram.arrows.get(edge.id).querySelector(".label").replaceChildren(edge.label, clock);
    }
    if (message) {
      diagram.put(message.arrow, messageMark(message.kind));
    }
    this.explain();
  }

  /** A process that serves several, as a fork does, is held while it listens to just one that has nothing to say. */
  holding(process, processes) {
    const [channel] = process.operation === "read" ? process.on : [];
    const written = processes.some((other) => other.operation === "write" && other.on.includes(channel));
    const edges = this.arrowsNamed([channel]).filter((edge) => edge.to === process.box);
    return this.offered.get(process.name)?.has(channel) && !written && edges.length === 1 ? edges : [];
  }

  waitOf(box, processes, held) {
    const holder = held.find((edge) => edge.to === box);
    const own = processes.filter((process) => process.box === box && process.operation && process.operation !== "par");
    const partners = new Set(
      this.arrowsNamed(own.flatMap((process) => process.on))
        .filter((edge) => edge.from === box || edge.to === box)
        .map((edge) => (edge.from === box ? edge.to : edge.from)),
    );
    const words = holder
      ? `held by ${this.names.get(holder.from)}`
      : partners.size === 1
        ? `waits for ${this.names.get([...partners][0])}`
        : own.length === 1 && own[0].operation === "alt"
          ? "waits in ALT"
          : "waits";
    return words.length > 24 ? `${words.slice(0, 23)}…` : words;
  }

  explain() {
    const present = LEGEND.filter(([selector]) => this.diagram.frame.querySelector(selector));
    this.legend.replaceChildren(
      ...present.map(([, sample, meaning]) =>
        html("span", {}, svg("svg", { viewBox: "-16 -12 32 24", width: 26 }, sample()), " ", meaning),
      ),
    );
  }
}
