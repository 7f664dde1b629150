// The verdict, the table of final scores, and all that must be known to read them.

import { element } from "../dom.js";
import { swatch } from "../drawing/swatch.js";
import { formatCount } from "../numbers.js";
import { contenderLabel } from "./panel.js";
import { columnTexts, percentText } from "./score-text.js";

/** @param {Contender[]} contenders */
const haveRuns = (contenders) => contenders.some(({ runs }) => runs > 1);

export class Scoreboard {
  node = element("aside", { class: "ap-scoreboard", "aria-label": "Scores" });
  progress = element("progress", { value: 0, "aria-label": "Runs and scores done" });

  /** @param {((kind: string) => void) | null} ask Has the page act on a button. A slide has no page, nor links to one. */
  constructor(ask) {
    this.ask = ask;
  }

  /** @param {Sent.Remedy} remedy */
  remedy = ({ kind, text, label }) => {
    const button = this.ask && element("button", { type: "button", onclick: () => this.ask(kind) }, label);
    return element("p", { class: "ap-remedy" }, text, " ", button);
  };

  /**
   * @param {Sent.Compare} data
   * @param {Contender[]} contenders
   */
  show(data, contenders, palette) {
    if (data.live) return this.showWaiting(data);
    const open = this.node.querySelector("details")?.open ?? false;
    const items = (texts) => texts.map((text) => element("li", {}, text));
    const study = this.ask && data.study && element("a", { href: data.study, target: "_blank" }, "Run it as a Study");
    const { remedies } = data;
    const parts = [
      element("h2", {}, data.headline),
      element("p", {}, [data.margin, nearestSentence(data, contenders)].filter(Boolean).join(" ")),
      ...data.caveats.map((text) => element("p", { class: "ap-caveat" }, text)),
      ...remedies.filter(({ kind }) => kind !== "alike").map(this.remedy),
      scoreTable(data, contenders, palette),
      ...data.findings.map((finding) => findingLine(this.ask ? finding : { ...finding, link: null })),
      ...remedies.filter(({ kind }) => kind === "alike").map(this.remedy),
      (data.caution || study) && element("p", { class: "ap-caution" }, data.caution, " ", study),
      data.notes.length > 0 && element("ul", { class: "ap-notes" }, ...items(data.notes)),
      data.coverage && coverageTable(data.coverage, contenders, palette),
      element(
        "details",
        { open: open && "" },
        element("summary", {}, "How it is scored"),
        element("ul", {}, ...items(data.conventions)),
      ),
    ];
    this.node.replaceChildren(...parts.filter(Boolean));
  }

  /** @param {Sent.Compare} data */
  showWaiting({ reference }) {
    const text = `The scores come when all runs have ended. The curves are measured against ${reference.label}.`;
    this.node.replaceChildren(element("h2", {}, "The runs are going on"), this.progress, element("p", {}, text));
  }

  showProgress(share) {
    this.progress.value = share;
  }
}

/** @param {Sent.Compare["findings"][0]} finding */
function findingLine({ text, link }) {
  const why = link && element("a", { href: link, target: "_blank", title: "Open such a run in Explore" }, "See why");
  return element("p", { class: "ap-finding-line" }, text, " ", why);
}

/**
 * @param {Sent.Compare} data
 * @param {Contender[]} contenders
 */
function nearestSentence({ reference, region }, contenders) {
  const [first, second] = contenders.toSorted((a, b) => b.nearestShare - a.nearestShare);
  if (!second || first.nearestShare === second.nearestShare) return "";
  const front = reference.name.toLowerCase() + (region ? " in the region" : "");
  const lead = haveRuns(contenders) ? "In the runs shown, " : "";
  return `${lead}${first.shortName} comes nearest to ${percentText(first.nearestShare)} of the ${front}.`;
}

/**
 * @param {Sent.Compare} data
 * @param {Contender[]} contenders
 */
function scoreTable({ indicators, conventions, reference, region }, contenders, palette) {
  const heads = indicators.map(({ name, better }) => {
    const title = conventions.filter((sentence) => sentence.startsWith(`${name} is`)).join(" ");
    return element("th", { scope: "col", title }, name === "Coverage" ? "Cover" : name, ["↓", "", "↑"][better + 1]);
  });
  const largest = indicators.map(({ name }) => Math.max(...contenders.map(({ scores }) => scores[name] ?? 0)));
  const columns = indicators.map((indicator) => columnTexts(indicator, contenders));
  const nothing = region ? "No feasible point is in the region of interest" : "No point is feasible";
  const bodies = contenders.map((contender, row) => {
    const cells = indicators.map(({ name }, k) => {
      const [value, best] = [contender.scores[name], contender.best.includes(name)];
      const style = `--share: ${value > 0 ? value / largest[k] : 0}`;
      const exact = `${name} ${value}${best ? ", the best" : ""}`;
      const title = value === null ? nothing + (contender.runs > 1 ? ", in at least half of the runs" : "") : exact;
      return element("td", { class: best && "ap-best", "data-indicator": name, style, title }, columns[k][row]);
    });
    const runs = contender.runs > 1 && element("i", {}, `median of ${formatCount(contender.runs)} runs`);
    const label = element("div", {}, contenderLabel(contender, palette), runs);
    const name = element("th", { scope: "rowgroup", colspan: cells.length }, label);
    const attributes = { style: `--tone: ${contender.colour(palette)}` };
    return element("tbody", attributes, element("tr", {}, name), element("tr", {}, ...cells));
  });
  const where = region ? ", inside the region of interest" : "";
  const boxes = haveRuns(contenders) ? "Boxes follow rank-sum tests, corrected for their number." : "Best boxed.";
  const caption = element("caption", {}, `Final scores against ${reference.label}${where}. ${boxes}`);
  const head = element("thead", {}, element("tr", {}, ...heads));
  return element("table", { class: "ap-scores" }, caption, head, ...bodies);
}

/**
 * @param {number[][]} coverage
 * @param {Contender[]} contenders
 */
function coverageTable(coverage, contenders, palette) {
  const heads = contenders.map((contender) =>
    element(
      "th",
      { scope: "col", title: contender.name, "aria-label": contender.name },
      swatch(contender.style(palette)),
    ),
  );
  const rows = contenders.map((contender, a) => {
    const cells = coverage[a].map((share, b) => {
      const title = `${contender.name} dominates or equals ${percentText(share)} of the points of ${contenders[b].name}`;
      if (a === b) return element("td", {}, "·");
      return element("td", { title, style: `--share: ${share}` }, percentText(share));
    });
    const name = element("th", { scope: "row" }, contenderLabel(contender, palette));
    return element("tr", { style: `--tone: ${contender.colour(palette)}` }, name, ...cells);
  });
  const meaning = "The share of a column's points that a row dominates or equals";
  const corner = element("th", { title: meaning }, "Row covers");
  return element("table", { class: "ap-coverage" }, element("tr", {}, corner, ...heads), ...rows);
}
