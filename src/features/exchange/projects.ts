import { dirname, resolve } from 'node:path';
import { isWithin, slashed } from '../../../lexers/paths';
import { collecting, error, Failure } from '../../model/diagnostics';
import type { Snapshot } from '../../project/snapshot';
import type { WorkspaceSnapshot } from '../../project/workspace-snapshot';
import { readDelivery } from './formats';
import { localeOfFile } from './locale';
import { handoffOf, unitsByName } from './message';

/** Where a project's files lie among those of others. */
export function folderFor(name: string): string {
  return name.replace(/(?<=^|\/)\.\.(?=\/|$)/g, '_');
}

/** How many of a file's entries a project has, with the same source text. */
function knownIn(file: string, { files, config, index }: Snapshot): number {
  const delivery = readDelivery(files.read(file)?.bytes ?? Buffer.alloc(0), file);
  const locale = collecting([], () => localeOfFile(file, delivery.language, config.locales));
  const handoff = handoffOf(index, locale ?? config.primaryLocale);
  const units = unitsByName(handoff);
  return delivery
    .translations(handoff)
    .filter(({ name, sources }) => units.has(name) && (sources?.length !== 1 || sources[0] === units.get(name)?.source))
    .length;
}

/** The name of the project that a file is for: by the folder that `export` made, that of the project, or else its keys. */
export function projectOfFile(file: string, { config: { members, root }, chosen }: WorkspaceSnapshot): string {
  const innermostFirst = members.filter(({ name }) => name).toSorted((a, b) => b.name.length - a.name.length);
  const named = innermostFirst.find(({ name }) => slashed(dirname(file)).endsWith(`/${folderFor(name)}`));
  if (named) return named.name;
  const around = chosen.filter(({ given }) => given.root !== resolve(root) && isWithin(file, given.root));
  const candidates = around.length ? around : chosen;
  const counts = candidates.map((project) => (candidates.length > 1 ? knownIn(file, project) : 0));
  const likeliest = candidates.filter((_, index) => counts[index] === Math.max(...counts));
  const names = likeliest.map(({ name }) => name);
  if (names.length === 1) return names[0] ?? '';
  const message = `This file may be for ${names.join(' or ')}. Choose one with --project, or put it in a folder ${folderFor(names[0] ?? '')}.`;
  throw new Failure(error('ambiguous-project', message, { file }));
}
