import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import fastGlob from 'fast-glob';

/** Sources in a scratch folder, and how their keys are spelt. */
export interface Project {
  folder: string;
  input: string;
  locales: string[];
  namespaceSeparator: string;
  keySeparator: string | false;
  defaultNamespace: string;
}

export interface Shape {
  files: number;
  /** In each file that has any: two in five do, as in real applications. */
  keysPerFile: number;
  locales: number;
}

const LOCALES = 'en de fr es it pt nl sv da fi pl cs sk ru uk tr el he ar hi th vi id ja ko zh ro hu bg hr'.split(' ');
const WORDS = 'account order item cart price user list detail filter status report team invoice token page'.split(' ');

/** A linear congruential generator: the same seed gives the same project everywhere. */
function picker(seed: number): () => string {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return WORDS[Math.floor((state / 2 ** 32) * WORDS.length)] ?? '';
  };
}

function helper(index: number, word: () => string): string {
  const [name, field] = [word(), word()];
  return `export function ${name}Total${index}(rows: { ${field}: number; label?: string }[], limit = ${index}): number {
  const visible = rows.filter((row) => row.${field} > limit && row.label !== '${word()}');
  return visible.reduce((sum, row) => sum + row.${field}, 0);
}
`;
}

function component(id: number, keys: number, word: () => string): string {
  const rows = Array.from({ length: keys }, (_, index) => {
    const options = index % 8 === 7 ? ', { count: rows.length }' : index % 4 === 1 ? ', { name: title }' : '';
    const call = `t('area${id % 12}:view${id}.${word()}${index}'${options})`;
    return `      <Row id="${word()}" isOpen={open === ${index}} onClick={() => setOpen(${index})}>\n        {${call}}\n      </Row>`;
  });
  return `import { useState } from 'react';
import { useTranslation } from 'react-i18next';
import { Row } from '../row';

export const View${id} = ({ title, rows }: { title: string; rows: string[] }) => {
  const { t } = useTranslation();
  const [open, setOpen] = useState(-1);
  return (
    <section className="${word()}">
${rows.join('\n')}
    </section>
  );
};
`;
}

export function generate(folder: string, { files, keysPerFile, locales }: Shape, seed = 1): Project {
  const word = picker(seed);
  for (let id = 0; id < files; id += 1) {
    const hasKeys = id % 5 < 2;
    const helpers = Array.from({ length: hasKeys ? 10 : 12 }, (_, index) => helper(index, word));
    const file = join(folder, `src/part${Math.floor(id / 10)}/file${id}.${hasKeys ? 'tsx' : 'ts'}`);
    fs.mkdirSync(dirname(file), { recursive: true });
    fs.writeFileSync(file, [hasKeys ? component(id, keysPerFile, word) : '', ...helpers].join('\n'));
  }
  const spelling = { namespaceSeparator: ':', keySeparator: '.', defaultNamespace: 'translation' };
  return { folder, input: 'src/**/*.{ts,tsx}', locales: LOCALES.slice(0, locales), ...spelling };
}

/** Hands every tenth key to a function that nobody knows, so that its entry is only mentioned. */
export function mentionTenth({ folder, input, defaultNamespace, namespaceSeparator }: Project): void {
  // A key in a comment would be no mention.
  const call = /(?<![\w.]|(?:\/\/|\*).*)t\((['"])([^'"\n]+)\1/g;
  const isMentioned = new Map<string, boolean>();
  for (const file of fastGlob.sync(input, { cwd: folder, absolute: true }).sort()) {
    const text = fs.readFileSync(file, 'utf8').replace(call, (all, _, key: string) => {
      const name = key.replace(defaultNamespace + namespaceSeparator, '');
      if (!isMentioned.has(name)) isMentioned.set(name, isMentioned.size % 10 === 9);
      return isMentioned.get(name) ? all.replace('t', 'show') : all;
    });
    fs.writeFileSync(file, text);
  }
}

/** Gives each component of a generated project a heading that is not translated. */
export function addTexts(project: Project): Project {
  for (const file of fastGlob.sync('**/*.tsx', { cwd: project.folder, absolute: true }))
    fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace('</section>', '  <h2>Recent orders</h2>\n    $&'));
  return project;
}

/** The benchmark edits files, so it works on a copy. */
export function copy(from: string, to: string): void {
  fs.cpSync(from, to, { recursive: true, filter: (path) => !['node_modules', '.git'].includes(basename(path)) });
}
