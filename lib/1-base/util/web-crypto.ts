async function digest(algorithm: AlgorithmIdentifier, data: BufferSource): Promise<ArrayBuffer> {
  if ((typeof algorithm === 'string' ? algorithm : algorithm.name) !== 'SHA-256') return unsupported();
  const { sha256 } = await import('@noble/hashes/sha2');
  const bytes = ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data);
  return new Uint8Array(sha256(bytes)).buffer;
}

const unsupported = (): Promise<never> =>
  Promise.reject(new DOMException('This needs a secure context.', 'NotSupportedError'));

/**
 * Browsers withhold `crypto.subtle` from plain-HTTP pages and their workers. This gives our libraries what they
 * need of it: SHA-256 for CIDs, and the refusal on which age turns to its own X25519.
 */
export function ensureWebCrypto(): void {
  if (!crypto.subtle) Object.defineProperty(crypto, 'subtle', { value: { digest, importKey: unsupported } });
}
