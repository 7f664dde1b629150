// The References layout: a contender's references with its solutions. Face on; or, with two objectives, as lines.

import {
  faceOnMarkers,
  flattening,
  projected,
  ReferenceGeometry,
  referenceGroups,
  referenceStyle,
  simplexCorners,
  UNUSED_OPACITY,
} from "../drawing/references.js";
import { patchOver } from "../explore/plane.js";
import { between, clamp, isDefined } from "../numbers.js";

// A face-on picture fills this box, and the objectives' names lie in the room around it.
const FACE_ON_BOX = [1.15, 1];
const NAME_ROOM = 0.2;

/** @returns {[string, object][]} */
export function referencesLegend(palette) {
  return [
    ["Original", referenceStyle("R0", palette)],
    ["Added", referenceStyle("R1", palette)],
    ["Without a member", { ...referenceStyle("R0", palette), opacity: UNUSED_OPACITY, swatchSize: 6 }],
  ];
}

/**
 * The references to draw in `frame`. AREA's count as added if they are off its lattice. While R0 has its turn, those
 * of R1 wait, and have no members.
 * @param {Contender} contender
 * @returns {Sent.Aims[]}
 */
function setsAt({ aims }, frame) {
  const now = aims[frame];
  if (!now?.phase) return now ? [now] : [];
  const lattice = new Set(aims[0].references.rows.map(String));
  const marked = (set) => ({
    ...set,
    isAdded: Int32Array.from(set.references.rows, (row) => Number(!lattice.has(String(row)))),
  });
  const adapted = now.phase === "R0" && aims.slice(0, frame).findLast((earlier) => earlier?.phase === "R1");
  return [
    ...(adapted ? [marked({ ...now, references: adapted.references, targets: new Int32Array() })] : []),
    marked(now),
  ];
}

export class ReferencePictures {
  /**
   * `space` is that of the other layouts, which two objectives keep.
   * @param {Sent.Compare} data
   * @param {Space} space
   */
  constructor({ problem }, space, palette) {
    this.problem = problem;
    this.space = space;
    this.palette = palette;
    this.count = problem.objectives.length;
    this.isFaceOn = this.count > 2;
    this.geometry = new ReferenceGeometry(problem, problem.front.points.rows);
    const ranges = FACE_ON_BOX.map((half) => [-half - NAME_ROOM, half + NAME_ROOM]);
    this.axes = this.isFaceOn ? { ranges, titles: [], equalScale: true, isBare: true } : space.axes;
    this.corners = simplexCorners(this.count).map(projected);
    // AREA projects straight down, so an inverted front spills over the simplex. Along rays, nothing does.
    this.onPlane = this.fitting(patchOver(problem, problem.front.points.rows));
    this.alongRays = this.fitting(this.corners);
  }

  /** Takes a point of the plane to the panel, so that all of `vectors` are in its box. */
  fitting(vectors) {
    const flat = flattening(this.count);
    const ends = [0, 1].map((k) => [Math.min, Math.max].map((end) => end(...vectors.map((vector) => flat(vector)[k]))));
    const scale = Math.min(...ends.map(([low, high], k) => (2 * FACE_ON_BOX[k]) / (high - low)));
    return (vector) => flat(vector).map((value, k) => (k ? -scale : scale) * (value - (ends[k][0] + ends[k][1]) / 2));
  }

  /** @param {Sent.Aims | null} aims */
  placing(aims) {
    return aims?.phase ? this.onPlane : this.alongRays;
  }

  /**
   * What lies under the solutions, and remarks.
   * @param {Contender} contender
   */
  picture(contender, frame, hasFront) {
    const sets = setsAt(contender, frame);
    const aims = contender.aims[frame] ?? null;
    const projection = this.isFaceOn ? ", projected straight" : "";
    const remarks = [
      aims?.phase && `in ${aims.phase}${projection}`,
      !contender.aims.some(Boolean) && "no references",
      this.count > 3 && "flattened",
    ];
    if (!this.isFaceOn) return { backdrop: sets.flatMap((set) => this.lines(set)), remarks };
    const size = clamp(7.5 * Math.sqrt(105 / contender.frames.at(-1).length), 2.5, 7.5);
    const layer = (vectors, style) => ({ ...style, kind: "markers", points: vectors.map(this.placing(aims)) });
    const references = sets.flatMap((set) => faceOnMarkers(set, this.geometry, this.palette, size, layer));
    return {
      backdrop: [...(hasFront ? [this.shadow(aims, layer)] : []), ...this.scenery(this.placing(aims)), ...references],
      remarks,
    };
  }

  /**
   * A solution's place face on, or null if it has none.
   * @param {Contender} contender
   */
  solution(contender, frame, objectives) {
    const aims = contender.aims[frame] ?? null;
    const vector = this.geometry.solutionFaceOn(aims, objectives);
    return isDefined(vector) ? this.placing(aims)(vector) : null;
  }

  /**
   * The reference front, as the contender would see it from the front's own ideal point.
   * @param {Sent.Aims | null} aims
   */
  shadow(aims, layer) {
    const seen = aims?.phase ? aims : aims && { ...aims, origin: null };
    const { points, triangles } = this.problem.front;
    const vectors = points.rows.map((point) => this.geometry.solutionFaceOn(seen, point));
    const look = { id: "front", colour: this.palette.front };
    if (!triangles.length) return layer(vectors.filter(isDefined), { ...look, size: 4, opacity: 0.25 });
    return {
      ...look,
      kind: "surface",
      points: vectors.map(this.placing(aims)),
      triangles: triangles.rows,
      opacity: 0.22,
    };
  }

  scenery(place) {
    const { palette, problem } = this;
    const corners = this.corners.map(place);
    const centre = place(this.corners[0].map(() => 0));
    const paths = this.count > 3 ? corners.map((corner) => [centre, corner]) : [[...corners, corners[0]]];
    const points = corners.map((corner) => between(centre, corner, 1 + NAME_ROOM / 2));
    return [
      { kind: "lines", paths, colour: palette.front, width: 1, opacity: 0.5 },
      { kind: "labels", points, texts: problem.objectives, colour: palette.muted, halo: palette.paper },
    ];
  }

  /** @param {Sent.Aims} aims */
  lines(aims) {
    const strength = clamp(45 / aims.references.length, 0.15, 0.9);
    return referenceGroups(aims).map(({ id, set, isUsed, rows }) => ({
      id,
      kind: "lines",
      paths: rows.map((row) => this.geometry.line(aims, aims.references.row(row)).map(this.space.place)),
      colour: this.palette[set],
      width: 1,
      opacity: strength * (isUsed ? 1 : UNUSED_OPACITY),
    }));
  }
}
