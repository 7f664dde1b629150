// The facts about one solution.

import { element, iconButton } from "../dom.js";
import { formatNumber } from "../numbers.js";

export class Inspector {
  node = element("section", { class: "ap-inspector", "aria-label": "Solution" });

  constructor(onUnpin) {
    this.closeButton = iconButton("close", "Stop following this solution", onUnpin);
    this.heading = element("h2");
    this.facts = element("dl");
    this.hint = element(
      "p",
      {},
      "Point at a solution to read its objectives, variables and target. Click to follow it.",
    );
    this.node.append(element("header", {}, this.heading, this.closeButton), this.facts, this.hint);
  }

  /** `chosen` is {row, member}, or null. */
  show(problem, run, frame, chosen, pinned) {
    this.hint.hidden = Boolean(chosen);
    this.closeButton.hidden = !pinned;
    this.heading.textContent = chosen ? titleOf(frame, chosen) : "Solution";
    const facts = chosen ? factsOf(problem, run, frame, chosen) : [];
    this.facts.replaceChildren(
      ...facts.flatMap(([name, value]) => [element("dt", {}, name), element("dd", {}, ...value)]),
    );
  }
}

function titleOf(frame, { row, member }) {
  const archived = frame.archive.includes(row);
  if (member !== undefined) return `Member ${member + 1}${archived && frame.phase ? ", also in the archive" : ""}`;
  if (archived) return "Archive member";
  return frame.offspring.includes(row) ? "Child of this generation" : "Not in this generation";
}

function factsOf(problem, run, frame, { row, member }) {
  const named = (names, values) =>
    values.flatMap((value, k) => [element("span", {}, element("i", {}, names[k]), ` ${formatNumber(value)}`), " "]);
  const violation = run.solutions.violation[row];
  const aims = member !== undefined && frame.phase;
  return [
    ["Objectives", named(problem.objectives, run.objectives(row))],
    violation > 0 && ["Infeasible", [`violation ${formatNumber(violation)}`]],
    aims && [
      "Target",
      [
        `(${frame.references
          .row(member)
          .map((value) => formatNumber(Number(value.toFixed(3))))
          .join(", ")}) in ${frame.phase}`,
      ],
    ],
    aims && ["Mating", [`with a neighbour: probability ${frame.matingProbability[member].toFixed(2)}`]],
    member !== undefined &&
      frame.neighbours && [
        "Neighbours",
        [
          frame.neighbours
            .row(member)
            .slice(1)
            .map((other) => other + 1)
            .join(", "),
        ],
      ],
    ["Variables", named(problem.variables, run.solutions.X.row(row))],
  ].filter(Boolean);
}
