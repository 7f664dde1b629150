// Building elements. Strings only ever become text nodes, so users' text stays text.

const ICON_PATHS = {
  play: "M7 4.5v15l13-7.5z",
  pause: "M6 5h4.5v14H6zM13.5 5H18v14h-4.5z",
  back: "M6 6h2.5v12H6zM19 6v12l-9.5-6z",
  forward: "M15.5 6H18v12h-2.5zM5 6v12l9.5-6z",
  update: "M2 7v10l7.5-5zM16.5 6l6 6-6 6-6-6z",
  download: "M11 4h2v8.2l3.1-3.1 1.4 1.4L12 16l-5.5-5.5 1.4-1.4 3.1 3.1zM5 18h14v2H5z",
  home: "M12 4l9 8h-2.5v8H14v-5.5h-4V20H5.5v-8H3z",
  zoomIn: "M11 5h2v6h6v2h-6v6h-2v-6H5v-2h6z",
  zoomOut: "M5 11h14v2H5z",
  inside: "M10 3a7 7 0 1 0 4.2 12.6l5.4 5.4 1.4-1.4-5.4-5.4A7 7 0 0 0 10 3zm0 2a5 5 0 1 1 0 10 5 5 0 0 1 0-10z",
  present: "M4 4h6v2H6v4H4zM14 4h6v6h-2V6h-4zM4 14h2v4h4v2H4zM18 14h2v6h-6v-2h4z",
  branch: "M2 15h7.2l7.3-7.3L14 5.2h6v6l-2.1-2.1L10 17H2zM14 15h3v2h-3zM19 15h3v2h-3z",
  follow:
    "M3 3h6v2H5v4H3zM15 3h6v6h-2V5h-4zM3 15h2v4h4v2H3zM19 15h2v6h-6v-2h4zM7.5 12.5h3v3h-3zM10.5 7.5h3v3h-3zM13.5 12.5h3v3h-3z",
  up: "M12 5l6.5 6.5-1.4 1.4L13 8.8V19h-2V8.8l-4.1 4.1-1.4-1.4z",
  down: "M12 19l6.5-6.5-1.4-1.4L13 15.2V5h-2v10.2l-4.1-4.1-1.4 1.4z",
  again: "M12 5V2L7 6l5 4V7a5.5 5.5 0 1 1-5.5 5.5h-2A7.5 7.5 0 1 0 12 5z",
  close: "M6.4 5 12 10.6 17.6 5 19 6.4 13.4 12l5.6 5.6-1.4 1.4-5.6-5.6L6.4 19 5 17.6l5.6-5.6L5 6.4z",
};

/**
 * An element. Attributes named `on…` are listeners; null, undefined and false are left out, as are such children.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 */
export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) node.setAttribute(name, value);
  }
  node.append(...children.filter((child) => child !== false && child != null));
  return node;
}

/** By how much presentation mode enlarges `node` on the screen. */
export function magnification(node) {
  return Number(node.closest("[data-magnification]")?.dataset.magnification ?? 1);
}

export function icon(name) {
  const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  const path = svg.appendChild(document.createElementNS(svg.namespaceURI, "path"));
  svg.setAttribute("viewBox", "0 0 24 24");
  svg.setAttribute("aria-hidden", "true");
  path.setAttribute("d", ICON_PATHS[name]);
  return svg;
}

export function iconButton(name, label, onclick, hint = label) {
  return element("button", { type: "button", class: "ap-icon", "aria-label": label, title: hint, onclick }, icon(name));
}

/** Buttons of which one is pressed. `options` are {value, label, hint}. */
export function segmented(label, options, chosen, onChoose) {
  const group = element("div", { class: "ap-segmented", role: "group", "aria-label": label });
  for (const { value, label: text, hint } of options) {
    const attributes = { type: "button", title: hint, "aria-pressed": String(value === chosen) };
    const onclick = (event) => {
      for (const button of group.children) button.setAttribute("aria-pressed", String(button === event.currentTarget));
      onChoose(value);
    };
    group.append(element("button", { ...attributes, onclick }, text));
  }
  return group;
}

/** A drop-down list. `options` are {value, label}. */
export function dropdown(label, options, chosen, onChoose) {
  const items = options.map((option) => element("option", { selected: option.value === chosen && "" }, option.label));
  const onchange = (event) => onChoose(options[event.target.selectedIndex].value);
  return element("select", { "aria-label": label, title: label, onchange }, ...items);
}

/** A click with a modifier key is left to the browser, which opens a tab. */
export function onPlainClick(link, action) {
  link.addEventListener("click", (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    action();
  });
}

export function download(name, blob) {
  const address = URL.createObjectURL(blob);
  element("a", { href: address, download: name.replace(/[^\p{L}\p{N}.+-]+/gu, "-") }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

export const prefersStillness = () => matchMedia("(prefers-reduced-motion: reduce)").matches;
