import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { attainmentDifference } from "../../../area/player/compare/attainment.js";
import { differencePicture } from "../../../area/player/compare/difference.js";
import { PRINT_PALETTE } from "../../../area/player/drawing/palette.js";
import { upTo } from "../../../area/player/numbers.js";
import { unpack } from "../../../area/player/unpack.js";

/** The step at a point, which at most one box may hold. */
function stepAt(boxes, point) {
  const holders = boxes.filter(({ low, high }) => point.every((value, k) => low[k] <= value && value < high[k]));
  assert.ok(holders.length <= 1);
  return holders[0]?.step ?? 0;
}

const stepOf = (lead) =>
  Math.sign(lead) * [0.2, 0.4, 0.6, 0.8].filter((least) => Math.abs(lead) > least - 1e-9).length + 0;

test("it agrees with moocore's eafdiff", () => {
  const { differences } = unpack(new Uint8Array(readFileSync(process.env.AREA_PACKED)));
  for (const { sides, rectangles } of differences) {
    const boxes = attainmentDifference(...sides.map((runs) => runs.map((run) => run.rows)));
    assert.ok(boxes.length > 0 && rectangles.length > 0);
    for (const [left, bottom, right, top, lead] of rectangles.rows) {
      const middle = [left + Math.min(right, 2), bottom + Math.min(top, 2)].map((twice) => twice / 2);
      assert.equal(stepAt(boxes, middle), stepOf(lead / sides[0].length));
    }
  }
});

test("it agrees with a count, for unequal numbers of runs with ties, dominated points or none", () => {
  let state = 1;
  const below = (limit) => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
  const someRuns = () => upTo(1 + below(10)).map(() => upTo(below(5)).map(() => [below(6), below(6)]));
  for (let trial = 0; trial < 200; trial++) {
    const [first, second] = [someRuns(), someRuns()];
    const boxes = attainmentDifference(first, second);
    for (const [x, y] of upTo(64).map((k) => [(k % 8) - 1, Math.floor(k / 8) - 1])) {
      const share = (runs) => runs.filter((run) => run.some(([a, b]) => a <= x && b <= y)).length / runs.length;
      assert.equal(stepAt(boxes, [x, y]), stepOf(share(first) - share(second)));
    }
  }
});

test("with a maximised objective, the lead lies under the better point", () => {
  // Python sends (1, 8) and (1, 5) with the second objective negated.
  const runs = [[{ rows: [[1, -8]] }], [{ rows: [[1, -5]] }]];
  const pair = [{ slot: 4 }, { slot: 2 }];
  const problem = {
    maximise: [false, true],
    ranges: [
      [0, 10],
      [0, 10],
    ],
  };
  const data = { attainment: { runs, note: "" }, contenders: pair, problem };
  const picture = (shown) => differencePicture(data, shown, { place: (point) => point }, PRINT_PALETTE);
  assert.deepEqual(picture(pair).backdrop.at(-1).boxes, [
    [
      [1, 8],
      [210, 5],
    ],
  ]);
  assert.equal(picture([pair[1], pair[0]]).remarks[0], "nowhere ahead by 20%");
});
