// Makes elements. Text goes in only as text nodes, so no name can become markup.

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) {
      element.addEventListener(name.slice(2), value);
    } else {
      element.setAttribute(name, value);
    }
  }
  for (const child of children.flat()) {
    element.append(child ?? "");
  }
  return element;
}

export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function section(title, attributes, ...children) {
  return html("section", attributes, html("h2", {}, title), ...children);
}

export function note(...text) {
  return html("p", { class: "note" }, ...text);
}

export function count(number) {
  return number.toLocaleString("en");
}

export function percent(fraction) {
  return `${Math.round(100 * fraction)}%`;
}

/** With a resolution, it has enough digits to tell apart two times that far apart. */
export function duration(nanos, resolution = nanos / 1000) {
  const [unit, size] = nanos >= 1e9 ? ["s", 1e9] : nanos >= 1e6 ? ["ms", 1e6] : ["µs", 1e3];
  const digits = Math.min(9, Math.max(0, Math.ceil(Math.log10(size / Math.max(1, resolution)))));
  return `${(nanos / size).toFixed(digits)} ${unit}`;
}
