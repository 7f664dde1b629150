import assert from "node:assert/strict";
import { test } from "node:test";
import { Camera, viewAxes } from "../../../area/player/drawing/camera.js";
import { dot } from "../../../area/player/numbers.js";

const near = (found, wanted) => assert.ok(Math.abs(found - wanted) < 1e-12, `${found} is not ${wanted}`);

test("the view's axes are orthonormal and right-handed, and z stays up, however far it is turned", () => {
  const camera = new Camera();
  for (let turn = 0; turn < 40; turn++) {
    camera.turn(97, turn < 15 ? 60 : -60);
    const { toEye, right, up } = viewAxes(camera);
    near(dot(right, right), 1);
    near(dot(up, up), 1);
    near(dot(right, up), 0);
    for (const k of [0, 1, 2])
      near(right[(k + 1) % 3] * up[(k + 2) % 3] - right[(k + 2) % 3] * up[(k + 1) % 3], toEye[k]);
    assert.ok(up[2] > 0);
  }
});

test("zooming holds the point under the pointer still, also at its limits", () => {
  const camera = new Camera();
  camera.pan(0.1, -0.2);
  const under = () => [(0.3 - camera.panX) / camera.zoom, (0.4 - camera.panY) / camera.zoom];
  const before = under();
  for (const [factor, zoom] of [
    [2, 2],
    [1000, 40],
    [1e-6, 0.3],
  ]) {
    camera.magnify(factor, [0.3, 0.4]);
    near(camera.zoom, zoom);
    for (const k of [0, 1]) near(under()[k], before[k]);
  }
});

test("a new home moves the camera and tells its watchers, and the same home does not", () => {
  const [camera, home] = [new Camera(), { azimuth: 1, elevation: 0.5 }];
  let moves = 0;
  camera.watchers.add(() => moves++);
  camera.setHome(home);
  camera.magnify(2);
  camera.setHome(home);
  assert.deepEqual([moves, camera.zoom], [2, 2]);
  camera.reset();
  assert.deepEqual(camera.pose, { ...home, zoom: 1, panX: 0, panY: 0 });
});

test("a camera travels in a link, unless it is at home or the text is no camera's", () => {
  const [camera, other] = [new Camera(), new Camera()];
  assert.equal(camera.text, null);
  for (const text of [null, "", "1_2_3", "1_0_1_0_x", "1__1_0_0"]) other.read(text);
  assert.equal(other.text, null);
  camera.turn(100, 25);
  camera.magnify(2, [0.1, 0.2]);
  other.read(camera.text);
  for (const name of Object.keys(camera.pose)) near(other.pose[name], camera.pose[name]);
  other.read("0_9_0_0_0");
  assert.equal(other.text, "0_1.55_0.3_0_0");
});
