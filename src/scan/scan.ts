import { NEXT_CONFIG } from '../../lexers/tracing';
import type { FrozenFiles } from '../files/frozen';
import type { LocatedSetUp } from '../model/app-options';
import type { Config, Hooks } from '../model/config';
import type { Diagnostic } from '../model/diagnostics';
import { roleOf } from '../model/roles';
import type { LocatedUsage, Scan } from '../model/usage';
import type { ScanCache } from './cache';
import { filesAskedFor } from './file-scan';
import { Inputs } from './inputs';
import { Lexers } from './lexers';
import { mentionSearch } from './mentions';
import { type RoundOptions, Rounds } from './rounds';
import { importedSetUpFiles } from './set-up-files';

/** The files to scan. */
export interface SourceList {
  files: string[];
  /** Read for their set-ups alone, if no source has one. */
  setUpFiles?: string[];
  diagnostics?: Diagnostic[];
}

export interface ScanOptions extends RoundOptions {
  /** The files that the config's `scanned` hook is shown. Default: all. What it would find in others is left out. */
  hooked?: string[];
}

async function runOn(
  files: string[],
  scan: Scan,
  scanned: Hooks['scanned'],
  textOf: (file: string) => string | undefined,
): Promise<LocatedUsage[] | undefined> {
  if (!scanned || !files.length) return undefined;
  const isShown = ({ file }: LocatedUsage): boolean => files.includes(file);
  const own = await scanned({ ...scan, files, usages: scan.usages.filter(isShown) }, textOf);
  return [...scan.usages.filter((usage) => !isShown(usage)), ...own];
}

export async function scanFiles(
  config: Config,
  files: FrozenFiles,
  { files: sources, setUpFiles = [], diagnostics = [] }: SourceList,
  cache: ScanCache,
  options: ScanOptions,
): Promise<Scan> {
  const { load, scanned } = config.hooks;
  const inputs = new Inputs(files, new Lexers(config.lexers));
  if (load) for (const file of sources) await inputs.load(file, load);
  const rounds = new Rounds(config.root, inputs, cache, options);
  const scans = rounds.first(sources);
  const isOwn = ({ kind, file }: LocatedSetUp): boolean => kind === 'init' && roleOf(file, config.root) !== 'test';
  const hasOwnSetUp = [...scans.values()].some(({ setUps }) => setUps?.some(isOwn));
  const imported = hasOwnSetUp
    ? []
    : importedSetUpFiles(scans, config.root).filter((file) => inputs.imported(file).source);
  const wanted = [...setUpFiles.filter((file) => !hasOwnSetUp || NEXT_CONFIG.test(file)), ...imported];
  const outside = rounds.first([...new Set(wanted)].filter((file) => !scans.has(file)));
  const slots = rounds.later(scans);
  const usages: LocatedUsage[] = [];
  for (const own of scans.values())
    for (const usage of own.usages)
      for (const linked of usage.handed ? slots.link(usage) : [usage]) usages.push(linked);
  const scan: Scan = {
    files: sources,
    usages,
    setUps: [...scans.values(), ...outside.values()].flatMap((item) => item.setUps ?? []),
    diagnostics: [...scans.values()].flatMap((item) => item.diagnostics),
    mentions: (isCatalog) => mentionSearch(scans, rounds.cached, inputs, cache, config.root, isCatalog),
    dependenciesOf(file) {
      const own = scans.get(file);
      return own ? [...filesAskedFor(own), ...scan.sendersTo(file)] : [];
    },
    sendersTo: (file) => scans.get(file)?.usages.flatMap((usage) => (usage.handed ? slots.sendersTo(usage) : [])) ?? [],
  };
  const textOf = (file: string): string | undefined => inputs.textOf(file);
  const hooked = await (options.hooked ? runOn(options.hooked, scan, scanned, textOf) : scanned?.(scan, textOf));
  return { ...scan, usages: hooked ?? usages, diagnostics: [...diagnostics, ...scan.diagnostics] };
}
