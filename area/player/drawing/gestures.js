// Pointer and wheel input on a picture. Plotly's own dragging stalls while traces are updated.

import { magnification } from "../dom.js";

const CLICK_SLOP = 4; // pixels

/**
 * Calls `handlers`: hover(position or null), click(position), and if given drag(right, down, withModifier) and
 * zoom(factor, position). If grab(position) returns a function where a drag starts, that gets its positions instead.
 * Positions are [x, y] within `node`.
 */
export function followPointer(node, { hover, click, drag = null, grab = null, zoom = null }) {
  const pressed = new Map();
  let travelled = 0;
  let grabbed = null;
  const positionOf = (event) => {
    const { left, top } = node.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top].map((offset) => offset / magnification(node));
  };
  const gap = () => {
    const [first, second] = pressed.values();
    return Math.hypot(first[0] - second[0], first[1] - second[1]);
  };

  node.addEventListener("pointerdown", (event) => {
    node.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, positionOf(event));
    travelled = pressed.size > 1 ? Infinity : 0;
    grabbed = event.shiftKey || event.button || pressed.size > 1 ? null : grab?.(positionOf(event));
  });
  node.addEventListener("pointermove", (event) => {
    const [position, last] = [positionOf(event), pressed.get(event.pointerId)];
    if (!last) return hover(position);
    const [right, down] = [position[0] - last[0], position[1] - last[1]];
    const pinching = pressed.size === 2;
    const gapBefore = pinching && gap();
    pressed.set(event.pointerId, position);
    travelled += Math.hypot(right, down);
    if (pinching && gapBefore) zoom?.(gap() / gapBefore, position);
    else if (travelled > CLICK_SLOP && grabbed) grabbed(position);
    else if (travelled > CLICK_SLOP) drag?.(right, down, event.shiftKey || event.ctrlKey || event.buttons > 1);
  });
  node.addEventListener("pointerup", (event) => {
    if (pressed.delete(event.pointerId) && travelled <= CLICK_SLOP) click(positionOf(event));
  });
  node.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
  node.addEventListener("pointerleave", () => hover(null));
  if (!zoom) return;
  node.addEventListener("contextmenu", (event) => event.preventDefault());
  const onWheel = (event) => {
    event.preventDefault();
    zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.0015)), positionOf(event));
  };
  node.addEventListener("wheel", onWheel, { passive: false });
}

/** The {layer, index} of the point or line nearest to `position`, if one is within reach. Earlier layers win ties. */
export function pickNearest(layers, toScreen, [x, y], reach = 12) {
  let found = null;
  const offer = (layer, index, distance) => {
    if (distance < reach - (found && found.layer !== layer ? 0.5 : 0)) [found, reach] = [{ layer, index }, distance];
  };
  for (const layer of layers) {
    (layer.points ?? layer.paths).forEach((shape, index) => {
      const corners = (layer.points ? [shape, shape] : shape).map(toScreen);
      for (let k = 1; k < corners.length; k++) {
        const [[ax, ay], [bx, by]] = [corners[k - 1], corners[k]];
        const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1);
        const share = Math.min(Math.max(along, 0), 1);
        offer(layer, index, Math.hypot(ax + share * (bx - ax) - x, ay + share * (by - ay) - y));
      }
    });
  }
  return found;
}
