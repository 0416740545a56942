import { spawnSync } from 'node:child_process';
import { relative } from 'node:path';
import { slashed } from '../../../lexers/paths';
import { CatalogDocument } from '../../catalog/document';
import type { Tree } from '../../catalog/tree';
import { error, Failure, quote } from '../../model/diagnostics';

const USUAL_BASES = ['origin/HEAD', 'main', 'master'];

/** Nothing if git fails. */
function git(cwd: string, ...args: string[]): Buffer | undefined {
  const { status, stdout } = spawnSync('git', args, { cwd, maxBuffer: Infinity });
  return status === 0 ? stdout : undefined;
}

/** Reads catalogs as they were where the current branch left its base. */
export function catalogsAtBase(root: string, base: string | undefined): (file: string) => Tree {
  if (!git(root, 'rev-parse', '--git-dir'))
    throw new Failure(error('usage', `--changed-only needs git, and a repository around ${root}.`));
  const names = base === undefined ? USUAL_BASES : [base];
  let commit: string | undefined;
  for (const ref of names.flatMap((name) => [name, `origin/${name}`]))
    commit ??= git(root, 'merge-base', '--end-of-options', ref, 'HEAD')?.toString().trim();
  if (!commit) {
    const mend = 'Name the base with --base, and fetch it with its history: a shallow clone has too little.';
    throw new Failure(error('usage', `This branch shares no commit with ${names.map(quote).join(' or ')}. ${mend}`));
  }
  return (file) => new CatalogDocument(file, git(root, 'show', `${commit}:./${slashed(relative(root, file))}`)).tree;
}
