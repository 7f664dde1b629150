// Two corrections to how Streamlit handles addresses. The page runs this again whenever it builds its title anew.

if (!window.areaAddressIsMended) {
  window.areaAddressIsMended = true;

  // A page link opens a bare address, which the page then fills in. As two entries, Back would need two presses.
  const { pushState } = history;
  history.pushState = (state, title, address) => {
    const { pathname, search } = new URL(address ?? "", location.href);
    const isFilledIn = pathname === location.pathname && search && !location.search;
    (isFilledIn ? history.replaceState : pushState).call(history, state, title, address);
  };

  // A link to the first page has no path, so in a new tab it would open the page that it stands on.
  const givePath = ({ target }) => {
    const link = target.closest?.('[data-testid="stPageLink"] a');
    const address = link?.getAttribute("href") ?? "";
    if (link && /^(\?|$)/.test(address)) link.setAttribute("href", `./${address}`);
  };
  for (const name of ["pointerdown", "focusin"]) document.addEventListener(name, givePath, true);
}
