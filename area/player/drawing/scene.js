// A picture of layers (see painter.js) in two or three dimensions: Plotly, under a canvas for marks and labels.
//
// Its `axes` are {ranges: [[low, high], …], titles, equalScale}. In 3D they also have `origin`, where the arms
// meet, and `outline`, points that must be in view. Parallel coordinates have `columns`, the names along x,
// and may have `columnNotes`, a line of numbers under each. Flat axes for a file may have `inView`: see `framed`.
// Axes that follow a population have `stretch`, by how many times each is longer than `equalScale` would have it, and
// `box`, wider ranges that change seldom. Flat axes that say `isBare` are not drawn.
// A layer with `subjects`, one for each point or path, can be pointed at.

import { element, iconButton } from "../dom.js";
import { Brushing, brushMarks } from "./brushing.js";
import { followPointer, pickNearest } from "./gestures.js";
import { Painter } from "./painter.js";
import { Plot2d } from "./plot2d.js";
import { Plot3d } from "./plot3d.js";

const LEAST_SIZE = { width: 120, height: 70 }; // of a plot, in pixels

/** @type {Set<Scene>} */
const livingScenes = new Set();

export class Scene {
  marks = [];
  /** @type {Space | null} The space of the layers, if its brush can be set here. */
  brushable = null;
  foot = { frame: "", height: 0 };
  isDragged = false;

  /** `onHover` and `onClick` get the subject that is pointed at, or null. */
  constructor(camera, { onHover = (_subject) => {}, onClick = (_subject) => {} } = {}) {
    this.camera = camera;
    this.painter = new Painter(element("canvas", { class: "ap-overlay", role: "img" }));
    this.note = element("span", { class: "ap-scene-note" });
    this.room = element("div", { class: "ap-scene-room" }); // what the notes under it leave
    this.tools = element(
      "div",
      { class: "ap-scene-tools" },
      iconButton("zoomIn", "Zoom in", () => camera.magnify(1.3)),
      iconButton("zoomOut", "Zoom out", () => camera.magnify(1 / 1.3)),
      iconButton(
        "home",
        "Reset view",
        () => camera.reset(),
        "Reset the view. Drag to turn, Shift-drag to shift, scroll to zoom.",
      ),
    );
    const foot = element("div", { class: "ap-scene-foot" }, this.note);
    this.node = element("div", { class: "ap-scene" }, this.painter.canvas, this.room, foot, this.tools);

    followPointer(this.painter.canvas, {
      hover: (position) => onHover(position && this.subjectAt(position)),
      click: (position) => this.brushing?.release(position) || onClick(this.subjectAt(position)),
      grab: (position) => this.brushing?.grab(position),
      drag: (right, down, withModifier) => {
        const { height, dimensions } = this.plot;
        if (dimensions === 3 && !withModifier) camera.turn(right, down);
        else camera.pan(right / height, down / height);
      },
      zoom: (factor, [x, y]) => {
        const { width, height } = this.plot;
        camera.magnify(factor, [(x - width / 2) / height, y / height - 0.5]);
      },
    });
    this.node.addEventListener("webglcontextlost", this.startAfresh, { capture: true });
    camera.watchers.add(this.drawSoon);
    this.resizes = new ResizeObserver(this.drawSoon);
    this.resizes.observe(this.node);
    this.noteResizes = new ResizeObserver(() => this.makeRoomForNotes());
    this.noteResizes.observe(this.room);
    this.node.addEventListener("gotpointercapture", () => {
      this.isDragged = true;
    });
    this.node.addEventListener("lostpointercapture", () => {
      this.isDragged = false;
      for (const scene of this.peers) scene.makeRoomForNotes();
    });
    livingScenes.add(this);
  }

  /** The scenes that share its camera, itself among them. */
  get peers() {
    return [...livingScenes].filter(({ camera }) => camera === this.camera);
  }

  get notesHeight() {
    return this.node.clientHeight - this.room.clientHeight;
  }

  makeRoomForNotes() {
    for (const scene of this.peers) if (this.notesHeight > scene.foot.height) scene.drawSoon();
  }

  /**
   * Keeps a strip under the plot for the notes, and returns its height. Peers keep the same, and so one scale. It only
   * grows while the frame stays, or the picture would jump as notes come and go, and never during a drag.
   */
  reserveFoot() {
    const frame = `${this.node.clientWidth} ${this.node.clientHeight} ${this.axes.titles}`;
    const held = frame === this.foot.frame ? this.foot.height : 0;
    const { peers } = this;
    if (held && peers.some((scene) => scene.isDragged)) return held;
    this.foot = { frame, height: Math.max(held, ...peers.map((scene) => scene.notesHeight)) };
    this.node.style.setProperty("--ap-foot", `${this.foot.height}px`);
    return this.foot.height;
  }

  /** A layer that is the same object as last time is not sent to the graphics card again. */
  show({ axes, layers, marks = this.marks, palette, note = "", description }) {
    this.axes = axes;
    this.layers = layers;
    this.marks = marks;
    this.palette = palette;
    this.note.textContent = note;
    this.painter.canvas.setAttribute("aria-label", description);
    this.draw();
  }

  get brushing() {
    return this.brushable?.parallel && this.plot instanceof Plot2d ? new Brushing(this.brushable, this.plot) : null;
  }

  /** `axes` for a file: if they are on screen and flat, with the ranges that are in view. */
  framed(axes) {
    return this.plot instanceof Plot2d && this.plot.axes === axes && !axes.isBare
      ? { ...axes, inView: this.plot.ranges }
      : axes;
  }

  /** Sets the layers on the canvas, which are cheap enough to animate. */
  mark(marks) {
    this.marks = marks;
    if (this.plot) this.paintOverlay();
  }

  /** The browser takes the graphics card away when a laptop sleeps or a driver restarts, and Plotly stays blank. */
  startAfresh = (event) => {
    event.stopPropagation();
    this.plot?.destroy();
    this.plot = Plot3d.renderer = undefined;
    this.drawSoon();
  };

  drawSoon = () => {
    this.pending ??= requestAnimationFrame(() => this.draw());
  };

  draw() {
    cancelAnimationFrame(this.pending);
    this.pending = null;
    if (!this.axes) return;
    const [width, height] = [this.node.clientWidth, this.node.clientHeight - this.reserveFoot()];
    if (width < LEAST_SIZE.width || height < LEAST_SIZE.height) return;
    if (this.plot?.constructor !== this.plotKind) {
      this.plot?.destroy();
      this.plot = new this.plotKind();
      this.node.prepend(this.plot.node);
    }
    this.plot.aim(this.axes, this.camera, width, height);
    this.plot.draw(this.layers, this.palette);
    this.paintOverlay();
  }

  /** @returns {typeof Plot2d | typeof Plot3d} */
  get plotKind() {
    return this.axes.ranges.length === 3 ? Plot3d : Plot2d;
  }

  paintOverlay() {
    this.painter.begin(this.plot.width, this.plot.height);
    const bands = this.brushable ? brushMarks(this.brushable, this.palette) : [];
    for (const layer of [...this.plot.overlay(this.palette), ...this.marks, ...bands]) {
      this.painter.paint([layer], layer.onScreen ? undefined : this.plot.toScreen);
    }
  }

  subjectAt(position) {
    if (!this.plot) return null;
    const found = pickNearest(this.layers.filter((layer) => layer.subjects).reverse(), this.plot.toScreen, position);
    this.painter.canvas.style.cursor = this.brushing?.axisAt(position) >= 0 ? "crosshair" : found ? "pointer" : "";
    return found?.layer.subjects[found.index] ?? null;
  }

  destroy() {
    cancelAnimationFrame(this.pending);
    this.camera.watchers.delete(this.drawSoon);
    this.resizes.disconnect();
    this.noteResizes.disconnect();
    livingScenes.delete(this);
    this.plot?.destroy();
    this.plot = this.axes = null;
  }
}
