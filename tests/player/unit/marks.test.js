import assert from "node:assert/strict";
import { test } from "node:test";
import { targetMarks } from "../../../area/player/explore/marks.js";
import { Table } from "../../../area/player/unpack.js";

test("a member's target is marked, with those of its neighbours if the frame has them", () => {
  const aims = { references: new Table([0, 1, 2, 3], [2, 2]) };
  const marked = (neighbours) =>
    new Set(targetMarks({ phase: "R0", aims, neighbours }, 0, {}, 5, (points) => points.map(String)).flat());
  assert.deepEqual(marked(new Table([0, 1, 1, 0], [2, 2])), new Set(["0,1", "2,3"]));
  assert.deepEqual(marked(null), new Set(["0,1"]));
});
