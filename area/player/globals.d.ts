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
  downloadImage(figure: object, options: object): unknown;
};

interface Window {
  areaLine?: { answer: Uint8Array; isFree(): boolean; send(message: object): void };
  areaAddressIsMended?: boolean;
  areaFragmentRead?: boolean;
  areaMountPlayer?: (parent: HTMLElement) => { player: import("./player.js").Player; unmount(): void };
  areaPlotly?: Promise<void>;
}

interface ErrorConstructor {
  stackTraceLimit?: number;
}
