// The page of one run: which panels it has, and what each shows at the present step.
import { Diagram } from "./diagram.js";
import { count, html, note, section } from "./dom.js";
import { GridView } from "./grid.js";
import { NetworkView } from "./network.js";
import { Player } from "./player.js";
import { Scheduler } from "./scheduler.js";
import { SourceView } from "./source.js";
import { Timeline } from "./timeline.js";

const EARLIER_STEPS = 8;
const WIDE = 5;
const MOST_ROWS = 200;
const MOST_HOPS_LISTED = 64;
const MOST_LANES_ON_THE_FIRST_SCREEN = 4;
const MOST_CHIPS_BELOW_THE_SOURCE = 3;

/** Each process's state and line, each line's clock and each guard's count, after these steps. */
function stateAfter(steps) {
  const state = { processes: new Map(), clocks: new Map(), gauges: new Map(), lines: new Map() };
  for (const step of steps) {
    for (const process of step.running ?? []) {
      state.processes.set(process, {});
    }
    if (step.state) {
      state.processes.set(step.process, step.state);
    }
    if (step.line) {
      state.lines.set(step.line[0], step.line.slice(1));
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

/** For each process by name, the channels that it offers in an ALT beside others. */
function offersIn(run) {
  const graph = run.check?.graph;
  const waits = [
    ...[...run.prelude, ...run.steps].map((step) => [run.processes[step.process].name, step.state]),
    ...(graph?.places ?? []).map((place) => [graph.processes[place.process], place]),
  ];
  const offered = new Map();
  for (const [name, wait] of waits.filter(([, wait]) => wait?.operation === "alt" && wait.on.length > 1)) {
    offered.set(name, new Set([...(offered.get(name) ?? []), ...wait.on]));
  }
  return offered;
}

function table(rows) {
  const shown = rows
    .slice(0, MOST_ROWS)
    .map(([name, value]) => html("tr", {}, html("th", {}, name), html("td", {}, value)));
  return html("table", {}, shown, rows.length > MOST_ROWS ? note(`and ${count(rows.length - MOST_ROWS)} more`) : null);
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

function loopSection({ loop, loopLength }) {
  const steps = loop.map((words) => html("li", {}, words));
  const more = loopLength > loop.length ? note(`The loop has ${count(loopLength)} steps in all.`) : null;
  return section("These steps can repeat for ever", { id: "loop" }, html("ol", { class: "frame moves" }, steps), more);
}

function ringSection(ring) {
  const meaning = note("Each arrow goes from a process to the one that it waits for.");
  return section("The cycle of waits", { id: "ring" }, new Diagram(ring).parts, meaning);
}

export class RunView {
  /** The heading goes at the top of the first screen, which the controls and the main panels then fill. */
  constructor(run, heading) {
    this.run = run;
    this.isSimulation = run.steps.some((step) => step.gauge || step.clock !== undefined);
    this.network = new NetworkView(run.network, this.isSimulation ? new Map() : offersIn(run), (edge) =>
      this.select(edge),
    );
    this.grid = run.grid && new GridView(run.grid);
    this.source = run.sources.length > 0 ? new SourceView(run.sources) : null;
    this.player = new Player(run, (index) => this.show(index));
    this.scheduler = run.check?.graph && new Scheduler(run.check.graph, (...state) => this.showChosen(...state));
    this.timeline = new Timeline(run, (time) => this.player.goToTime(time));
    this.selection = html("p", { id: "selection", "aria-live": "polite" });
    this.states = html("div", { id: "states", class: "scroll steady" });
    this.gauges = html("div", { id: "gauges", class: "scroll steady" });
    this.earlier = html("ol", { id: "earlier", class: "earlier scroll steady" });
    this.element = this.arrange(heading);
    document.addEventListener("keydown", (event) => {
      const factor = { "+": 0.4, "=": 0.4, "-": 2.5 }[event.key];
      if (factor && !event.ctrlKey && !event.metaKey) {
        this.timeline.zoom(factor);
      }
    });
  }

  /** The panels that go beside the network, and the others. */
  panels() {
    const { run } = this;
    const model = run.model && section("The model", { id: "model" }, new Diagram(run.model).parts);
    const load = note("A chip's shade and figure, and a link's thickness, show how busy it was over the whole run.");
    const grid = this.grid && section(run.grid.name, { id: "grid" }, this.grid.element, load);
    const gauges = this.isSimulation && section("Guards and line clocks", {}, this.gauges);
    const states = section("Who waits on what", {}, this.states);
    const source = this.source?.element;
    const ring = run.deadlock?.ring && run.network.shape !== "ring" && ringSection(run.deadlock.ring);
    const loop = run.check?.loop.length > 0 && loopSection(run.check);
    this.ofTheRun = [ring, loop, states].filter(Boolean);
    const largeGrid = run.grid?.processors.length > MOST_CHIPS_BELOW_THE_SOURCE && !run.deadlock && !run.failed;
    const wanted = this.isSimulation
      ? [model, gauges, grid]
      : [ring || loop, largeGrid ? grid : (source ?? grid ?? states)];
    const beside = wanted.filter(Boolean).slice(0, 2);
    return [beside, [model, grid, source, gauges, states].filter((panel) => panel && !beside.includes(panel))];
  }

  arrange(heading) {
    const { run, scheduler } = this;
    const [beside, below] = this.panels();
    const timeline = html("section", {}, this.timeline.element);
    const timelineFits = run.virtual && !this.isSimulation && run.lanes.length <= MOST_LANES_ON_THE_FIRST_SCREEN;
    const network = section(run.model ? "Its processes" : "The network", { id: "network" }, this.network.parts);
    const first = html(
      "div",
      { class: "screen" },
      html("header", {}, ...heading, scheduler && this.modes()),
      run.check?.size && html("p", { id: "size" }, run.check.size),
      this.player.element,
      scheduler?.controls,
      html(
        "div",
        { class: run.network.width > WIDE * run.network.height && this.isSimulation ? "stage stacked" : "stage" },
        network,
        html("div", { class: "side" }, scheduler?.panel, beside),
      ),
      this.selection,
      timelineFits && timeline,
    );
    const rest = html(
      "div",
      {},
      run.deadlock && deadlockSection(run.deadlock),
      run.check?.noGraph && note(`This page cannot let you be the scheduler, because ${run.check.noGraph}.`),
      html("p", { id: "window", class: "note" }, run.window),
      this.player.help,
      html("div", { class: "columns" }, section("The steps that led here", { class: "wide" }, this.earlier), below),
      !timelineFits && timeline,
    );
    this.ofTheRun.push(this.player.element, rest);
    return html("div", {}, first, rest);
  }

  modes() {
    const button = (id, text, byHand) => html("button", { id, onclick: () => this.setMode(byHand) }, text);
    this.modeButtons = [button("watch", "Watch a schedule", false), button("schedule", "Be the scheduler", true)];
    return html("div", { class: "modes" }, this.modeButtons);
  }

  setMode(byHand) {
    for (const [at, button] of this.modeButtons.entries()) {
      button.setAttribute("aria-pressed", at === Number(byHand));
    }
    for (const part of this.ofTheRun) {
      part.hidden = byHand;
    }
    this.scheduler.controls.hidden = !byHand;
    this.scheduler.panel.hidden = !byHand;
    this.player.pause();
    if (byHand) {
      this.scheduler.show();
    } else {
      this.player.go(this.player.index);
    }
  }

  /** Call once it is on the page. An address that ends in #120 opens on that step, and #schedule on the scheduler. */
  open() {
    const { run } = this;
    const asked = Number(location.hash.slice(1));
    const firstLine = run.steps.find((step) => step.line)?.line;
    if (firstLine) {
      this.source.bring(firstLine.slice(1));
    }
    this.player.go(
      asked > 0 ? asked - run.firstStep : run.deadlock || run.failed || run.check?.loopLength ? Infinity : 0,
    );
    if (!run.deadlock) {
      this.timeline.zoom(Math.min(1, (40 * Object.keys(run.processes).length) / run.steps.length));
    }
    if (this.scheduler) {
      this.setMode(location.hash === "#schedule");
    }
  }

  select(id) {
    const edge = this.run.edges[id];
    this.network.select(id);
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
    const { run } = this;
    const deadlock = atTheEnd ? run.deadlock : undefined;
    const lastLines = new Map(deadlock?.sources.map((source) => [source.process, source.line]));
    const processes = new Map(
      [...state.processes].map(([id, now]) => {
        const { name, actor } = run.processes[id];
        return [id, { ...now, name, box: actor, line: lastLines.get(name) ?? state.lines.get(id) }];
      }),
    );
    const loop = atTheEnd ? (run.check?.loop ?? []) : [];
    this.network.show({
      processes: [...processes.values()],
      acting: (step.running ?? [step.process]).map((process) => run.processes[process].actor),
      deadlock,
      clocks: [...state.clocks].map(([edge, clock]) => [run.edges[edge].arrow, clock]),
      message: step.message && { arrow: run.edges[step.edge].arrow, kind: step.message },
      loop: run.network.edges
        .filter((edge) => loop.some((words) => `${words} (`.includes(` ${edge.name} (`)))
        .map((edge) => edge.id),
    });
    this.source?.show([...processes.values()], processes.get(step.line?.[0] ?? step.process));
  }

  /** The graph of states knows processes and channels by name. A numbered branch is drawn in its parent's box. */
  showChosen(named, move, deadlocked) {
    const boxes = new Map(this.run.network.nodes.map((node) => [node.name, node.id]));
    const processes = named.map((process) => ({
      ...process,
      box: boxes.get(process.name) ?? boxes.get(process.name.replace(/(\/\d+)+$/, "")),
    }));
    const stuck = processes.filter((process) => deadlocked && !process.ended);
    const movers = (move?.processes ?? []).map((process) => processes[process]);
    const [arrow] = movers.length === 2 ? this.network.arrowsNamed([move.on]) : [];
    this.network.show({
      processes,
      acting: movers.map((process) => process.box),
      deadlock: {
        stuck: stuck.map((process) => process.box),
        cycle: [],
        edges: this.network.arrowsNamed(stuck.flatMap((process) => process.on)).map((edge) => edge.id),
      },
      message: arrow && { arrow: arrow.id, kind: "job" },
    });
    this.source?.show(processes, movers[0]);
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
