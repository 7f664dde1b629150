// The Explore view's downloads: a generation as CSV, PNG or SVG, and the run as GIF or HTML.

import { download, element, icon } from "../dom.js";
import { brushMarks } from "../drawing/brushing.js";
import { ColumnFigure } from "../drawing/column-figure.js";
import { Snapshot } from "../drawing/snapshot.js";
import { formatCount, formatNumber, sum, upTo } from "../numbers.js";
import { changesText } from "./changes.js";
import { generationCsv } from "./csv.js";
import { closeWhenLeft } from "./menu.js";
import { changeLegend } from "./rays.js";
import { PHASE_NAMES } from "./status.js";
import { legendStyles, togglesOf } from "./styles.js";

const SLIDERS_HINT = "Each slider gets about five stops, and each stop is run with 11 seeds";
const PNG_RATIO = 2; // 1920 × 1080
const GIF = { ratio: 4 / 3, frames: 100, milliseconds: 120, atUpdate: 700, atEnd: 2000 }; // 1280 × 720
// Streamlit closes the connection on a message above 25 MB, so frames go to Python in batches.
const BATCH_BYTES = 6e6;

/**
 * At most GIF.frames of a run's frames, evenly spread, with its updates unless they are too many.
 * @param {Sent.Frame[]} frames
 */
function gifFrames(frames) {
  const updates = frames.filter((frame) => frame.isHeld);
  const held = updates.length <= GIF.frames / 4 ? updates : [];
  const count = Math.min(frames.length, GIF.frames - held.length);
  const spread = upTo(count).map((k) => frames[Math.round((k * (frames.length - 1)) / (count - 1 || 1))]);
  const chosen = [...new Set([...spread, ...held])].sort((a, b) => a.index - b.index);
  const usualTime = (frame) => (held.includes(frame) ? GIF.atUpdate : GIF.milliseconds);
  return chosen.map((frame) => ({ frame, milliseconds: frame === frames.at(-1) ? GIF.atEnd : usualTime(frame) }));
}

export class Exports {
  /** @param {ExploreView} view */
  constructor(view) {
    this.view = view;
    const item = (name, hint, action, label = `Download ${name}`) => {
      const onclick = () => {
        this.menu.open = false;
        action();
      };
      const attributes = { type: "button", "aria-label": label, onclick };
      return element("button", attributes, element("b", {}, name), hint);
    };
    const files = [
      item("PNG", "this picture", () => this.png()),
      item("SVG", "this scene, for a journal column", () => this.svg()),
      view.channel && item("GIF", "the run, animated for slides", () => this.gif()),
      view.channel && item("HTML", "the run in this player, to play offline", () => this.html()),
    ];
    this.slidersBox = element("input", { type: "checkbox" });
    this.wholeRunItems = [...files.slice(2).filter(Boolean), this.slidersBox];
    const withPython = [
      element("label", { title: SLIDERS_HINT }, this.slidersBox, "with the sliders, which take some 250 runs"),
      item("Slide", "Add to my course", () => view.addToMyCourse(), "Add to my course"),
    ];
    const items = [...files, ...(view.channel ? withPython : [])];
    this.label = element("span", {}, "Export");
    const summary = element("summary", { role: "button" }, icon("download"), this.label);
    this.menu = element("details", { class: "ap-menu" }, summary, element("div", {}, ...items));
    this.message = element("p", { class: "ap-export-message", role: "alert" });
    const csv = { type: "button", title: "Download this generation as CSV", "aria-label": "Download CSV" };
    const csvButton = element("button", { ...csv, onclick: () => this.csv() }, icon("download"), "CSV");
    this.node = element("div", { class: "ap-row ap-exports" }, csvButton, this.menu, this.message);
    view.root.addEventListener("pointerdown", () => (this.message.textContent = ""));
    closeWhenLeft(this.menu, view.root);
  }

  offerWholeRun(isThere) {
    for (const item of this.wholeRunItems) {
      item.disabled = !isThere;
      item.title = isThere ? "" : "The run is still going on. Stop it, or wait for its end.";
    }
  }

  get runName() {
    const { run, problem } = this.view;
    const marks = run.ending ? run.ending.nameMarks : "unfinished";
    return [run.algorithm, problem.name, `seed${run.seed}`, marks].filter(Boolean).join("-");
  }

  get frameName() {
    return `${this.runName}-generation${this.view.frame.index}`;
  }

  /** @param {Sent.Frame} frame */
  heading(frame) {
    const { run, problem } = this.view;
    const phase = frame.phase ? ` · ${PHASE_NAMES[frame.phase]}` : "";
    return `${run.algorithm} on ${problem.name} · generation ${formatCount(frame.index)}${phase}`;
  }

  /** What sets this run apart from the plain, whole one of its settings. */
  remarks(mostChanges = 3) {
    const { run, sliders } = this.view;
    const stopped = run.ending?.stopped && `Stopped ${run.ending.stopped}`;
    return [stopped, sliders.stop?.ghost.difference, changesText(run, mostChanges)].filter(Boolean).join("; ");
  }

  snapshot(ratio) {
    return new Snapshot(getComputedStyle(this.view.root).fontFamily, this.view.palette, ratio);
  }

  /** @param {Sent.Frame} frame */
  picture(frame, source = this.view.following.layersAt(frame)) {
    const { view } = this;
    const { space, palette } = source;
    const { layers, note } = view.build(frame, source);
    const styles = legendStyles(palette, frame.phase, space);
    const drawn = togglesOf(view.run).filter(({ id }) => view.visible.has(id));
    const changeKey = source.rays && view.visible.has("references") ? changeLegend(view.run, palette) : [];
    return {
      axes: view.scene.framed(space.axes),
      camera: view.camera,
      layers: [...layers, ...view.sceneMarks(frame, 1, null, source), ...brushMarks(space, palette)],
      heading: this.heading(frame),
      figures: view
        .scoresOf(frame)
        .map(({ name, value }) => `${name} ${formatNumber(value, 3)}`)
        .join(" · "),
      legend: [...drawn.map(({ id, label }) => [label, styles[id]]), ...changeKey],
      sentence: frame.sentence,
      note,
      aside: view.side.picture(frame, view.isHushed(frame)),
    };
  }

  csv() {
    const { problem, run, frame } = this.view;
    download(`${this.frameName}.csv`, new Blob([generationCsv(problem, run, frame)], { type: "text/csv" }));
  }

  /** @param {Parameters<Snapshot["draw"]>[0]} picture */
  png(picture = this.picture(this.view.frame), name = this.frameName) {
    this.snapshot(PNG_RATIO)
      .draw({ ...picture, remarks: this.remarks() })
      .toBlob((blob) => download(`${name}.png`, blob));
  }

  svg() {
    const { frame, following } = this.view;
    const layers = following.layersAt(frame);
    const figure = new ColumnFigure();
    const picture = this.picture(frame, layers.on(layers.space, figure.palette));
    figure.paragraph(picture.heading, { bold: true });
    if (this.remarks()) figure.paragraph(this.remarks(Infinity));
    figure.key(picture.legend);
    figure.panels([picture], picture.axes, picture.camera);
    figure.paragraph(picture.figures);
    download(`${this.frameName}.svg`, figure.file);
  }

  async gif() {
    const { run, transport, channel } = this.view;
    transport.pause();
    const [chosen, snapshot] = [gifFrames(run.frames), this.snapshot(GIF.ratio)];
    let frames = [];
    for (const [position, { frame }] of chosen.entries()) {
      this.setBusy(`${Math.round((100 * position) / chosen.length)}%`);
      await new Promise((resolve) => setTimeout(resolve));
      if (this.view.run !== run) return this.fail();
      frames.push(
        snapshot
          .draw({ ...this.picture(frame), remarks: this.remarks() })
          .toDataURL()
          .split(",")[1],
      );
      if (sum(frames.map(({ length }) => length)) < BATCH_BYTES && position < chosen.length - 1) continue;
      const reply = await channel.send("frames", { first: position + 1 - frames.length, frames });
      if (!reply) return this.fail();
      frames = [];
    }
    await this.fetchFile("gif", "image/gif", { milliseconds: chosen.map(({ milliseconds }) => milliseconds) });
  }

  html() {
    const { frame, momentFragment: options } = this.view;
    const details = { options, generation: frame.index, leftOut: frame.isReplayed ? frame.index : null };
    return this.fetchFile(this.slidersBox.checked ? "sliders" : "html", "text/html", details);
  }

  async fetchFile(kind, type, details) {
    const name = `${this.runName}.${type.split("/")[1]}`;
    this.setBusy("Writing…");
    const reply = await this.view.channel.send(kind, details);
    if (!reply?.file) return this.fail(reply?.refusal);
    this.setBusy(null);
    download(name, new Blob([reply.file], { type }));
  }

  fail(reason = "The export was interrupted. Start it again.") {
    this.setBusy(null);
    this.message.textContent = reason;
  }

  setBusy(text) {
    this.label.textContent = text ?? "Export";
    this.menu.inert = text !== null;
  }
}
