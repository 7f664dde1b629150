// What standalone.py embeds in a page.

async function unzipped(text) {
  const zipped = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  const stream = new Blob([zipped]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** Undoes `_by_significance`. */
function byNumber(bytes) {
  const start = 8 + new DataView(bytes.buffer).getUint32(0, true);
  const count = (bytes.length - start) / 8;
  const ordered = bytes.slice();
  for (let place = 0; place < 8; place++) {
    for (let k = 0; k < count; k++) ordered[start + 8 * k + place] = bytes[start + place * count + k];
  }
  return ordered;
}

/** Loads plotly.js. A payload is unzipped only when it is asked for. */
export async function openEmbedded() {
  const { plotly, payloads, opening } = JSON.parse(document.getElementById("area-embedded").textContent);
  const script = document.createElement("script");
  script.textContent = new TextDecoder().decode(await unzipped(plotly));
  document.head.append(script);
  return { opening, payload: async (name) => byNumber(await unzipped(payloads[name])) };
}

export function onThemeChange(action) {
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", action);
}
