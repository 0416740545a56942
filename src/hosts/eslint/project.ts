import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { group } from '../../../lexers/group';

import { catalogMatcher, findNamespaces } from '../../catalog/layout';
import { readCatalogs } from '../../catalog/read';
import { loadConfig } from '../../dialects/load';
import { Baseline, baselinePathOf } from '../../features/lint/baseline';
import { Fixer } from '../../features/lint/fix/fixer';

import type { LintResult } from '../../features/lint/project';
import { decode, readBytes } from '../../files/decode';
import { FileSet } from '../../files/globs';
import { adoptAppOptions } from '../../keys/adopt';
import { KeyStore } from '../../keys/store';
import type { Config } from '../../model/config';
import { collecting, throwErrors } from '../../model/diagnostics';
import type { Key } from '../../model/key';
import type { LocatedUsage, Scan } from '../../model/usage';
import { listSources, scanSources, type Survey, survey } from '../../pipeline';
import type { KeyIndex } from '../../project/key-index';
import { scanFiles } from '../../scan/scan';
import { linting } from '../cli/linting';
import { scanning } from '../cli/scanning';

interface Linting {
  baseline: Baseline;
  result: LintResult;
  fixer: Fixer;
}

const QUIETLY = { silent: true };

/** Differs whenever the file or folder has changed. */
export function stampOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats ? `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size}` : '';
}

/** A project as it was on disk when it was last looked at. */
export class Project {
  readonly config: Config;

  private linting?: Linting;
  private inventory: KeyIndex;
  private readonly usages: Map<string, LocatedUsage[]>;
  private readonly namespaces: string[];
  private readonly input: FileSet;
  /** What every verdict rests on. Of the sources, only the one that is asked about is looked at again. */
  private readonly watched: string[];

  private constructor(
    private readonly survey: Survey & { scan: Scan },
    configFile: string,
    private readonly stamps: Map<string, string>,
  ) {
    const { config, edits, scan } = survey;
    const catalogs = edits.map(({ source }) => source);
    this.config = config;
    this.inventory = survey.index;
    this.usages = group(scan.usages, ({ file }) => file);
    this.namespaces = findNamespaces(config);
    this.input = new FileSet(config.input);
    const primary = catalogs
      .filter(({ bundles }) => bundles.some(({ locale }) => locale === config.primaryLocale))
      .map(({ document }) => document.path);
    primary.push(config.output(config.primaryLocale, config.defaultNamespace));
    this.watched = [...new Set([configFile, baselinePathOf(config), ...primary, ...primary.map(dirname)])];
    for (const path of this.watched) if (!stamps.has(path)) stamps.set(path, stampOf(path));
  }

  static async load(configFile: string, cwd: string): Promise<Project> {
    const stamps = new Map([[configFile, stampOf(configFile)]]);
    const config = await loadConfig({ config: configFile }, cwd);
    const listing = listSources(config);
    for (const file of listing.files) stamps.set(file, stampOf(file));
    const scanned = await scanning(config, QUIETLY, (options) => scanSources(config, { ...options, listing }));
    // A source that is being typed in must not silence the rules in all others.
    const scan = { ...scanned, diagnostics: [] };
    const result = survey(config, scan);
    throwErrors(result.diagnostics);
    return new Project({ ...result, scan }, configFile, stamps);
  }

  /** Worked out at first use, since the rule for keys needs none of it. */
  async forLint(): Promise<Linting> {
    const { config } = this;
    return (this.linting ??= {
      baseline: new Baseline(config),
      result: await linting(config, QUIETLY),
      fixer: new Fixer(this.survey, { writesEntries: false }),
    });
  }

  holds(file: string): boolean {
    return this.input.has(file) && !catalogMatcher(this.config)(file);
  }

  isCurrentFor(file: string): boolean {
    const paths = this.holds(file) ? [file, ...this.watched] : this.watched;
    return paths.every((path) => (this.stamps.get(path) ?? '') === stampOf(path));
  }

  /** Scans these texts by themselves, in place of their files. */
  readonly scanOf = (texts: ReadonlyMap<string, string>): Promise<Scan> => {
    const contents = new Map([...texts].map(([file, text]) => [file, Buffer.from(text)]));
    return scanFiles(this.config, [...texts.keys()], { contents });
  };

  /** An unsaved text may name a namespace that no saved one does. */
  inventoryFor(keys: Key[]): KeyIndex {
    const { config } = this.survey;
    const known = new Set(
      this.inventory.catalogs.parts.flatMap(({ bundles }) => bundles.map(({ namespace }) => namespace)),
    );
    const wanted = new Set([...known, ...keys.map(({ namespace }) => namespace)]);
    if (wanted.size > known.size) this.inventory = this.inventory.over(readCatalogs(config, wanted, []));
    return this.inventory;
  }

  savedText(file: string): string | undefined {
    const bytes = collecting([], () => readBytes(file));
    return bytes && decode(bytes, file).text;
  }

  async keysIn(file: string, text: string): Promise<Key[]> {
    const isSaved = this.savedText(file) === text;
    // By itself, a file can't tell the namespace of a `t` that it is handed.
    const usages = isSaved
      ? (this.usages.get(file) ?? [])
      : (await this.scanOf(new Map([[file, text]]))).usages.filter(({ handed }) => !handed);
    const settled = adoptAppOptions(this.config, { usages, setUps: this.survey.scan.setUps }, this.namespaces);
    return new KeyStore(this.config, settled.usages, this.namespaces).keys;
  }
}
