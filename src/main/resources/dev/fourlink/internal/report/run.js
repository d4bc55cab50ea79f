// The page of one run: what each view shows at the present step.
import { Diagram, messageMark } from "./diagram.js";
import { count, html, note, section, svg } from "./dom.js";
import { GridView } from "./grid.js";
import { Player } from "./player.js";
import { Timeline } from "./timeline.js";

const EARLIER_STEPS = 8;
const MOST_ROWS = 200;
const MOST_CLOCKS_DRAWN = 12;
const MOST_HOPS_LISTED = 64;

/** Each process's state, each line's clock and each guard's count, after these steps. */
function stateAfter(steps) {
  const state = { processes: new Map(), clocks: new Map(), gauges: new Map() };
  for (const step of steps) {
    for (const process of step.running ?? []) {
      state.processes.set(process, {});
    }
    if (step.state) {
      state.processes.set(step.process, step.state);
    }
    if (step.clock !== undefined) {
      state.clocks.set(step.edge, step.clock);
    }
    if (step.gauge) {
      state.gauges.set(...step.gauge);
    }
  }
  return state;
}

function table(rows) {
  const shown = rows
    .slice(0, MOST_ROWS)
    .map(([name, value]) => html("tr", {}, html("th", {}, name), html("td", {}, value)));
  return html("table", {}, shown, rows.length > MOST_ROWS ? note(`and ${count(rows.length - MOST_ROWS)} more`) : null);
}

function legend() {
  const mark = (kind) => svg("svg", { viewBox: "-12 -12 24 24", width: 20 }, messageMark(kind));
  return html(
    "p",
    { class: "note legend" },
    "A dashed box waits.",
    mark("job"),
    " job or value",
    mark("null"),
    " null",
    mark("control"),
    " control",
  );
}

function describeRoute({ route, hops }) {
  if (hops > MOST_HOPS_LISTED) {
    return ` Its route has ${count(hops)} hops, from processor ${route[0]} to processor ${route.at(-1)}.`;
  }
  return hops > 0 ? ` Its route is ${route.join(" → ")}.` : hops === 0 ? ` It stays on processor ${route[0]}.` : "";
}

function deadlockSection(deadlock) {
  const lines = deadlock.sources.map((source) => `${source.process}, ${source.place}:\n    ${source.code}`);
  return html(
    "div",
    { id: "deadlock", class: "columns" },
    section("Deadlock", { class: "wide" }, html("pre", { class: "alarm scroll" }, deadlock.report)),
    lines.length > 0 ? section("Where they wait", {}, html("pre", { class: "scroll" }, lines.join("\n"))) : null,
  );
}

export class RunView {
  constructor(run) {
    this.run = run;
    this.network = new Diagram(run.network, (edge) => this.select(edge));
    this.grid = run.grid && new GridView(run.grid);
    this.player = new Player(run, (index) => this.show(index));
    this.timeline = new Timeline(run, (time) => this.player.goToTime(time));
    this.selection = html("p", { id: "selection", "aria-live": "polite" });
    this.states = html("div", { id: "states", class: "scroll steady" });
    this.gauges = html("div", { id: "gauges", class: "scroll steady" });
    this.earlier = html("ol", { id: "earlier", class: "earlier scroll steady" });
    const hasGauges = run.steps.some((step) => step.gauge || step.clock !== undefined);
    this.element = html(
      "div",
      {},

      html("p", { id: "window", class: "note" }, run.window),
      this.player.element,
      html(
        "div",
        { class: "columns" },
        run.model && section("The model", { id: "model" }, new Diagram(run.model).element),
        section(
          run.model ? "Its processes" : "The network",
          { id: "network", class: "wide" },
          this.network.element,
          legend(),
        ),
        this.grid &&
          section(
            run.grid.name,
            { id: "grid", style: `flex-basis:${Math.min(700, Math.max(340, 0.7 * this.grid.width))}px` },
            this.grid.element,
            note("Shade, thickness and figures are the load over the whole run."),
          ),
      ),
      this.selection,
      run.deadlock && deadlockSection(run.deadlock),
      this.player.help,
      html(
        "div",
        { class: "columns" },
        section("The steps that led here", { class: "wide" }, this.earlier),
        section("Who waits on what", {}, this.states),
        hasGauges ? section("Line clocks and guard counts", {}, this.gauges) : null,
      ),
      section("Timeline", {}, this.timeline.element),
    );
    document.addEventListener("keydown", (event) => {
      const factor = { "+": 0.4, "=": 0.4, "-": 2.5 }[event.key];
      if (factor && !event.ctrlKey && !event.metaKey) {
        this.timeline.zoom(factor);
      }
    });
  }

  /** Call once it is on the page. An address that ends in #120 opens on that step. */
  open() {
    const asked = Number(location.hash.slice(1));
    this.player.go(asked > 0 ? asked - this.run.firstStep : this.run.deadlock || this.run.failed ? Infinity : 0);
    if (!this.run.deadlock) {
      this.timeline.zoom(Math.min(1, (40 * Object.keys(this.run.processes).length) / this.run.steps.length));
    }
  }

  select(id) {
    const edge = this.run.edges[id];
    this.network.mark(this.network.arrows, "selected", [id]);
    this.grid?.show(edge.route);
    const way = describeRoute(edge);
    const counts = Object.entries(edge.counts).map(([kind, number]) => `${count(number)} ${kind}`);
    this.selection.textContent = `${edge.name}, from ${edge.from} to ${edge.to}.${way} Messages in all: ${counts.join(", ") || "none"}.`;
  }

  show(index) {
    const steps = this.run.steps.slice(0, index + 1);
    const step = steps.at(-1);
    const state = stateAfter([...this.run.prelude, ...steps]);
    this.showNetwork(step, state, this.run.showsTheEnd && index === this.run.steps.length - 1);
    this.showStates(step, state);
    const clocks = [...state.clocks].map(([id, clock]) => [
      `${this.run.edges[id].from} → ${this.run.edges[id].to}`,
      `clock ${clock}`,
    ]);
    this.gauges.replaceChildren(table([...[...state.gauges].sort(), ...clocks.sort()]));
    this.earlier.start = this.run.firstStep + Math.max(0, steps.length - EARLIER_STEPS);
    this.earlier.replaceChildren(...steps.slice(-EARLIER_STEPS).map((one) => html("li", {}, one.words)));
    this.earlier.scrollTop = this.earlier.scrollHeight;
    this.timeline.moveTo(step.time);
  }

  showNetwork(step, state, atTheEnd) {
    const { network, run } = this;
    const entries = [...state.processes];
    const actorsOf = (test) => entries.filter(([, now]) => test(now)).map(([process]) => run.processes[process].actor);
    const going = new Set(actorsOf((now) => !now.waits && !now.ended));
    const waiting = new Set(actorsOf((now) => now.waits).filter((actor) => !going.has(actor)));
    network.mark(network.boxes, "waiting", waiting);
    network.mark(
      network.boxes,
      "ended",
      actorsOf((now) => now.ended).filter((actor) => !going.has(actor) && !waiting.has(actor)),
    );
    network.mark(
      network.boxes,
      "acting",
      (step.running ?? [step.process]).map((process) => run.processes[process].actor),
    );
    const awaited = new Set(entries.flatMap(([, now]) => now.on ?? []));
    network.mark(
      network.arrows,
      "awaited",
      run.network.edges.filter((edge) => awaited.has(edge.name)).map((edge) => edge.id),
    );
    const deadlock = (atTheEnd && run.deadlock) || { stuck: [], cycle: [], edges: [] };
    network.mark(network.boxes, "stuck", [...deadlock.stuck, ...actorsOf((now) => now.failed)]);
    network.mark(network.boxes, "cycle", deadlock.cycle);
    network.mark(network.arrows, "cycle", deadlock.edges);
    network.reveal(run.processes[step.process].actor);
    network.overlay.replaceChildren();
    for (const [edge, clock] of run.network.edges.length <= MOST_CLOCKS_DRAWN ? state.clocks : []) {
      if (edge !== step.edge) {
        network.put(edge, svg("text", { class: "small halo", y: 4 }, clock));
      }
    }
    if (step.message) {
      network.put(step.edge, messageMark(step.message));
    }
  }

  /** On the grid, one that does not wait is running only if it has its processor. */
  showStates(step, state) {
    const { run } = this;
    const here = run.processes[step.process];
    const onProcessor = new Set(
      run.spans.filter((span) => span[1] <= step.time && step.time < span[2]).map((span) => span[4]),
    );

    const rows = [...state.processes]
      .filter(([process, now]) => !now.ended || run.processes[process].actorName === run.processes[process].name)
      .sort(([a], [b]) => a - b)
      .map(([process, now]) => {
        const { name, actorName, processor } = run.processes[process];
        const ready =
          run.virtual && process !== step.process && (processor === here.processor || !onProcessor.has(actorName));
        return [name, now.waits ?? (now.ended ? "has ended" : ready ? "is ready" : "is running")];
      });
    this.states.replaceChildren(table(rows));
  }
}
