// Where a scene is seen from. Scenes that share a Camera move together.

import { clamp } from "../numbers.js";

// About 70° from the plane's normal: plane and front lie apart, and neither is seen edge on.
const HOME = { azimuth: -0.54, elevation: 0.26, zoom: 1, panX: 0, panY: 0 };
const RADIANS_PER_PIXEL = 0.008;
const STEEPEST = 1.55;
const ZOOMS = /** @type {const} */ ([0.3, 40]);

export class Camera {
  azimuth = HOME.azimuth;
  elevation = HOME.elevation;
  zoom = HOME.zoom;
  panX = HOME.panX;
  panY = HOME.panY;
  home = HOME;
  watchers = new Set();

  /** Sets the direction to return to, and goes there if it is a new one. */
  setHome({ azimuth, elevation }) {
    if (azimuth === this.home.azimuth && elevation === this.home.elevation) return;
    this.home = { ...HOME, azimuth, elevation };
    this.reset();
  }

  get pose() {
    return Object.fromEntries(Object.keys(HOME).map((name) => [name, this[name]]));
  }

  /** For a link, as azimuth_elevation_zoom_right_down. Null at home. */
  get text() {
    const { pose, home } = this;
    if (Object.keys(HOME).every((name) => pose[name] === home[name])) return null;
    return Object.values(pose)
      .map((value) => Number(value.toFixed(3)))
      .join("_");
  }

  /** Anything that is no camera's `text` is passed over. */
  read(text) {
    const numbers = (text ?? "").split("_").map(Number.parseFloat);
    if (numbers.length !== Object.keys(HOME).length || !numbers.every(Number.isFinite)) return;
    const [azimuth, elevation, zoom, panX, panY] = numbers;
    this.move({ azimuth, elevation: clamp(elevation, -STEEPEST, STEEPEST), zoom: clamp(zoom, ...ZOOMS), panX, panY });
  }

  move(pose) {
    Object.assign(this, pose);
    for (const watcher of this.watchers) watcher();
  }

  reset() {
    this.move(this.home);
  }

  turn(right, down) {
    const elevation = clamp(this.elevation + down * RADIANS_PER_PIXEL, -STEEPEST, STEEPEST);
    this.move({ azimuth: this.azimuth - right * RADIANS_PER_PIXEL, elevation });
  }

  /** Shifts the picture, in units of the scene's height. */
  pan(right, down) {
    this.move({ panX: this.panX + right, panY: this.panY + down });
  }

  /** Zooms about a point given, like `pan`, from the scene's centre. */
  magnify(factor, [right, down] = [0, 0]) {
    const zoom = clamp(this.zoom * factor, ...ZOOMS);
    const growth = zoom / this.zoom;
    this.move({ zoom, panX: right + (this.panX - right) * growth, panY: down + (this.panY - down) * growth });
  }
}

/** Unit vectors towards the eye, and along the screen's right and up. */
export function viewAxes({ azimuth, elevation }) {
  const [cosA, sinA, cosE, sinE] = [Math.cos(azimuth), Math.sin(azimuth), Math.cos(elevation), Math.sin(elevation)];
  return { toEye: [cosE * cosA, cosE * sinA, sinE], right: [-sinA, cosA, 0], up: [-sinE * cosA, -sinE * sinA, cosE] };
}
