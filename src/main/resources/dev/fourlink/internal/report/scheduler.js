// Lets the reader be the scheduler, by walking through the network's graph of states.
import { count, html, note, section } from "./dom.js";

const EXIT = -1;

export class Scheduler {
  /** The listener is given the processes as they stand, the move that led there, and whether they are deadlocked. */
  constructor(graph, listener) {
    this.graph = graph;
    this.listener = listener;
    this.path = [];
    const button = (id, text, onclick) => html("button", { id, onclick }, text);
    this.back = button("undo", "Undo", () => this.undo());
    this.place = html("span", { id: "made" });
    this.words = html("p", { id: "outcome", class: "words", "aria-live": "polite" });
    this.moves = html("ol", { id: "moves", class: "frame moves" });
    this.controls = html(
      "div",
      { class: "player" },
      html(
        "div",
        { class: "controls" },
        this.back,
        button("restart", "Start again", () => this.undo(Infinity)),
        button("hint", "Hint", () => this.hint()),
        this.place,
        note("Keys: 1 to 9 make a move, U or Backspace undoes one, and H gives a hint."),
      ),
      this.words,
    );
    this.panel = section("The moves that are possible now", { id: "choices" }, this.moves);
    document.addEventListener("keydown", (event) => this.press(event));
  }

  get state() {
    return this.path.at(-1)?.target ?? 0;
  }

  placesIn(state) {
    return state === EXIT ? [] : this.graph.standing[state].map((place) => this.graph.places[place]);
  }

  /** The run is over once only daemons are left, whatever they could still do. */
  choicesIn(state) {
    const next = this.placesIn(state).some((place) => !place.daemon) ? this.graph.next[state] : [];
    return next.flatMap((move, at) => (at % 2 === 0 ? [{ move: this.graph.moves[move], target: next[at + 1] }] : []));
  }

  isDeadlock(state) {
    return this.placesIn(state).some((place) => !place.daemon) && this.graph.next[state].length === 0;
  }

  make(choice) {
    this.path.push(choice);
    this.show();
  }

  undo(moves = 1) {
    this.path.length = Math.max(0, this.path.length - moves);
    this.show();
  }

  show() {
    const { state } = this;
    const hadFocus = this.moves.contains(document.activeElement);
    const choices = this.choicesIn(state);
    const last = this.path.at(-1)?.move;
    const deadlocked = this.isDeadlock(state);
    this.moves.replaceChildren(
      ...choices.map((choice) =>
        html("li", {}, html("button", { onclick: () => this.make(choice) }, choice.move.words)),
      ),
    );
    this.back.disabled = !last;
    this.place.textContent = `${count(this.path.length)} ${this.path.length === 1 ? "move" : "moves"} made`;
    this.words.classList.toggle("alarm", deadlocked);
    this.words.textContent = deadlocked
      ? "Deadlock! No move is possible, and some processes have not ended."
      : choices.length === 0
        ? "The network has finished, with no deadlock."
        : last
          ? `${last.words}.`
          : `You are the scheduler. Choose what happens next, among ${count(this.graph.next.length)} states in all.`;
    if (hadFocus) {
      (this.moves.querySelector("button") ?? this.back).focus();
    }
    const standing = new Map(this.placesIn(state).map((place) => [place.process, place]));
    const processes = this.graph.processes.map((name, at) => ({ name, ...(standing.get(at) ?? { ended: true }) }));
    this.listener(processes, last, deadlocked);
  }

  /** Searches breadth first, so the hint is the first move of a shortest way. */
  hint() {
    const ways = new Map([[this.state, { length: 0 }]]);
    for (const [state, way] of ways) {
      if (this.isDeadlock(state)) {
        if (way.length > 0) {
          this.words.textContent = `A deadlock is ${way.length} ${way.length === 1 ? "move" : "moves"} away. Try move ${way.first + 1}.`;
          this.moves.querySelectorAll("button")[way.first].focus();
        }
        return;
      }
      for (const [at, { target }] of this.choicesIn(state).entries()) {
        if (!ways.has(target)) {
          ways.set(target, { length: way.length + 1, first: way.first ?? at });
        }
      }
    }
    this.words.textContent = "No order of moves from here leaves the whole network stuck.";
  }

  press(event) {
    if (this.controls.hidden || event.altKey || event.ctrlKey || event.metaKey || event.target.tagName === "SELECT") {
      return;
    }
    const choice = /^[1-9]$/.test(event.key) && this.choicesIn(this.state)[event.key - 1];
    const action = choice
      ? () => this.make(choice)
      : { u: () => this.undo(), backspace: () => this.undo(), h: () => this.hint() }[event.key.toLowerCase()];
    if (action) {
      event.preventDefault();
      action();
    }
  }
}
