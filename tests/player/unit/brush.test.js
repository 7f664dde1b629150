import assert from "node:assert/strict";
import { test } from "node:test";
import { Brush } from "../../../area/player/drawing/brush.js";

test("a vector must lie in every range, ends included", () => {
  const brush = new Brush("1_0_1*3__5");
  const vectors = [
    [0, 99, 5],
    [1, NaN, -1e9],
    [1.01, 0, 0],
    [0.5, 0, 5.01],
    [NaN, 0, 0],
  ];
  assert.deepEqual(
    vectors.map((vector) => brush.holds(vector)),
    [true, true, false, false, false],
  );
});

test("its text keeps every digit, and leaves out what is wrong", () => {
  const brush = new Brush();
  brush.set(11, [-1.5e-9, 2e30]);
  brush.set(0, [0.1 + 0.2, Infinity]);
  assert.deepEqual(new Brush(String(brush)).ranges, brush.ranges);
  assert.equal(String(new Brush("0_1_2*1_2_1*2_a_1*3_1*x*4_1_2")), "4_1_2");
});

test("watchers hear of each change", () => {
  const [brush, heard] = [new Brush("1_0_1"), []];
  brush.watchers.add(() => heard.push(String(brush)));
  brush.set(1, [2, 3]);
  brush.set(0, null);
  brush.clear();
  assert.deepEqual(heard, ["1_0_1*2_2_3", "2_2_3", ""]);
});

test("ranges are dropped with their axis or their units", () => {
  const brush = new Brush("1_0_1*9_0_1");
  brush.measure(4, "raw");
  brush.measure(4, "raw");
  assert.equal(String(brush), "1_0_1");
  brush.measure(4, "normalised");
  assert.ok(!brush.isSet);
});
