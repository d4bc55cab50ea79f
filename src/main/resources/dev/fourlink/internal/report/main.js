// Builds the page from the data that it holds.
import { drawChart, sweepSection } from "./charts.js";
import { html, section } from "./dom.js";
import { RunView } from "./run.js";

const page = JSON.parse(document.getElementById("data").textContent);
const heading = [html("h1", {}, page.title), html("p", {}, page.lead)];
const runComesFirst = page.run && !page.chartsFirst;
const view = page.run && new RunView(page.run, runComesFirst ? heading : []);
document.title = page.title;
document.body.append(
  html(
    "main",
    {},
    runComesFirst ? view.element : heading,
    page.sweep && sweepSection(page.sweep),
    html("div", { class: "columns" }, page.charts.map(drawChart)),
    page.chartsFirst ? view?.element : null,
    page.text ? section("The figures", {}, html("pre", { id: "figures" }, page.text)) : null,
  ),
);
view?.open();
