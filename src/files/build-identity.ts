import fs from 'node:fs';
import { join } from 'node:path';
import { onDemand } from '../../lexers/on-demand';
import { digest } from './source';

const BUILT = join(__dirname, '../..');
const STAMP = join(BUILT, 'identity');

function hashOfCode(): string {
  const names = fs.readdirSync(BUILT, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.js'));
  return digest(
    names
      .sort()
      .map((name) => fs.readFileSync(join(BUILT, name), 'utf8'))
      .join('\0'),
  );
}

/** The last step of a build, which spares each run reading all of it. */
export function stampBuild(): void {
  fs.writeFileSync(STAMP, hashOfCode());
}

/** Our version, told by the code itself: two installs from git have one version number. */
export const buildIdentity = onDemand((): string => {
  const timeOf = (file: string): number => fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? -1;
  // In a checkout, `tsc` may have run by itself since.
  const code = timeOf(STAMP) > timeOf(join(BUILT, '.tsbuildinfo')) ? fs.readFileSync(STAMP, 'utf8') : hashOfCode();
  return digest(code + fs.readFileSync(require.resolve('@babel/parser/package.json'), 'utf8'));
});
