// The Streamlit component. Streamlit calls it again when the data or the theme changes, and cleans up at unmount.

import { Player } from "../../player/player.js";

const mounted = new WeakMap();

function plotlyLoaded() {
  return window.Plotly ?? new Promise((resolve) => window.addEventListener("area-plotly", resolve, { once: true }));
}

/** Keeps --ap-top at the player's distance from the top of the page, so that a view can fill the rest. */
function followTop(root) {
  const page = root.closest('[data-testid="stMainBlockContainer"]') ?? document.body;
  const observer = new ResizeObserver(() => {
    const top = root.getBoundingClientRect().top - page.getBoundingClientRect().top;
    requestAnimationFrame(() => root.style.setProperty("--ap-top", `${Math.ceil(top)}px`));
  });
  observer.observe(page);
  return observer;
}

export default function mount({ data, parentElement, setTriggerValue }) {
  if (!mounted.has(parentElement)) {
    const player = new Player(parentElement);
    mounted.set(parentElement, { player, observer: followTop(player.root) });
  }
  const { player, observer } = mounted.get(parentElement);
  player.host.trigger = setTriggerValue;
  Promise.resolve(plotlyLoaded()).then(() => player.root.isConnected && player.show(data));
  return () => {
    mounted.delete(parentElement);
    observer.disconnect();
    player.destroy();
  };
}
