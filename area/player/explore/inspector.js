// The facts about one solution; until one is chosen, the findings and a few words on the picture.

import { element, iconButton } from "../dom.js";
import { formatNumber } from "../numbers.js";

const GUIDES = {
  area:
    "Each member of the population chases its own reference point on the plane: its target. " +
    "Fixed targets (R0) take turns with targets that move to where the archive has found the front (R1).",
  rays: "Each reference is a direction from the ideal point, in which the algorithm wants a solution.",
  added: " Blue ones were there from the start, and orange ones were added.",
  faint: " A faint one has no member.",
  other: "The population should reach the Pareto front, and spread over it. Green marks the best trade-offs so far.",
  parallel: " In parallel coordinates, each solution is a line.",
};

export class Inspector {
  node = element("section", { class: "ap-inspector", "aria-label": "Solution" });

  /** @param {ExploreView} view */
  constructor(view) {
    this.view = view;
    const { findings, ancestry } = view;
    this.closeButton = iconButton("close", "Stop following this solution", () => view.point({ pinned: null }));
    this.heading = element("h2");
    this.facts = element("dl");
    this.guide = element("p");
    const hint = element("p", {}, "Point at a solution to read it. Click or tap to follow it.");
    this.overview = element("div", {}, findings.list, findings.line, this.guide, hint);
    const header = element("header", {}, this.heading, this.closeButton);
    this.node.append(header, ancestry.actions, ancestry.sentence, this.facts, this.overview);
  }

  show() {
    const { problem, run, frame, chosen, pinned, hovered, ancestry, curveSwitch } = this.view;
    const many = problem.objectives.length > 3 ? GUIDES.parallel : "";
    const added = run.hasSwaps && !run.hasPlane ? GUIDES.added : "";
    const faint = run.hasUnused ? GUIDES.faint : "";
    const guide = GUIDES[run.hasPlane ? "area" : run.hasReferences ? "rays" : "other"] + added + faint + many;
    const { history } = curveSwitch;
    this.guide.replaceChildren(...(history ? [element("b", {}, `${history.name}. `), history.help] : [guide]));
    this.overview.hidden = Boolean(chosen);
    this.closeButton.hidden = !pinned;
    this.heading.textContent = chosen ? titleOf(frame, chosen) : "What you see";
    const isFollowed = pinned && chosen && (!hovered || chosen.row === (pinned.row ?? frame.population[pinned.member]));
    ancestry.show(isFollowed ? chosen.row : undefined);
    const facts = chosen ? factsOf(problem, run, frame, chosen).toSpliced(1, 0, ...ancestry.facts(chosen.row)) : [];
    this.facts.replaceChildren(
      ...facts.flatMap(([name, value]) => [element("dt", {}, name), element("dd", {}, ...value)]),
    );
  }
}

/** @param {Sent.Frame} frame */
function titleOf(frame, { row, member }) {
  const archived = frame.archive.includes(row);
  if (member !== undefined) return `Member ${member + 1}${archived && frame.hasArchive ? ", also in the archive" : ""}`;
  if (archived) return frame.hasArchive ? "Archive member" : "Nondominated solution";
  return frame.offspring.includes(row) ? "Child of this generation" : "Not in this generation";
}

/**
 * @param {Sent.Problem} problem
 * @param {Run} run
 * @param {Sent.Frame} frame
 */
function factsOf(problem, run, frame, { row, member }) {
  const named = (names, values) =>
    values.flatMap((value, k) => [element("span", {}, element("i", {}, names[k]), ` ${formatNumber(value)}`), " "]);
  const violation = run.solutions.violation[row];
  const isMember = member !== undefined;
  const target = isMember && frame.phase && frame.aims.references.row(member);
  const ray = isMember && frame.aims?.targets?.[member] >= 0 && frame.aims.references.row(frame.aims.targets[member]);
  const neighbours = isMember && frame.neighbours?.row(member).slice(1);
  const rounded = (value) => formatNumber(Number(value.toFixed(3)));
  return [
    ["Objectives", named(problem.objectives, run.objectives(row))],
    violation > 0 && ["Infeasible", [`violation ${formatNumber(violation)}`]],
    target && ["Target", [`(${target.map(rounded).join(", ")}) in ${frame.phase}`]],
    ray && ["Direction", [`(${ray.map(rounded).join(", ")})`]],
    target && ["Mating", [`with a neighbour: probability ${frame.matingProbability[member].toFixed(2)}`]],
    neighbours && ["Neighbours", [neighbours.map((other) => other + 1).join(", ")]],
    !run.lacksRest && ["Variables", named(problem.variables, run.solutions.X.row(row))],
  ].filter(Boolean);
}
