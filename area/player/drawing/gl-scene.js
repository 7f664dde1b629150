// Sparing Plotly's 3D scene the work that the player has no use for. There are no public switches for it, so each
// of these does nothing if the private parts that it needs are missing.

export const glSceneOf = (node) => node._fullLayout?.scene?._scene;

/**
 * The player does its own picking and axes. Plotly would still draw every frame twice, wait to read one back for
 * hovering, and rebuild its hidden axes.
 */
export function skipPickingAndAxes(node) {
  const glplot = glSceneOf(node)?.glplot;
  if (!glplot?.objects?.some((object) => object.pickSlots)) return;
  for (const object of glplot.objects) object.pickSlots = 0;
  // A change of objects makes it drop the buffers that none of them needs.
  const nothing = {};
  glplot.add?.(nothing);
  glplot.remove?.(nothing);
  glplot.onrender = null;
  if (glplot.axes) glplot.axes.enable = false;
}

/** Draws now, and then rests: left alone, Plotly looks for changes 60 times a second, even while paused. */
export function drawAndRest(node) {
  const glplot = glSceneOf(node)?.glplot;
  if (glplot?._stopped !== false || !glplot.redraw || !glplot.camera) return;
  glplot.camera.delay = 0; // it would ease towards a new view over the next frames
  glplot.redraw();
  glplot._stopped = true;
}

/** A resting scene ignores every change, and even its own removal. */
export function wake(node) {
  const glplot = glSceneOf(node)?.glplot;
  if (glplot?._stopped) glplot._stopped = false;
}

/** Makes a `change` after which Plotly would draw at once, picking and all. `drawAndRest` is to follow. */
export function withoutDrawing(node, change) {
  const glplot = glSceneOf(node)?.glplot ?? {};
  const { redraw } = glplot;
  glplot.redraw = () => {};
  try {
    change();
  } finally {
    glplot.redraw = redraw;
  }
}
