// One generation as a CSV table, with every digit.

/** Text that a spreadsheet would take for a formula gets an apostrophe, as in files/writing.py. */
function csvCell(value) {
  if (typeof value !== "string") return String(value);
  const text = /^[=+\-@\t\r]/.test(value) ? `'${value}` : value;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * The set in which the `scored` rows are marked. AREA+ draws its front from a larger store, so it can need a set of
 * its own.
 * @param {Sent.Frame} frame
 * @param {Set<number>} scored
 */
function setHolding(frame, scored) {
  const holdsAll = (set) => new Set(frame[set].filter((row) => scored.has(row))).size === scored.size;
  return ["archive", "population"].find(holdsAll) ?? "front";
}

/**
 * `scored` is 1 in the rows that the generation's IGD and HV are computed from: the feasible part of its front.
 * @param {Sent.Problem} problem
 * @param {Run} run
 * @param {Sent.Frame} frame
 */
export function generationCsv(problem, run, frame) {
  const { X, violation } = run.solutions;
  const constrained = violation.some((value) => value > 0);
  const unmarked = new Set(frame.front.filter((row) => violation[row] === 0));
  const scoredSet = setHolding(frame, unmarked);
  const aimNames = frame.phase ? [...problem.objectives.map((name) => `target_${name}`), "mating_probability"] : [];
  const rows = [
    ["set", ...problem.objectives, ...problem.variables, ...(constrained ? ["violation"] : []), ...aimNames, "scored"],
  ];
  for (const set of new Set(["population", "archive", "offspring", scoredSet])) {
    frame[set].forEach((row, member) => {
      const aims = frame.phase && set === "population";
      const aim = aims
        ? [...frame.aims.references.row(member), frame.matingProbability[member]]
        : aimNames.map(() => "");
      // A population can hold a solution twice, and it is marked once.
      const scored = Number(set === scoredSet && unmarked.delete(row));
      rows.push([set, ...run.objectives(row), ...X.row(row), ...(constrained ? [violation[row]] : []), ...aim, scored]);
    });
  }
  // The table travels without the page that says so.
  const stopped = run.ending?.stopped;
  if (stopped) for (const [k, row] of rows.entries()) row.push(k === 0 ? "stopped" : `Stopped ${stopped}.`);
  const text = rows.map((row) => `${row.map(csvCell).join(",")}\n`).join("");
  // Without a byte-order mark, Excel would misread a name such as Größe.
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}
