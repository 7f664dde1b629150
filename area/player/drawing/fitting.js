// Fitting text into a width, as a Painter would write it.

/** `text`, cut short with an ellipsis if it is wider than `room`. */
export function fitted(painter, text, room, size, bold = false) {
  if (painter.widthOf(text, size, bold) <= room) return text;
  const kept = Array.from(text).slice(0, Math.ceil(room));
  while (kept.length > 1 && painter.widthOf(`${kept.join("")}…`, size, bold) > room) kept.pop();
  return `${kept.join("")}…`;
}

/** An objective's name, cut so that it keeps a number at its end, and the marks of a maximised or shifted axis. */
export function fittedName(painter, name, room, size, bold = false) {
  if (painter.widthOf(name, size, bold) <= room) return name;
  const [end] = name.match(/\d{0,3}( \(max[^)]*\))?( [−+] [\d.e−]+)?$/);
  const start = name.slice(0, name.length - end.length);
  return fitted(painter, start, room - painter.widthOf(end, size, bold), size, bold) + end;
}

/** `word` in pieces that are no wider than `room`, broken after an underscore or the like where it has one. */
function pieces(painter, word, room, size, bold) {
  const fits = (text) => painter.widthOf(text, size, bold) <= room;
  const parts = (word.match(/[^_…/-]+.?|./gu) ?? []).flatMap((part) => (fits(part) ? [part] : [...part]));
  const lines = [];
  for (const part of parts) {
    if (lines.length && fits(lines.at(-1) + part)) lines[lines.length - 1] += part;
    else lines.push(part);
  }
  return lines;
}

/** `text` as at most `most` lines, broken between words, and within those that are wider than a line. */
export function wrapped(painter, text, room, size, { most = Infinity, bold = false } = {}) {
  const lines = [];
  for (const word of text.split(" ").filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length && painter.widthOf(longer, size, bold) <= room) lines[lines.length - 1] = longer;
    else lines.push(...pieces(painter, word, room, size, bold));
  }
  if (lines.length <= most) return lines;
  return [...lines.slice(0, most - 1), fitted(painter, `${lines[most - 1]}…`, room, size, bold)];
}
