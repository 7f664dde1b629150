import assert from "node:assert/strict";
import { test } from "node:test";
import { Run } from "../../../area/player/run.js";

test("the phases keep their lengths when generations are left out", () => {
  const frame = (index) => ({
    ...{ index, evaluations: 10 * (index + 1), phase: Math.floor(index / 5) % 2 ? "R1" : "R0" },
    ...{ offspring: Array(index && 10), added: [], removed: [], aims: { references: [] } },
  });
  const phasesOf = (indices) => new Run({ frames: indices.map(frame) }).phases;
  const whole = phasesOf([...Array(15).keys()]);
  assert.deepEqual(
    whole.map(({ to }) => to),
    [50, 100, 150],
  );
  assert.deepEqual(phasesOf([0, 1, 5, 7, 10, 14]), whole);
  const turns = whole.map(({ from, phase }) => [from, phase]);
  assert.deepEqual(new Run({ frames: [0, 14].map(frame), turns }).phases, whole);
});
