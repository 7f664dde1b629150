import assert from "node:assert/strict";
import { test } from "node:test";
import { cellCentres, whereLineMeets } from "../../../area/player/pad/simplex.js";

test("a line through a point of the bent surface leads back to that point of the simplex", () => {
  const scales = [1, 2, 4];
  for (const inverted of [false, true]) {
    for (const curvature of [0.5, 1, 2, 4]) {
      for (const u of cellCentres(3, 5).filter((centre) => Math.min(...centre) > 0)) {
        const norm = u.reduce((total, value) => total + value ** curvature, 0) ** (1 / curvature);
        const f = u.map((value, k) => scales[k] * (inverted ? 1 - value / norm : value / norm));
        const line = [-0.7, 0.2].map((step) => f.map((value, k) => value + step * (1 + k)));
        whereLineMeets({ curvature, inverted, scales }, line).forEach((value, k) => {
          assert.ok(Math.abs(value - u[k]) < 1e-6, `${u} with p = ${curvature}`);
        });
      }
    }
  }
});
