// Follows plotly.js in the script of its component: tells the players, and then Python, that it has loaded.

// Telling Python redraws the page, which should not hold up the first picture.
const REPORT_MILLISECONDS = 2500;

window.dispatchEvent(new Event("area-plotly"));

export default function reportLoaded({ setTriggerValue }) {
  const timer = setTimeout(() => setTriggerValue("loaded", true), REPORT_MILLISECONDS);
  return () => clearTimeout(timer);
}
