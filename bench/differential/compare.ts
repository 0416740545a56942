import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { entriesIn, translateCatalogs } from './catalogs';
import { Program } from './program';
import { Random } from './random';
import type { Difference, Start, Tool } from './tool';

function write(project: string, files: [string, string][]): void {
  for (const [path, text] of files) {
    fs.mkdirSync(dirname(join(project, path)), { recursive: true });
    fs.writeFileSync(join(project, path), text);
  }
}

/** Runs one seed's project from each start. It leaves `<start>/before`, `theirs` and `ours` in `folder`. */
export function compare(tool: Tool, seed: number, folder: string): Difference[] {
  const random = new Random(seed);
  const setup = tool.setUp(random);
  const program = new Program(random, setup.style);
  const sources = random.several(3, 7, () => program.file());
  const bins = {
    theirs: join(__dirname, '../node_modules', tool.theirBin),
    ours: join(__dirname, '../../bin', tool.ourBin),
  };
  const copy = (from: string, to: string): string => {
    fs.cpSync(join(folder, from), join(folder, to), { recursive: true });
    return join(folder, to);
  };
  const run = (side: keyof typeof bins, cwd: string): number | null => {
    const { status, stdout, stderr } = spawnSync(process.execPath, [bins[side], ...setup.args], {
      cwd,
      encoding: 'utf8',
      timeout: 120_000,
    });
    fs.writeFileSync(`${cwd}.log`, stdout + stderr);
    return status;
  };
  const differencesFrom = (start: Start): Difference[] => {
    const outcomeOf = (side: keyof typeof bins): Map<string, unknown> => {
      const project = copy(`${start}/before`, `${start}/${side}`);
      const status = run(side, project);
      return entriesIn(project).set('["exit code"]', status);
    };
    const [before, theirs, ours] = [entriesIn(join(folder, start, 'before')), outcomeOf('theirs'), outcomeOf('ours')];
    const code = sources.map(([, text]) => text).join('\n');
    return [...new Set([...theirs.keys(), ...ours.keys()])]
      .filter((id) => theirs.get(id) !== ours.get(id))
      .map((id) => {
        const [file = '', ...path] = JSON.parse(id) as string[];
        return { start, file, path, before: before.get(id), theirs: theirs.get(id), ours: ours.get(id), setup, code };
      });
  };

  write(join(folder, 'empty/before'), [['package.json', '{}\n'], ...Object.entries(setup.files), ...sources]);
  const fromEmpty = differencesFrom('empty');

  const settled = copy('empty/theirs', 'settled/before');
  translateCatalogs(settled, () => random.chance(0.8));
  run('theirs', settled);
  const fromSettled = differencesFrom('settled');

  const edited = copy('settled/theirs', 'edited/before');
  const added = program.file();
  for (const [path] of sources.splice(0, 1, added)) fs.rmSync(join(edited, path));
  write(edited, [added]);
  return [...fromEmpty, ...fromSettled, ...differencesFrom('edited')];
}
