import { viewOf } from '../bytes';

/** Reads bits, most significant first. Reading well past the end throws a RangeError. */
export class BitReader {
  position = 0;
  private readonly view: DataView;

  constructor(bytes: Uint8Array) {
    // Padding lets every read fetch five whole bytes.
    const padded = new Uint8Array(bytes.length + 5);
    padded.set(bytes);
    this.view = viewOf(padded);
  }

  /** The next 32 bits, as a signed integer, without moving. */
  peek(): number {
    const byte = this.position >> 3;
    const bit = this.position & 7;
    return (this.view.getInt32(byte) << bit) | (this.view.getUint8(byte + 4) >> (8 - bit));
  }

  unsigned(bits: number): number {
    const value = bits === 0 ? 0 : this.peek() >>> (32 - bits);
    this.position += bits;
    return value;
  }

  signed(bits: number): number {
    const value = this.peek() >> (32 - bits);
    this.position += bits;
    return value;
  }
}
