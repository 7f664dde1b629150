// The Streamlit component that carries a player's messages to Python, and the answers back. See player/channel.js.

// A message reruns a fragment, with the values of all widgets. It must not undo the values that a rerun is setting,
// nor swallow the rerun that a widget asks for. And the rerun at the end of a run would close a dialog.
const BUSY = '[data-test-script-state="running"], [data-test-script-state="rerunRequested"], [role="dialog"]';
const WIDGET_EVENTS = ["pointerup", "keydown", "focusout"];
const WIDGET_MILLISECONDS = 400;

let widgetUsed = -Infinity;
let isSending = false;

function noteWidget({ target }) {
  if (target !== document.body && !target.closest?.(".area-player")) widgetUsed = performance.now();
}

/** Streamlit sends a message after a timeout of 0, and would take a click that comes before then for a part of it. */
function putOffClick(event) {
  const button = event.target.closest?.("button, summary");
  if (!isSending || !button || button.closest(".area-player")) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  widgetUsed = performance.now();
  setTimeout(() => button.click());
}

export default function mount({ data, setTriggerValue }) {
  const line = {
    answer: data,
    isFree: () => performance.now() - widgetUsed > WIDGET_MILLISECONDS && !document.querySelector(BUSY),
    send: (message) => {
      setTriggerValue("message", message);
      isSending = true;
      setTimeout(() => (isSending = false));
    },
  };
  window.areaLine = line;
  for (const name of WIDGET_EVENTS) document.addEventListener(name, noteWidget, true);
  window.addEventListener("click", putOffClick, true);
  window.dispatchEvent(new Event("area-answer"));
  // A successor may be mounted before this one is cleaned up.
  return () => window.areaLine === line && delete window.areaLine;
}
