// Playwright's own storage state drops the Blobs in IndexedDB. These run on a page without the app's scripts.

export const BLANK_PATH = '/api/live';

/** A page's localStorage and IndexedDB as JSON. The Lens session is left out, because it expires. */
export async function saveStorage(page) {
  await page.goto(BLANK_PATH);
  // Text, because tsx would wrap a function in helpers that the page lacks.
  return page.evaluate(`(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const databases = [];
    for (const { name, version } of await indexedDB.databases()) {
      if (!name.startsWith('stemma')) continue;
      const database = await done(indexedDB.open(name));
      const stores = {};
      for (const store of database.objectStoreNames) {
        const open = () => database.transaction(store).objectStore(store);
        stores[store] = [];
        for (const key of await done(open().getAllKeys())) {
          const blob = await done(open().get(key));
          const bytes = new Uint8Array(await blob.arrayBuffer());
          const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
          stores[store].push({ key, name: blob.name, type: blob.type, base64 });
        }
      }
      databases.push({ name, version, stores });
    }
    const items = Object.entries(localStorage).filter(([key]) => !key.startsWith('lens.'));
    return { items: Object.fromEntries(items), databases };
  })()`);
}

export async function loadStorage(page, saved) {
  await page.goto(BLANK_PATH);
  await page.evaluate(async ({ items, databases }) => {
    for (const [key, value] of Object.entries(items)) localStorage.setItem(key, value);
    for (const { name, version, stores } of databases) {
      const request = indexedDB.open(name, version);
      request.onupgradeneeded = () => {
        for (const [storeName, files] of Object.entries(stores)) {
          const store = request.result.createObjectStore(storeName);
          for (const { key, name, type, base64 } of files) {
            const parts = [Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))];
            store.put(name ? new File(parts, name, { type }) : new Blob(parts, { type }), key);
          }
        }
      };
      await new Promise((resolve, reject) => Object.assign(request, { onsuccess: resolve, onerror: reject }));
      request.result.close();
    }
  }, saved);
}
