import assert from "node:assert/strict";
import { test } from "node:test";
import { CompareOptions } from "../../../area/player/compare/options.js";
import { ViewOptions } from "../../../area/player/explore/options.js";

const PAGE = "http://127.0.0.1/?seed=3";

/** Stands in for a browser at `fragment`. */
function visit(fragment) {
  const replaceState = (_state, _title, address) => Object.assign(globalThis, { location: new URL(address) });
  Object.assign(globalThis, { window: {}, history: { replaceState } });
  replaceState(null, "", `${PAGE}#${fragment}`);
}

/** The address after a view has read `fragment` and written it back. */
function rewritten(Options, fragment) {
  visit(fragment);
  const options = new Options();
  visit("");
  options.save();
  return location.href.replace(PAGE, "").replace("#", "");
}

test("Explore's link is read and written back whole", () => {
  const fragment =
    "generation=0&step=3&space=raw&show=offspring&hide=front.links&axes=1.2.5&brush=2_0.25_*5_-1e-7_3&curve=HV" +
    "&follow=off&finding=2&ancestors=0&camera=1_0.5_2_0_-0.25";
  assert.equal(rewritten(ViewOptions, fragment), fragment);
  const options = new ViewOptions();
  assert.deepEqual([options.generation, options.shown(5)], [0, [0, 1, 4]]);
  assert.deepEqual(options.hidden, new Set(["simplex", "misses", "front", "links"]));
});

test("Compare's link is read and written back whole", () => {
  const fragment = "at=0&layout=difference&pair=3.1&without=2.4&hide=front.surfaces&axes=4.1&brush=1__2&curve=HV";
  assert.equal(rewritten(CompareOptions, fragment), fragment);
  assert.deepEqual(new CompareOptions().shown(4), [3, 0]);
  assert.deepEqual(
    [3, 2].map((count) => new CompareOptions().pairAmong(count)),
    [
      [2, 0],
      [0, 1],
    ],
  );
});

test("hidden contenders stay hidden when others come and go", () => {
  visit("without=2.3.6");
  const options = new CompareOptions();
  options.followNames(["a", "b", "c"], ["c", "d", "a"]);
  assert.deepEqual(options.muted, new Set([0]));
});

test("what is wrong in a link is left out", () => {
  assert.equal(rewritten(ViewOptions, "generation=-1&step=1e3&space=flat&hide=nothing"), "");
  assert.equal(
    rewritten(CompareOptions, "at=soon&layout=pile&pair=all&without=0.x.-1&brush=1_a_b&hide=nothing&axes=a.b&curve=GD"),
    "",
  );
  for (const axes of ["1", "0.1", "1.6", "1.2.3.4", "a.b"]) {
    visit(`axes=${axes}`);
    for (const Options of [ViewOptions, CompareOptions]) assert.equal(new Options().shown(5), null);
  }
});

test("an exported file's own options give way to its address", () => {
  visit("");
  assert.equal(new ViewOptions({ options: "space=raw" }).space, "raw");
  visit("curve=HV");
  assert.equal(new ViewOptions({ options: "space=raw" }).space, null);
  assert.equal(new ViewOptions({ options: "space=raw", isNested: true }).space, "raw");
});
