// Fitting text into a width, as a Painter would write it.

/** `text`, cut short with an ellipsis if it is wider than `room`. */
export function fitted(painter, text, room, size, bold = false) {
  if (painter.widthOf(text, size, bold) <= room) return text;
  const kept = Array.from(text).slice(0, Math.ceil(room));
  while (kept.length > 1 && painter.widthOf(`${kept.join("")}…`, size, bold) > room) kept.pop();
  return `${kept.join("")}…`;
}

/** `text` as at most `most` lines, broken between words. */
export function wrapped(painter, text, room, size, { most = Infinity, bold = false } = {}) {
  const lines = [];
  for (const word of text.split(" ").filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    const joins = lines.length === most || (lines.length > 0 && painter.widthOf(longer, size, bold) <= room);
    if (joins) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines.map((line) => fitted(painter, line, room, size, bold));
}
