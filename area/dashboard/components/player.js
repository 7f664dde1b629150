// The Streamlit component that holds a player's data. Streamlit sends its script again with every run, so the code
// is in player-code.js. It calls this again when the data or the theme changes, and cleans up at unmount.

/** Resolves once the page has `window[name]`, which `event` announces. */
function provided(name, event) {
  return window[name] ?? new Promise((resolve) => window.addEventListener(event, resolve, { once: true }));
}

const holders = new WeakMap();

export default function mount({ data, parentElement, setTriggerValue }) {
  const holder = holders.get(parentElement) ?? {};
  holders.set(parentElement, holder);
  Promise.all([provided("areaMountPlayer", "area-player"), provided("Plotly", "area-plotly")]).then(() => {
    if (holders.get(parentElement) !== holder || !parentElement.isConnected) return;
    holder.mounted ??= window.areaMountPlayer(parentElement);
    holder.mounted.player.host.trigger = setTriggerValue;
    holder.mounted.player.show(data);
  });
  return () => {
    holders.delete(parentElement);
    holder.mounted?.unmount();
  };
}
