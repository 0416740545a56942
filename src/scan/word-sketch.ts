const BITS = 4096;

const IS_WORD_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => Number(/[\w$]/.test(String.fromCharCode(byte))));

function mark(bits: Int32Array, bit: number): void {
  bits[bit >>> 5] = (bits[bit >>> 5] as number) | (1 << bit);
}

/** A Bloom filter of a text's words. It tells that a file doesn't mention a name, without reading it again. */
export class WordSketch {
  private readonly bits = new Int32Array(BITS / 32);

  /** Each run of `[\w$]` sets two bits. Bytes are far quicker to go through than a string. */
  constructor(utf8: Uint8Array) {
    const { bits } = this;
    for (let index = 0; index < utf8.length; index += 1) {
      let hash = 0;
      for (; index < utf8.length && IS_WORD_BYTE[utf8[index] as number]; index += 1)
        hash = (Math.imul(hash, 31) + (utf8[index] as number)) | 0;
      if (!hash) continue;
      const mixed = Math.imul(hash, 0x9e3779b1);
      mark(bits, mixed >>> 20);
      mark(bits, (mixed >>> 8) % BITS);
    }
  }

  /** A test that is false only for the sketch of a text without this name. */
  static finder(name: string): (sketch: WordSketch) => boolean {
    const words = [...new WordSketch(Buffer.from(name)).bits.entries()].filter(([, word]) => word);
    return ({ bits }) => words.every((entry) => ((bits[entry[0]] as number) & entry[1]) === entry[1]);
  }
}
