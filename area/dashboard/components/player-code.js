// The Streamlit component that brings the player's code to a page, once. player.js brings the data.

import { Player } from "../../player/player.js";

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

function mountPlayer(parent) {
  const player = new Player(parent);
  const observer = followTop(player.root);
  const unmount = () => {
    observer.disconnect();
    player.destroy();
  };
  return { player, unmount };
}

export default function providePlayer() {
  window.areaMountPlayer = mountPlayer;
  window.dispatchEvent(new Event("area-player"));
}
