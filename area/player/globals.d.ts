// Names that JSDoc comments use without importing them, and what the page provides.

type CompareView = import("./compare/view.js").CompareView;
type Contender = import("./compare/contender.js").Contender;
type ExploreView = import("./explore/view.js").ExploreView;
type Run = import("./run.js").Run;
type RunLayers = import("./explore/layers.js").RunLayers;
type Space = import("./drawing/space.js").Space;

declare var Plotly: {
  react(node: HTMLElement, traces: object[], layout: object, config: object): unknown;
  purge(node: HTMLElement): void;
};

interface Window {
  areaFeed?: { news: Uint8Array; isFree(): boolean; ask(question: object): void };
  areaFragmentRead?: boolean;
  areaPlotly?: Promise<void>;
  areaSendRequest?: (request: object) => void;
}

interface WindowEventMap {
  "area-reply": CustomEvent<Uint8Array>;
}

interface ErrorConstructor {
  stackTraceLimit?: number;
}
