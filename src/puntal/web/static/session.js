// What was typed, kept in the browser's tab so that a reload loses nothing. Closing the tab discards it.

/** What a reload would lose. The browser then asks before reloading. */
export const unkept = new Set();

export function keep(name, value) {
  try {
    sessionStorage.removeItem(name); // if the new value doesn't fit, the old one must not come back
    sessionStorage.setItem(name, JSON.stringify(value));
    unkept.delete(name);
  } catch {
    unkept.add(name);
  }
}

export function kept(name, otherwise) {
  try {
    return JSON.parse(sessionStorage.getItem(name)) ?? otherwise;
  } catch {
    return otherwise;
  }
}

addEventListener("beforeunload", (event) => unkept.size > 0 && event.preventDefault());

export const base64 = (file) =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.slice(reader.result.lastIndexOf(",") + 1));
    reader.onerror = reject;
    reader.readAsDataURL(file);
  });

export function blobOf(text) {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  return new Blob([bytes]);
}
