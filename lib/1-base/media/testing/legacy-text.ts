const tables = new Map();

/** Node decodes legacy code pages but cannot encode them, so the decoder is turned round. */
export function encodeLegacy(text, encoding) {
  if (!tables.has(encoding)) {
    const table = new Map();
    const add = (...bytes) => {
      const character = new TextDecoder(encoding).decode(Uint8Array.from(bytes), { stream: true });
      if (character.length === 1 && !table.has(character)) table.set(character, bytes);
    };
    for (let byte = 0; byte < 256; byte++) add(byte);
    if (/jis|jp|gbk|big5|kr/.test(encoding)) {
      for (let lead = 0x81; lead < 0xff; lead++)
        for (let trail = 0x40; trail < 0xff; trail++) add(lead, trail);
    }
    tables.set(encoding, table);
  }
  return Buffer.from([...text].flatMap((character) => tables.get(encoding).get(character)));
}
