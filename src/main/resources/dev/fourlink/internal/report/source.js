// The program's source, with the line at which each process stands.
import { html, reveal } from "./dom.js";

const MOST_NAMED = 5;

/** The panel is narrow, so indentation is halved. */
const narrowed = (text) => text.replace(/^ +/, (spaces) => spaces.slice(spaces.length / 2));

export class SourceView {
  /** Each file has a name and its lines. */
  constructor(files) {
    this.rows = files.map((file) =>
      file.lines.map((text, at) =>
        html("div", { class: "line" }, html("span", { class: "number" }, at + 1), html("code", {}, narrowed(text))),
      ),
    );
    this.chooser = html(
      "select",
      { "aria-label": "Source file", onchange: () => this.open(this.chooser.selectedIndex) },
      files.map((file) => html("option", {}, file.name)),
    );
    this.listing = html("div", { class: "frame listing", tabindex: 0, role: "region", "aria-label": "Source" });
    this.marked = [];
    const title = html("h2", {}, files.length > 1 ? this.chooser : files[0].name);
    this.element = html("section", { id: "source" }, title, this.listing);
    this.open(0);
  }

  open(file) {
    if (this.file !== file) {
      this.file = file;
      this.chooser.selectedIndex = file;
      this.listing.replaceChildren(...this.rows[file]);
    }
  }

  /** A process's line is a file's number and a line's. The line of the one that leads is brought into sight. */
  show(processes, leader) {
    for (const row of this.marked) {
      row.className = "line";
      row.querySelector(".who").remove();
    }
    const standing = processes.filter((process) => process.line && !process.ended);
    const byRow = Map.groupBy(standing, ({ line }) => this.rows[line[0]][line[1] - 1]);
    for (const [row, here] of byRow) {
      const names = here.map((process) => process.name);
      if (names.length > MOST_NAMED) {
        names.splice(MOST_NAMED - 1, names.length, `${names.length - MOST_NAMED + 1} more`);
      }
      row.className = here.includes(leader) ? "line stands acts" : "line stands";
      row.append(html("span", { class: "who" }, `↑ ${names.join(", ")}`));
    }
    this.marked = [...byRow.keys()];
    const line = (standing.includes(leader) ? leader : this.seen ? null : standing[0])?.line;
    if (line) {
      this.bring(line);
    }
  }

  bring([file, line]) {
    this.seen = true;
    this.open(file);
    reveal(this.listing, this.rows[file][line - 1]);
  }
}
