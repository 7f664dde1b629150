// The Streamlit component that carries a player's requests to Python, and the replies back. See courier.js.

export default function mount({ data, setTriggerValue }) {
  const send = (window.areaCourier = (request) => setTriggerValue("request", request));
  window.dispatchEvent(new CustomEvent("area-reply", { detail: data }));
  // A successor may be mounted before this one is cleaned up.
  return () => window.areaCourier === send && delete window.areaCourier;
}
