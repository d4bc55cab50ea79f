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
    element.append(child || child === 0 ? child : "");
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

/** Scrolls a frame, but not the page, if something in it is out of sight. */
export function reveal(frame, element) {
  const seen = frame.getBoundingClientRect();
  const place = element?.getBoundingClientRect() ?? seen;
  const across = place.width < seen.width && (place.left < seen.left || place.right > seen.right);
  if (across || place.top < seen.top || place.bottom > seen.bottom) {
    frame.scrollBy(across ? place.left - seen.left - seen.width / 2 : 0, place.top - seen.top - seen.height / 2);
  }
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
