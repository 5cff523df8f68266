// The user's files, kept for a reload. They may be too large for the tab's storage, which holds only their key.

import { keep, kept, unkept } from "./session.js";

const WEEK = 7 * 24 * 3600 * 1000; // nothing tells when a tab is closed, so its files are deleted by age
const STORE = "files";

const finished = (request, event) =>
  new Promise((resolve, reject) => {
    request.addEventListener(event, () => resolve(request.result));
    for (const failure of ["error", "abort"]) request.addEventListener(failure, reject);
  });

let database;

/** `work(store)` may return a request, whose result is then given. Rejects if the browser stores nothing. */
async function inStore(work) {
  if (!database) {
    const opening = indexedDB.open("puntal");
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    database = finished(opening, "success");
  }
  const transaction = (await database).transaction(STORE, "readwrite");
  const request = work(transaction.objectStore(STORE));
  await finished(transaction, "complete");
  return request?.result;
}

export async function keepFiles(files) {
  const [earlier, key] = [kept("files key"), files && [Date.now(), Math.random()]];
  keep("files key", key); // at once, so that the earlier files never come back with later options
  if (files) unkept.add(key);
  try {
    await inStore((store) => {
      if (earlier) store.delete(earlier);
      if (files) store.put(files, key);
    });
    unkept.delete(key);
  } catch {}
}

export function keptFiles() {
  const key = kept("files key");
  return inStore((store) => {
    const own = key && store.get(key);
    store.delete(IDBKeyRange.upperBound([Date.now() - WEEK]));
    return own;
  }).catch(() => null);
}
