// A lane for each processor and wire; or, off the grid, for each process.
// It is a canvas, as there may be tens of thousands of spans.
import { duration, html } from "./dom.js";

const LANE = 22;
const AXIS = 24;
const LABELS = 170;
const TICK_SPACE = 110;

/** Each activity has a height as well as a colour. */
const LOOKS = {
  work: ["#0b5cad", 1],
  protocol: ["#7fb3e8", 0.7],
  kernel: ["#15191e", 0.45],
  forwarding: ["#b34700", 0.25],
  link: ["#2a7f62", 0.7],
  running: ["#0b5cad", 0.8],
};

export class Timeline {
  /** A span is [lane, start, end, activity, process]. The listener is told each time that the user points at. */
  constructor(run, listener) {
    this.run = run;
    this.whole = [run.steps[0].time, Math.max(run.steps.at(-1).time, run.steps[0].time + 1)];
    [this.from, this.to] = this.whole;
    this.now = this.from;
    this.canvas = html("canvas", { class: "timeline", role: "img", "aria-label": "Timeline" });
    this.range = html("span", { id: "range" });
    this.canvas.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    for (const name of ["pointerdown", "pointermove"]) {
      this.canvas.addEventListener(name, (event) => event.buttons === 1 && listener(this.timeAt(event.offsetX)));
    }
    const button = (text, onclick) => html("button", { onclick }, text);
    const activities = [...new Set(run.spans.map((span) => span[3]))];
    const key = activities.map((name) =>
      html("span", { style: `border-left:1em solid ${LOOKS[name][0]};padding:0 .8em 0 .3em` }, name),
    );
    this.element = html(
      "div",
      {},
      html(
        "div",
        { class: "controls" },
        html("h2", {}, "Timeline"),
        button("Zoom in", () => this.zoom(0.4)),
        button("Zoom out", () => this.zoom(2.5)),
        button("All", () => this.zoom(1e18)),
        key,
        this.range,
      ),
      html("div", { class: "frame" }, this.canvas),
    );
    new ResizeObserver(() => this.draw()).observe(this.element);
  }

  moveTo(time) {
    this.now = time;
    if (time < this.from || time > this.to) {
      this.frame(time - (this.to - this.from) / 4, this.to - this.from);
    }
    this.draw();
  }

  zoom(factor, around = this.now) {
    const length = Math.max(4, Math.min((this.to - this.from) * factor, this.whole[1] - this.whole[0]));
    this.frame(around - ((around - this.from) * length) / (this.to - this.from), length);
    this.draw();
  }

  frame(from, length) {
    this.from = Math.max(this.whole[0], Math.min(from, this.whole[1] - length));
    this.to = this.from + length;
  }

  wheel(event) {
    if (event.ctrlKey) {
      this.zoom(event.deltaY > 0 ? 1.3 : 1 / 1.3, this.timeAt(event.offsetX));
    } else if (event.shiftKey) {
      this.frame(this.from + (Math.sign(event.deltaY + event.deltaX) * (this.to - this.from)) / 8, this.to - this.from);
      this.draw();
    } else {
      return;
    }
    event.preventDefault();
  }

  timeAt(x) {
    return this.from + ((x - LABELS) / (this.canvas.clientWidth - LABELS)) * (this.to - this.from);
  }

  label(time) {
    return this.run.timed ? duration(time, (this.to - this.from) / 100) : `step ${Math.round(time) + 1}`;
  }

  /** Each is a multiple of 1, 2 or 5 times a power of ten. Steps count from 1, and their times from 0. */
  ticks(width) {
    const least = Math.max(1, ((this.to - this.from) * TICK_SPACE) / Math.max(width, TICK_SPACE));
    const power = 10 ** Math.floor(Math.log10(least));
    const gap = power * [1, 2, 5, 10].find((factor) => factor * power >= least);
    const shift = this.run.timed ? 0 : 1;
    const ticks = [];
    for (let mark = Math.ceil((this.from + shift) / gap) * gap; mark - shift <= this.to - least / 2; mark += gap) {
      ticks.push([mark - shift, this.run.timed ? (mark === 0 ? "0" : duration(mark, gap)) : `step ${mark}`]);
    }
    return ticks;
  }

  draw() {
    const [width, height] = [this.canvas.clientWidth, AXIS + LANE * this.run.lanes.length];
    [this.canvas.width, this.canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
    this.canvas.style.height = `${height}px`;
    const pen = this.canvas.getContext("2d");
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.font = "14px system-ui, sans-serif";
    const x = (time) => LABELS + ((Math.max(time, this.from) - this.from) / (this.to - this.from)) * (width - LABELS);
    for (const [lane, name] of this.run.lanes.entries()) {
      pen.fillStyle = lane % 2 ? "#fff" : "#eef1f4";
      pen.fillRect(0, AXIS + lane * LANE, width, LANE);
      pen.fillStyle = "#15191e";
      pen.fillText(name, 4, AXIS + lane * LANE + 16, LABELS - 8);
    }
    for (const span of this.run.spans) {
      if (span[2] >= this.from && span[1] <= this.to) {
        this.drawSpan(pen, span, x(span[1]), x(span[2]));
      }
    }
    pen.fillStyle = "#15191e";
    const ticks = this.ticks(width - LABELS);
    for (const [time, text] of ticks) {
      pen.fillRect(x(time), 4, 1, AXIS - 4);
      pen.fillText(text, x(time) + 4, 16);
    }
    this.canvas.setAttribute("aria-label", `Timeline, marked at ${ticks.map((tick) => tick[1]).join(", ")}`);
    pen.fillStyle = "#c1121f";
    pen.fillRect(x(this.now) - 1, AXIS - 6, 3, height);
    this.range.textContent = `${this.label(this.from)} to ${this.label(this.to)}`;
  }

  drawSpan(pen, [lane, , , activity, process], left, right) {
    const [colour, part] = LOOKS[activity];
    const top = AXIS + lane * LANE;
    const height = part * (LANE - 4);
    pen.fillStyle = colour;
    pen.fillRect(left, top + (LANE - height) / 2, Math.max(0.4, right - left - 0.5), height);
    if (process && part > 0.5 && right - left > 24 && pen.measureText(process).width < right - left - 6) {
      pen.fillStyle = activity === "protocol" ? "#15191e" : "#fff";
      pen.fillText(process, left + 3, top + 16);
    }
  }
}
