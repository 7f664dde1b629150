// What the menus over the timeline share. Each is a <details>, whose <summary> is its button.

/**
 * Closes `menu` on Esc, and when a pointer or the focus goes elsewhere in the player.
 * @param {HTMLDetailsElement} menu
 * @param {HTMLElement} root
 */
export function closeWhenLeft(menu, root) {
  const closeUnlessInside = ({ target }) => {
    if (!menu.contains(target)) menu.open = false;
  };
  root.addEventListener("pointerdown", closeUnlessInside);
  // A click inside the menu can leave the focus on the root.
  root.addEventListener("focusin", (event) => event.target !== root && closeUnlessInside(event));
  root.addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || !menu.open) return;
    event.stopPropagation(); // or it would clear the brush too
    closeMenu(menu);
  });
}

/**
 * Closes `menu`, and gives the focus back to its button.
 * @param {HTMLDetailsElement} menu
 */
export function closeMenu(menu) {
  menu.open = false;
  menu.querySelector("summary").focus({ preventScroll: true });
}
