// What the browser keeps from one visit to the next. Each value has a `version`.

/** A sandboxed frame has no storage, and keeps its values for as long as it is open. */
const unstored = new Map();

/** Null if there is none. */
export function readStored(key) {
  try {
    return JSON.parse(unstored.get(key) ?? localStorage.getItem(key));
  } catch {
    return null;
  }
}

/** Returns whether it will outlive the page. */
export function writeStored(key, value) {
  try {
    localStorage.setItem(key, JSON.stringify(value));
    unstored.delete(key);
    return true;
  } catch {
    unstored.set(key, JSON.stringify(value));
    return false;
  }
}
