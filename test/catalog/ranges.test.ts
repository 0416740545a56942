import { CatalogDocument } from '../../src/catalog/document';

const ENCODINGS = {
  LF: (text) => [text, Buffer.from(text)],
  CRLF: (text) => ENCODINGS.LF(text.replaceAll('\n', '\r\n')),
  CR: (text) => ENCODINGS.LF(text.replaceAll('\n', '\r')),
  'mixed line ends': (text) => ENCODINGS.LF(text.replace('\n', '\r\n')),
  'CRLF and a BOM': (text) => [ENCODINGS.CRLF(text)[0], Buffer.from(`\uFEFF${ENCODINGS.CRLF(text)[0]}`)],
  'UTF-16': (text) => [ENCODINGS.CRLF(text)[0], Buffer.from(`\uFEFF${ENCODINGS.CRLF(text)[0]}`, 'utf16le')],
};

/** Each has the member, the key and the value of `a.b`. */
const CATALOGS = [
  ['json', '{\n  "x": "😀",\n  "a": {\n    "b": "B"\n  }\n}\n', '"b": "B"', 'b', '"B"'],
  ['json', '// é\n{"a": {\n"\\u0062" :\n[1,\n2]}}', '"\\u0062" :\n[1,\n2]', '\\u0062', '[1,\n2]'],
  ['json5', "{\n  x: '😀',\n  a: { b: 'B' },\n}\n", "b: 'B'", 'b', "'B'"],
  ['yml', 'x: 😀\na:\n  b: Two words # why\n', 'b: Two words', 'b', 'Two words'],
  ['yml', "x: é\na:\n  'b': |\n    One\n    Two\ny: Y\n", "'b': |\n    One\n    Two", 'b', '|\n    One\n    Two'],
  ['yml', 'x: é\na: { b: "B" }', 'b: "B"', 'b', '"B"'],
  ['yml', 'x: é\na:\n  b:\n', 'b', 'b', ''],
  [
    'ts',
    '// 😀\nexport default {\n  a: {\n    b: `One\nTwo`,\n  },\n} as const;\n',
    'b: `One\nTwo`',
    'b',
    '`One\nTwo`',
  ],
  ['cjs', "// é\nmodule.exports = {\n  a: { ['b']: 'B' },\n};\n", "['b']: 'B'", 'b', "'B'"],
];

const FAULTS = [
  ['json', '{\n  "a": "A",\n  "b": nothing\n}\n', 'syntax', 'nothing'],
  ['json', '{\n  "a": "A",\n<<<<<<< HEAD\n}\n', 'merge-conflict', '<<<<<<<'],
  ['yml', 'a: A\nb: B\nc: "\\q"\n', 'syntax', '\\'],
  ['js', "export default {\n  a: 'A',\n  b: text(),\n};\n", 'syntax', 'text()'],
];

describe.each(Object.keys(ENCODINGS))('with %s', (name) => {
  const at = (text, { start, end }) => text.slice(start, end).replace(/\r\n?/g, '\n');

  it.each(CATALOGS)('an entry of the %s file %j has its ranges', (extension, source, ...expected) => {
    const [text, bytes] = ENCODINGS[name](source);
    const document = new CatalogDocument(`/en.${extension}`, bytes);
    const { member, key, value } = document.rangesOf(['a', 'b']);
    expect([member, key, value].map((range) => at(text, range))).toEqual(expected);
    const lines = text.slice(0, member.start).split(/\r\n?|\n/);
    expect(document.placeOf(['a', 'b'])).toMatchObject({
      line: lines.length,
      column: lines.at(-1).length + 1,
      range: member,
    });
  });

  it.each(FAULTS)('a fault of the %s file %j has its range', (extension, source, code, expected) => {
    const [text, bytes] = ENCODINGS[name](source);
    expect.assertions(1);
    try {
      new CatalogDocument(`/en.${extension}`, bytes);
    } catch ({ diagnostics: [fault] }) {
      expect([fault.code, fault.line, at(text, fault.range)]).toEqual([code, 3, expected]);
    }
  });

  it.each([
    ['json', '{\n  "a": "A",\n  "a": "B"\n}\n', '"a"'],
    ['yml', 'x: X\na: A\na: B\n', 'a'],
    ['js', "export default {\n  a: 'A',\n  a: 'B',\n};\n", 'a'],
  ])('a key that stands twice in the %s file %j has its range', (extension, source, expected) => {
    const [text, bytes] = ENCODINGS[name](source);
    const document = new CatalogDocument(`/en.${extension}`, bytes);
    const { range } = document.errorAt('duplicate-key', '', document.parsed.duplicates[0]);
    expect(range).toEqual({ start: text.lastIndexOf(`${expected}:`), end: range.start + expected.length });
  });
});
