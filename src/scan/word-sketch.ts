const BITS = 4096;

/** Gives two bits for each run of `[\w$]`. */
function eachBit(text: string, visit: (bit: number) => void): void {
  let hash = 0;
  for (let index = 0; index <= text.length; index += 1) {
    const code = index < text.length ? text.charCodeAt(index) : 0;
    const isLetter = (code | 32) >= 97 && (code | 32) <= 122;
    if (isLetter || (code >= 48 && code <= 57) || code === 95 || code === 36)
      hash = (Math.imul(hash, 31) + code) | 0 || 1;
    else if (hash) {
      const mixed = Math.imul(hash, 0x9e3779b1);
      visit(mixed >>> 20);
      visit((mixed >>> 8) % BITS);
      hash = 0;
    }
  }
}

/** A Bloom filter of a text's words. It tells that a file doesn't mention a name, without reading it again. */
export class WordSketch {
  private readonly bits = new Int32Array(BITS / 32);

  constructor(text: string) {
    eachBit(text, (bit) => (this.bits[bit >>> 5] = (this.bits[bit >>> 5] ?? 0) | (1 << bit)));
  }

  /** What `mayMention` takes for a name. */
  static bitsOf(name: string): number[] {
    const bits: number[] = [];
    eachBit(name, (bit) => bits.push(bit));
    return bits;
  }

  mayMention(name: number[]): boolean {
    return name.every((bit) => (this.bits[bit >>> 5] ?? 0) & (1 << bit));
  }
}
