// What Python sends, as unpack.js returns it. JSDoc comments name these types, and `make lint` checks their use.

declare namespace Sent {
  type Table = import("./unpack.js").Table;
  /** A class whose instances start with the fields of `Data`. */
  type Holder<Data> = new (data: Data) => Data;
  type Payload = Explore | Compare | Lesson | MyCourse;

  // plots/front_shape.py

  interface FrontShape {
    points: Table;
    triangles: Table;
    segments: Table;
    lone: Int32Array;
  }

  // plots/references.py

  interface Aims {
    references: Table;
    phase: "R0" | "R1" | null;
    origin: Float64Array;
    scale: Float64Array | null;
    targets: Int32Array | null;
    isAdded: Int32Array | null;
  }

  // player/playback.py

  interface Explore {
    view: "explore";
    problem: Problem;
    run: Run;
    curves: Curve[];
    live?: Live;
    explanation?: Explanation; // in the course file
  }

  interface Objectives {
    objectives: string[];
    maximise: boolean[];
    ranges: number[][];
  }

  interface Problem extends Objectives {
    name: string;
    variables: string[];
    bounds: number[][];
    paretoSet: Table | null;
    front: FrontShape | null;
    drawing: Drawing | null;
  }

  interface Drawing {
    divisions: number;
    cells: string;
    curvature: number;
    inverted: boolean;
    scales: number[];
  }

  interface Run {
    algorithm: string;
    seed: number;
    settings: string;
    preference: number[] | null;
    ending: Ending | null; // null while the run goes on
    callsOwnFunction: boolean;
    turns?: [number, Frame["phase"]][]; // player/excerpts.py
    changes: { generation: number; words: string }[];
    solutions: Solutions;
    frames: Frame[];
  }

  interface Ending {
    note: string | null;
    stopped: string | null;
    nameMarks: string;
  }

  interface Solutions {
    X: Table;
    F: Table;
    violation: Float64Array;
    born: Int32Array;
  }

  interface Frame {
    population: Int32Array;
    archive: Int32Array;
    offspring: Int32Array;
    front: Int32Array;
    index: number;
    evaluations: number;
    phase: "R0" | "R1" | null;
    sentence: string;
    hasArchive: boolean;
    aims: Aims | null;
    neighbours: Table | null;
    matingProbability: Float64Array | null;
    isUpdate: boolean;
    added: Table;
    removed: Table;
    // Run adds these.
    previous?: Frame;
    adapted?: Table;
    update?: Frame | null;
    isHeld?: boolean;
    isReplayed?: boolean;
    scores?: Record<string, number>; // of a replayed one
  }

  interface Curve {
    name: string;
    help: string;
    log: boolean;
    values: Float64Array;
  }

  // player/explanation.py and player/history_curves.py

  interface Explanation {
    findings: Finding[];
    allClear: string | null;
    misses: Misses | null;
    history: { generations: Int32Array; stops: Int32Array; curves: HistoryCurve[] };
    births: Table;
  }

  interface Finding {
    kind: string;
    generation: number;
    evaluations: number;
    text: string;
    part: Int32Array | null;
    variable: number | null;
    curve: string;
    concerned: { X: Table; F: Table; generation: number; label: string } | null;
    attempt: { words: string; texts: Record<string, string> } | null;
  }

  interface Misses {
    points: Table;
    span: Float64Array;
    glow: number[];
  }

  interface HistoryCurve {
    name: string;
    help: string;
    log: boolean;
    isShare: boolean;
    lines: { name: string; values: Float64Array }[];
  }

  interface Line {
    X: Table;
    F: Table;
    generations: Int32Array;
    gains: Int32Array;
  }

  // plots/comparison.py and dashboard/compare/building.py

  interface Compare {
    view: "compare";
    title: string;
    fileStem: string;
    problem: Objectives & { front: FrontShape };
    reference: Reference;
    region: Region | null;
    contenders: Contender[];
    attainment: { runs: Table[][]; note: string } | null; // plots/attainment.py
    indicators: { name: string; better: number; digits: number }[];
    coverage: number[][] | null;
    headline: string;
    caveats: string[];
    remedies: Remedy[];
    margin: string;
    conventions: string[];
    caution: string | null;
    notes: string[];
    findings: { text: string; link: string | null }[];
    study: string | null;
    live?: Live & { epoch: number; frames: NewFrames[] };
  }

  interface Remedy {
    kind: "confirm" | "forget" | "alike";
    text: string;
    label: string;
  }

  // dashboard/compare/stream.py

  interface FrontsPart {
    epoch: number;
    layout: Compare | null;
    frames: NewFrames[];
  }

  interface NewFrames {
    stops: number[];
    generations: number[];
    sizes: number[];
    aims: (Aims | null)[];
    F: Table;
    feasible: Int32Array;
    scored: Int32Array;
    curves: Record<string, Float64Array>;
  }

  interface Reference extends Misses {
    name: string;
    label: string;
  }

  interface Region {
    point: number[];
    low: number[];
    high: number[];
  }

  interface Contender {
    name: string;
    shortName: string; // plots/labels.py
    slot: number;
    colours: string[];
    runs: number;
    remarks: string[];
    scores: Record<string, number | null>; // null is infinite
    best: string[];
    stops: number[];
    generations: number[];
    frames: Int32Array[];
    aims: (Aims | null)[];
    F: Table;
    feasible: Int32Array;
    scored: Int32Array;
    curves: Record<string, Float64Array>;
    surfaces: Record<string, Table> | null;
    misses: Float64Array;
    nearestShare: number;
  }

  // teaching/slides.py

  interface Slide {
    sentence: string;
    panels: Panel[];
    kind?: string;
    lines?: number[];
    label?: string;
    explore?: string;
  }

  interface Panel {
    objectives: string[];
    layers: Layer[];
    ranges?: number[][];
    shadow?: Table;
    lens?: Table | "face on" | null;
    title?: string;
  }

  interface Layer extends Partial<FrontShape> {
    kind: "markers" | "links" | "path" | "region" | "box" | "labels" | "front" | "plane";
    colour: string;
    name?: string;
    size?: number;
    symbol?: string;
    width?: number;
    opacity?: number;
    open?: boolean;
    dashed?: boolean;
    bare?: boolean;
    arrow?: boolean;
    below?: boolean;
    start?: Table;
    starts?: Table;
    steps?: Int32Array | number[];
    shades?: Float64Array;
    scale?: string[];
    texts?: string[];
  }

  // teaching/lessons/

  interface Lesson {
    view: "lesson";
    contents: ContentsEntry[];
    slug: string;
    text: string;
    choice?: string;
    keepsStep?: boolean;
    isSeries?: boolean;
    hasLens?: boolean;
    variants: Variant[];
    course?: string; // the title of one's own
    own?: StoredView; // the picture of a slide of one's own
    stored?: Record<string, StoredView>; // in a file, by the query of a link to Explore
  }

  interface ContentsEntry {
    slug: string;
    title: string;
    short: string;
  }

  interface Variant {
    label: string;
    slides: Slide[];
    question: Question | null;
    explore: string;
    code: Code | null;
    isTypical: boolean;
    facesFront: boolean;
  }

  interface Question {
    text: string;
    options: string[];
    right: number;
    answer: string;
    step: number;
    opens: number;
  }

  interface Code {
    title: string;
    pseudocode: string[];
  }

  // player/standalone.py and player/stored_sliders.py

  /** `run`, `explanation`, `steps` and `sliders` name payloads. */
  interface StoredView {
    run: string;
    explanation?: string | null;
    steps?: string;
    sliders?: string;
    options?: string;
    title?: string;
  }

  interface Slider {
    symbol: string;
    label: string;
    help: string;
    stops: Stop[];
  }

  /** That of the first run has only its words. */
  interface Stop {
    words: string;
    key: string | null;
    run: string | null;
    ghost: Ghost | null;
  }

  // dashboard/learn/ and teaching/course_file.py

  interface MyCourse {
    view: "course";
    lessons: ContentsEntry[];
  }

  interface Course {
    version: number;
    title: string;
    slide: CourseSlide[];
  }

  interface CourseSlide {
    link?: string;
    text?: string;
    sliders?: boolean | Record<string, (number | string)[]>;
    question?: string;
    answers?: string[];
    correct?: number;
    lesson?: string;
  }

  interface Review {
    title?: string;
    mistake?: string;
  }

  // player/stream.py and dashboard/explore/

  interface Live {
    name: string;
    budget: number;
    hasAllGenerations?: boolean;
  }

  interface Part {
    run: Run | null;
    kept: Int32Array;
    isLast: boolean;
    ranges: number[][];
    curves: Curve[];
    ending: Ending | null;
  }

  interface Rest {
    X?: Table;
    curves?: Curve[];
  }

  interface News {
    isComputing?: boolean;
    isPending?: boolean;
    isFlowing?: boolean;
    part?: ({ name: string; held: unknown } & (Part | Rest | FrontsPart)) | null;
    ghost?: Ghost | null;
    steering?: Changeable[];
    explaining?: Explaining;
    share?: number;
  }

  interface Explaining {
    asked: string;
    share?: number;
    explanation?: Explanation;
    refusal?: string;
  }

  interface Replayed {
    run: Run;
    scores: Record<string, Float64Array>;
    births: Table;
    outcome: Table;
  }

  interface Ghost {
    difference: string;
    course: { stops: number[]; curves: Record<string, Float64Array> } | null;
    trial: Trial | null;
  }

  interface Trial {
    state: "offered" | "running" | "done";
    seeds: number;
    share: number;
    link: string | null;
    sentence?: string;
    bands?: { stops: Float64Array; quartiles: Record<string, Table> }[];
  }

  interface Changeable {
    name: string;
    symbol: string;
    label: string;
    help: string;
    idleWith: Record<string, string>;
    options: { value: string; label: string }[];
    eras: [number, string][];
  }

  // dashboard/components/channel.py

  interface Answer {
    serial: number;
    news: News;
    reply: Reply | null;
  }

  interface Reply extends Partial<Steps>, Partial<Replayed> {
    id: string;
    refusal?: string;
    line?: Line;
    sentence?: string;
    file?: Uint8Array<ArrayBuffer>;
    link?: string;
    course?: Course;
    reviews?: Review[];
    megabytes?: number;
    lesson?: Uint8Array;
    payloads?: Record<string, Uint8Array>;
  }

  // teaching/steps/generation.py

  interface Steps {
    generation: number;
    outcome: Table;
    chapters: (Code & { name: string; length: number; start?: number })[]; // Inside adds `start`
    tour: number[];
    step: number;
    first: number;
    slides: Slide[];
  }
}
