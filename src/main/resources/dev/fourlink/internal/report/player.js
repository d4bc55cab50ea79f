// Moves through a run's steps, by mouse and keyboard.
import { count, duration, html, note } from "./dom.js";

const SPEEDS = [1, 2, 5, 20, 100];

export class Player {
  /** The listener is told the index of each step that becomes the present one. */
  constructor(run, listener) {
    this.run = run;
    this.listener = listener;
    this.index = 0;
    this.timer = null;
    const button = (id, text, onclick) => html("button", { id, onclick }, text);
    this.play = button("play", "Play", () => this.toggle());
    this.speed = html(
      "select",
      { "aria-label": "Speed" },
      SPEEDS.map((speed) => html("option", { value: speed }, `${speed} a second`)),
    );
    this.speed.value = 2;
    this.slider = html("input", {
      id: "scrub",
      type: "range",
      min: 0,
      max: run.steps.length - 1,
      "aria-label": "Step",
    });
    this.slider.addEventListener("input", () => this.go(Number(this.slider.value)));
    this.place = html("span", { id: "place" });
    this.words = html("p", { id: "words", class: "words", "aria-live": "polite" });
    this.element = html(
      "div",
      { class: "player" },
      html(
        "div",
        { class: "controls" },
        button("first", "First", () => this.go(0)),
        button("back", "Back", () => this.go(this.index - 1)),
        this.play,
        button("next", "Next", () => this.go(this.index + 1)),
        button("last", "Last", () => this.go(Infinity)),
        this.speed,
        this.slider,
        this.place,
      ),
      this.words,
    );
    this.help = note(
      "Space plays and pauses. The arrow keys step, by ten with Shift, and Home and End go to the ends. ",
      "Select a channel to see its route. Click or drag on the timeline to move to a time. ",
      "The + and − keys zoom it, as does the wheel with Ctrl, and the wheel with Shift moves it along.",
    );
    document.addEventListener("keydown", (event) => this.press(event));
  }

  go(index) {
    this.index = Math.max(0, Math.min(index, this.run.steps.length - 1));
    const step = this.run.steps[this.index];
    this.slider.value = this.index;
    const when = this.run.timed ? `, at ${duration(step.time, 1000)}` : "";
    this.place.textContent = `Step ${count(this.run.firstStep + this.index)} of ${count(this.run.totalSteps)}${when}`;
    this.words.textContent = step.words;
    this.listener(this.index);
  }

  goToTime(time) {
    this.go(this.run.steps.findLastIndex((step) => step.time <= time));
  }

  pause() {
    if (this.timer !== null) {
      this.toggle();
    }
  }

  toggle() {
    const playing = this.timer !== null;
    clearTimeout(this.timer);
    this.timer = null;
    this.play.textContent = playing ? "Play" : "Pause";
    if (!playing) {
      this.tick(this.index === this.run.steps.length - 1 ? 0 : this.index + 1);
    }
  }

  tick(index) {
    this.go(index);
    const last = this.index === this.run.steps.length - 1;
    this.timer = setTimeout(
      () => (last ? this.toggle() : this.tick(this.index + 1)),
      last ? 0 : 1000 / this.speed.value,
    );
  }

  press(event) {
    const stride = event.shiftKey ? 10 : 1;
    const action = {
      " ": () => this.toggle(),
      ArrowLeft: () => this.go(this.index - stride),
      ArrowRight: () => this.go(this.index + stride),
      Home: () => this.go(0),
      End: () => this.go(Infinity),
    }[event.key];
    const pressesAButton = event.key === " " && event.target.closest(".modes");
    if (
      action &&
      !this.element.hidden &&
      !pressesAButton &&
      !event.altKey &&
      !event.ctrlKey &&
      !event.metaKey &&
      event.target.tagName !== "SELECT"
    ) {
      event.preventDefault();
      action();
    }
  }
}
