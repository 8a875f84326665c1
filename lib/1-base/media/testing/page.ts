import * as cover from '../cover';
import * as intake from '../intake';

/** What the tests call inside the browser. */
Object.assign(window, {
  media: {
    ...cover,
    ...intake,
    // The name and type are wrong on purpose: only the bytes may count.
    file: async (url, name = 'upload.txt') =>
      new File([await (await fetch(url)).blob()], name, { type: 'text/plain' }),
    bytes: async (blob) => [...new Uint8Array(await blob.arrayBuffer())],
  },
});
