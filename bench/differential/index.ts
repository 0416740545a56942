import fs from 'node:fs';
import os from 'node:os';
import { basename, join } from 'node:path';
import { compare } from './compare';
import type { Difference, Tool } from './tool';

const USAGE = 'jiti bench/differential/index.ts [tool|all] [first seed] [count]';

function fail(message: string): never {
  console.error(`${message}\nUsage: ${USAGE}`);
  process.exit(2);
}

/** An excuse counts only while users can read it too. */
function load(name: string): Tool {
  const { tool } = require(`./tools/${name}`) as { tool: Tool };
  const page = fs.readFileSync(join(__dirname, `../../docs/from-${name}.md`), 'utf8');
  const listed = page.slice(page.indexOf('## Differences'));
  const missing = tool.documented.find(({ words }) => !listed.includes(words));
  return missing ? fail(`docs/from-${name}.md doesn't have "${missing.words}" under "Differences".`) : tool;
}

function describe({ start, file, path, theirs, ours }: Difference): string {
  const shown = (value: unknown): string => JSON.stringify(value) ?? 'nothing';
  return `${start}, ${file} ${path.join(' > ')}: theirs ${shown(theirs)}, ours ${shown(ours)}`;
}

/** Whether all differences are documented. The files of a seed that has others are left to be looked at. */
function check(name: string, seeds: number[]): boolean {
  const tool = load(name);
  const excused = new Map<string, number>();
  const failed = seeds.filter((seed) => {
    const folder = fs.realpathSync(fs.mkdtempSync(join(os.tmpdir(), `keyscan-${name}-${seed}-`)));
    const unexplained = compare(tool, seed, folder).filter((difference) => {
      const words = tool.documented.find(({ explains }) => explains(difference))?.words;
      if (words) excused.set(words, (excused.get(words) ?? 0) + 1);
      return !words;
    });
    for (const difference of unexplained) console.log(`${name}, seed ${seed}, ${describe(difference)}`);
    if (unexplained.length) console.log(`${name}, seed ${seed}: the files are in ${folder}`);
    else fs.rmSync(folder, { recursive: true });
    return unexplained.length > 0;
  });
  for (const [words, times] of excused) console.log(`${name}, documented, ${times} times: ${words}`);
  console.log(`${name}: ${failed.length} of ${seeds.length} projects have a difference that is not documented`);
  return !failed.length;
}

const [wanted = 'all', first = '1', count = '20'] = process.argv.slice(2);
const known = fs.readdirSync(join(__dirname, 'tools')).map((file) => basename(file, '.ts'));
if (wanted !== 'all' && !known.includes(wanted)) fail(`The tools are ${known.join(', ')}.`);
if (!/^\d+$/.test(first) || !/^[1-9]\d*$/.test(count)) fail('The seed and the count are whole numbers.');
const seeds = Array.from({ length: Number(count) }, (_, index) => Number(first) + index);
const results = (wanted === 'all' ? known : [wanted]).map((name) => check(name, seeds));
process.exitCode = results.every(Boolean) ? 0 : 1;
