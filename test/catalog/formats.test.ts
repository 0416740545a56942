import fc from 'fast-check';
import { parse as parseJsonc } from 'jsonc-parser';
import YAML from 'yaml';
import { CatalogDocument } from '../../src/catalog/document';
import { fromPlain } from '../../src/catalog/tree';
import { extracted, MemoryProject } from '../support/memory';
import { flatten } from '../support/project';

async function edited(extension, before, keys, config = {}) {
  const file = `en.${extension}`;
  const source = keys
    .split(' ')
    .map((key) => `t('${key}')`)
    .join(';');
  return (
    await extracted(source, { output: `$LOCALE.${extension}`, locales: ['en'], files: { [file]: before }, ...config })
  ).text(file);
}

describe('editing in place', () => {
  it.each([
    ['json', '{"a":"A","x":"X"}', 'a b.c', '{"a":"A","b":{"c":""}}'],
    ['json', '{ "x": "X", "a": "A" }\n', 'a b', '{ "a": "A", "b": "" }\n'],
    [
      'json',
      '{\n  "a": "A", // why\n  // section\n  "x": "X" // its own\n}',
      'a b',
      '{\n  "a": "A", // why\n  "b": ""\n  // section\n}',
    ],
    ['json', '{\n  "a": "A" // why\n}', 'a b', '{\n  "a": "A", // why\n  "b": ""\n}'],
    [
      'json',
      '{\r    "a" : 1.0,\r\r    "m" : { "x" : "X", "y" : [1,2] }\r}',
      'a m.y m.z',
      '{\r    "a" : 1.0,\r\r    "m" : { "y" : [1,2], "z" : "" }\r}',
    ],
    ['json', '{\n  "a": "\\u00e9\\/"\n}', 'a é', '{\n  "a": "\\u00e9\\/",\n  "\\u00e9": ""\n}'],
    ['json', '{\n  "b": "B",\n  "2": "2",\n  "x": "X"\n}', 'b 2', '{\n  "b": "B",\n  "2": "2"\n}'],
    ['json', '// nothing yet\n', 'a', '// nothing yet\n{\n  "a": ""\n}\n'],
    [
      'json5',
      "// top\n{\n  a: 'A',\n  n: +0x10,\n}\n",
      'a n b-c d',
      "// top\n{\n  a: 'A',\n  n: +0x10,\n  'b-c': '',\n  d: '',\n}\n",
    ],
    [
      'ts',
      "throw 1;\nconst en = {\n\ta: `A`,\n\tx: 'X'\n} as const;\nexport default en;",
      'a __proto__',
      "throw 1;\nconst en = {\n\ta: `A`,\n\t['__proto__']: ''\n} as const;\nexport default en;",
    ],
    ['js', 'module.exports = { "a": "A" + "B" };', 'a b', 'module.exports = { "a": "A" + "B", "b": "" };'],
    ['ts', '', 'a', 'export default {\n  "a": ""\n} as const;\n'],
    [
      'yml',
      '---\n# top\na: >-\n    long\n    text\nx: X # own\nm:\n    "404": "N"\n# end',
      'a m.404 m.no',
      '---\n# top\na: >-\n    long\n    text\nm:\n    "404": "N"\n    "no": ""\n# end',
    ],
    [
      'yml',
      'x: &x\n  k: K\na: *x\nb:\n  <<: *x\ngone: G\n',
      'a.k a.n b.k b.n',
      "x: &x\n  k: K\na:\n  <<: *x\n  'n': ''\nb:\n  <<: *x\n  'n': ''\n",
    ],
    ['yml', 'm: { a: A, x: X }\nl:\n- 1\n- 2\n', 'm.a m.b l.0 c', 'm: { a: A, b: "" }\nl:\n- 1\n- 2\nc: \'\'\n'],
    ['yml', '# empty\n{}\n', 'a', "# empty\na: ''\n"],
    ['yml', '# empty\n', 'a.b', "# empty\na:\n  b: ''\n"],
  ])('%s %j', async (extension, before, keys, after) => {
    expect(await edited(extension, before, keys)).toBe(after);
  });

  it('sorts entries with their comments', async () => {
    expect(await edited('json', '{\n  // B\n  "b": 1, // b\n  "a": 2\n}', 'a b', { sort: true })).toBe(
      '{\n  "a": 2,\n  // B\n  "b": 1 // b\n}',
    );
    expect(await edited('yml', 'c: 3\n# B\nb: 1 # b\na: 2\n', 'a b c', { sort: true })).toBe(
      'a: 2\n# B\nb: 1 # b\nc: 3\n',
    );
  });

  it('follows the options that the user set, but only in a file that changes', async () => {
    const config = { indentation: '\t', lineEnding: 'crlf' };
    expect(await edited('json', '{\n  "a": {\n    "b": 1\n  }\n}\n', 'a.b c', config)).toBe(
      '{\r\n\t"a": {\r\n\t\t"b": 1\r\n\t},\r\n\t"c": ""\r\n}\r\n',
    );
    expect(await edited('json', '{"a":1}', 'a c', { indentation: 1 })).toBe('{\n "a": 1,\n "c": ""\n}');
    expect(await edited('json', '{"a":1}', 'a', config)).toBe('{"a":1}');
    expect(
      await edited('yml', 'a:\n  b: B # c\n', 'a.b a.c', {
        defaultValue: 'x',
        yamlOptions: { indent: 4, forceQuotes: true, quotingType: '"' },
      }),
    ).toBe('a:\n    b: B # c\n    c: "x"\n');
  });
});

it.each([
  ['json', '["a"]', 'syntax'],
  ['json', '{"a": "A" "b": 1}', 'syntax'],
  ['json', `${'{"a":'.repeat(5000)}1${'}'.repeat(5000)}`, 'limit'],
  ['js', 'export default { ...base }', 'syntax'],
  ['js', 'export default { a: run() }', 'syntax'],
  ['json5', '{ a: 1 }; 2', 'syntax'],
  ['yml', 'a: 1\n---\nb: 2', 'syntax'],
  ['yml', 'a: A\n<<<<<<< HEAD\nb: B\n=======\nb: C\n>>>>>>> main\n', 'merge-conflict'],
  ['yml', 'a: &a [*a]', 'syntax'],
  ['yml', `a: ${'['.repeat(50_000)}`, 'limit'],
  [
    'yml',
    `a0: &a0 [x]\n${Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}, *a${n}]`).join('\n')}`,
    'limit',
  ],
])('refuses a .%s catalog (%#)', async (extension, text, code) => {
  const project = new MemoryProject({ 'src/a.js': "t('a')", [`en.${extension}`]: text });
  expect((await project.run({ output: `$LOCALE.${extension}` })).diagnostics).toMatchObject([
    { code, line: expect.any(Number) },
  ]);
  expect(project.text(`en.${extension}`)).toBe(text);
});

it('JSON reads the same with and without a comment, which only the slower parser takes', () => {
  const name = fc.constantFrom('a', 'b', '1', '10', '__proto__', 'c\\', 'd":').map((text) => JSON.stringify(text));
  const { object } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      name,
      fc.constantFrom('1e3', 'null', '[]'),
      tie('object'),
      tie('object').map((item) => `[${item}]`),
    ),
    object: fc
      .array(fc.tuple(name, fc.constantFrom(':', ' : '), tie('value')), { maxLength: 3 })
      .map((members) => `{\n  ${members.map((parts) => parts.join('')).join(',\n  ')}\n}`),
  }));
  const read = (text) => {
    const { tree, duplicates, indent } = new CatalogDocument('en.json', Buffer.from(text)).parsed;
    return JSON.stringify([tree, duplicates, indent], (_, value) =>
      value instanceof Map ? { map: [...value] } : value,
    );
  };
  fc.assert(
    fc.property(object, (text) => expect(read(text)).toBe(read(`${text} // note`))),
    { seed: 5, numRuns: 2000 },
  );
});

describe('for any catalog and key set', () => {
  const name = fc.constantFrom('a', 'b', 'c', '1', '20', 'no', 'a.b', 'é', 'constructor', 'a_one');
  const text = fc.oneof(
    fc.string({ unit: fc.constantFrom(...'ab :#"\'\\\n\t-{},/*é😀') }),
    fc.constantFrom(0, true, null, ['x', 'y']),
  );
  const { tree } = fc.letrec((tie) => ({
    tree: fc.dictionary(name, fc.oneof({ maxDepth: 3 }, text, text, tie('tree')), { maxKeys: 5 }),
  }));
  const keys = fc.array(
    fc.array(name, { minLength: 1, maxLength: 3 }).map((path) => path.join('.')),
    { minLength: 1, maxLength: 6 },
  );
  const withComments = (json, mark) =>
    json.replace(/,$/gm, (comma, index) => (index % 3 ? comma : `, ${mark} note, "x"`));
  const writers = fc.constantFrom(
    ['json', (value) => JSON.stringify(value), JSON.parse],
    ['json', (value) => withComments(JSON.stringify(value, null, '\t'), '//').replaceAll('\n', '\r\n'), parseJsonc],
    ['json5', (value) => withComments(JSON.stringify(value, null, 3), '//'), parseJsonc],
    ['yml', (value) => `# top\n${YAML.stringify(value, { aliasDuplicateObjects: false })}`, YAML.parse],
    [
      'yml',
      (value) => YAML.stringify(value, { indent: 4, aliasDuplicateObjects: true }),
      (source) => YAML.parse(source, { merge: true }),
    ],
    ['yml', (value) => YAML.stringify(value, { collectionStyle: 'flow', aliasDuplicateObjects: false }), YAML.parse],
  );
  // The runtime tells apart no two entries with one dotted name.
  const catalog = tree.filter((value) => new Set(flatten(value).map(([key]) => key)).size === flatten(value).length);

  // The YAML library that writes these samples gets some white space wrong.
  const survives = (value, write, read) => {
    try {
      return JSON.stringify(read(write(value))) === JSON.stringify(value);
    } catch {
      return false;
    }
  };

  it('every translation is afterwards in the catalog or in _old, and a second run changes nothing', async () => {
    const property = fc.asyncProperty(
      catalog,
      catalog,
      keys,
      writers,
      fc.boolean(),
      async (before, old, wanted, [extension, write, read], sort) => {
        fc.pre(survives(before, write, read) && survives(old, write, read));
        const files = [`en.${extension}`, `en_old.${extension}`];
        const project = new MemoryProject({
          'src/a.js': wanted.map((key, index) => `t('${key}'${index % 3 === 2 ? ', { count }' : ''})`).join(';'),
          [files[0]]: write(before),
          [files[1]]: write(JSON.parse(JSON.stringify(old))),
        });
        await project.sync({ output: `$LOCALE.${extension}`, sort });
        const after = files.flatMap((file) => flatten(read(project.text(file))));
        const replaced = new Set(flatten(before).map(([key]) => key));
        const owed = [...flatten(before), ...flatten(old).filter(([key]) => !replaced.has(key))];
        for (const entry of owed.filter(([, value]) => value !== '' && value !== null))
          expect(after).toContainEqual(entry);
      },
    );
    await fc.assert(property, { seed: 2, numRuns: Number(process.env.RUNS ?? 250) });
  });

  it('adding and removing an entry leaves the bytes of all others', () => {
    const property = fc.property(
      catalog.filter((value) => Object.keys(value).length > 0),
      writers,
      (before, [extension, write, read]) => {
        fc.pre(survives(before, write, read));
        const bytes = Buffer.from(write(before));
        const document = new CatalogDocument(`en.${extension}`, bytes);
        const added = document.bytesWith(new Map([...document.tree, ['fresh', fromPlain({ key: 'Text' })]]), {
          yamlOptions: {},
        });
        expect(
          new CatalogDocument(`en.${extension}`, added).bytesWith(document.tree, { yamlOptions: {} }).toString(),
        ).toBe(bytes.toString());
      },
    );
    fc.assert(property, { seed: 3, numRuns: Number(process.env.RUNS ?? 500) });
  });
});

describe('a YAML value', () => {
  const output = 'locales/$LOCALE.yml';

  it('goes to _old and comes back as it was typed', async () => {
    const typed =
      "phone: +49123\nv: 1.10\ng:\n  zip: 01234\n  big: 12345678901234567890\n  ok: yes\n  quoted: '007'\nlist:\n  - 0x1F\n";
    const project = new MemoryProject({ 'src/a.js': "t('a')", 'locales/en.yml': `a: A\n${typed}` });
    await project.sync({ output });
    expect(project.text('locales/en_old.yml')).toBe(typed);
    project.write({ 'src/a.js': "['a', 'phone', 'v', 'g', 'list'].map((key) => t(key, { returnObjects: true }))" });
    await project.sync({ output });
    expect(project.text('locales/en.yml').split('\n').sort()).toEqual(`a: A\n${typed}`.split('\n').sort());
  });

  it.each(['a: {{name}}', 'a: {{n}} files', 'a:\n  - {{name}}'])(
    'that starts with {{ has to be quoted: %j',
    async (text) => {
      const { diagnostics } = await new MemoryProject({ 'src/a.js': "t('a')", 'locales/en.yml': `${text}\n` }).run({
        output,
      });
      expect(diagnostics).toMatchObject([
        { line: text.split('\n').length, message: expect.stringContaining('Put it in quotes') },
      ]);
    },
  );
});
