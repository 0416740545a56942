import { group } from '../../lexers/group';
import { onDemand } from '../../lexers/on-demand';
import { anyCatalogMatcher, findNamespaces } from '../catalog/layout';
import type { CatalogPart } from '../catalog/parts';
import { type CatalogFile, readCatalogs } from '../catalog/read';
import { disk } from '../files/disk';
import { FrozenFiles } from '../files/frozen';
import type { Contents } from '../files/overlay';
import type { Source } from '../files/source';
import { adoptAppOptions } from '../keys/adopt';
import { KeyStore } from '../keys/store';
import type { Config } from '../model/config';
import { collecting, type Diagnostic, hasErrors, throwErrors } from '../model/diagnostics';
import type { MentionSearch } from '../model/mention';
import type { LocatedUsage, Scan } from '../model/usage';
import { shownPath } from '../model/wording';
import type { Edit } from '../plan/editors';
import { inferredNote } from '../plan/inferred-note';
import { planEdits } from '../plan/plan';
import type { Reader } from '../plan/readers';
import { ScanCache } from '../scan/cache';
import { isPartial } from '../scan/file-scan';
import { namedFilesWarning } from '../scan/named-files';
import { scanFiles, type ScanOptions } from '../scan/scan';
import type { KeyIndex } from './key-index';
import type { Surroundings } from './peers';
import { languagesOf } from './source-language';
import { listNoSources, type SourceLister } from './sources';

const keyIndex = onDemand<typeof import('./key-index')>(() => require('./key-index'));
const owning = onDemand<typeof import('./owners')>(() => require('./owners'));
const peering = onDemand<typeof import('./peers')>(() => require('./peers'));

/** How a project is scanned. Its snapshots hand it on to those that they give. */
export interface Scanning extends Pick<ScanOptions, 'onLex'> {
  /** That of the project in its workspace. */
  name: string;
  /** Left out if no other project has to do with its catalogs. */
  around?: Surroundings<Snapshot>;
  cache: ScanCache;
  sources: SourceLister;
  onLexed?(config: Config, files: FrozenFiles, source: Source, usages: LocatedUsage[]): void;
}

/** What may differ in another snapshot, besides texts. */
export interface Variation extends Pick<ScanOptions, 'spelt' | 'hooked'> {
  config?: Config;
  sources?: SourceLister;
}

/** What an extraction would make of the catalogs. It has no edits if there is an error. */
export interface CatalogUpdate {
  edits: Edit[];
  /** The snapshot's, and its own. */
  diagnostics: Diagnostic[];
}

/** In some dialects the calls have a say in how catalogs are stored. */
function withStorageFor(config: Config, { usages }: Scan): Config {
  const { storage } = config;
  return {
    ...config,
    keySeparator: config.keySeparator || (storage.separatorIn?.(usages) ?? false),
    storage: { ...storage, listed: [...storage.listed, ...(storage.listedBy?.(usages) ?? [])] },
  };
}

/** A project at one moment. It never changes, and works each answer out once, when it is first asked. */
export class Snapshot {
  private readonly onDisk = onDemand(() => findNamespaces(this.files, this.given));
  private readonly adopted = onDemand(() =>
    adoptAppOptions(withStorageFor(this.given, this.scan), this.scan, this.onDisk(), (config, usages) =>
      // Usages that no source gave tell nothing of the app.
      this.scan.files.length ? languagesOf(this.files, config, usages, this.onDisk()) : undefined,
    ),
  );
  private readonly keys = onDemand((): KeyStore => {
    const onDisk = [this, ...this.packages].flatMap((project) => project.onDisk());
    return new KeyStore(this.ownConfig, this.usages, onDisk);
  });
  private readonly ownRead = onDemand(() => this.readUnder(this.ownConfig));
  private readonly held = onDemand(() => owning().namespacesHeld(this.ownConfig, this.store, this.ownRead().files));
  private readonly owned = onDemand((): ReadonlyMap<string, Snapshot[]> =>
    this.scanning.around ? owning().ownersOf(this, this.scanning.around) : new Map(),
  );
  private readonly settled = onDemand((): Config =>
    this.owners.size ? owning().withOwners(this.ownConfig, this.owners) : this.ownConfig,
  );
  private readonly read = onDemand(() => (this.owners.size ? this.readUnder(this.config) : this.ownRead()));
  private readonly peers = onDemand(() => this.scanning.around && new (peering().Peers)(this, this.scanning.around));
  private readonly mentions = onDemand((): MentionSearch => {
    const matchers = [this, ...(this.scanning.around?.others() ?? [])].map((project) => project.isCatalog());
    return this.scan.mentions((file) => matchers.some((matches) => matches(file)));
  });
  private readonly isCatalog = onDemand(() => anyCatalogMatcher(this.ownConfig));
  private readonly indexed = onDemand(() => new (keyIndex().KeyIndex)(this.config, this, this.catalogs));
  private readonly byFile = onDemand(() => group(this.scan.usages, ({ file }) => file));
  private readonly tolerant = onDemand((): Snapshot => this.reread([], this.given, { ...this.scan, diagnostics: [] }));
  private readonly planned = onDemand(() => this.makePlan());

  private constructor(
    /** The config before the app has had its say. */
    readonly given: Config,
    readonly files: FrozenFiles,
    readonly scan: Scan,
    private readonly scanning: Scanning,
  ) {}

  static async take(
    config: Config,
    files: FrozenFiles,
    scanning: Scanning,
    options?: Pick<Variation, 'spelt' | 'hooked'>,
  ): Promise<Snapshot> {
    const { cache, sources, onLex } = scanning;
    const onLexed = scanning.onLexed?.bind(undefined, config, files);
    const scan = await scanFiles(config, files, sources(config, files), cache, { onLex, onLexed, ...options });
    return new Snapshot(config, files, scan, scanning);
  }

  /** For usages that no source gave, against the catalogs on disk. */
  static of(config: Config, scan: Scan): Snapshot {
    return new Snapshot(config, new FrozenFiles(disk), scan, {
      name: '',
      cache: new ScanCache(config.root, false),
      sources: listNoSources,
    });
  }

  /** The same project under other texts. Only what those touch is lexed again. */
  with(
    texts: Contents,
    { config = this.given, sources = this.scanning.sources, ...options }: Variation = {},
  ): Promise<Snapshot> {
    return Snapshot.take(config, this.files.with(texts), { ...this.scanning, sources }, options);
  }

  /** The same without lexing: for other catalogs, another config or other usages. */
  reread(texts: Contents, config = this.given, scan = this.scan): Snapshot {
    return new Snapshot(config, this.files.with(texts), scan, this.scanning);
  }

  /** The same on other files, in which its sources are as they were. */
  on(files: FrozenFiles, around = this.scanning.around): Snapshot {
    return new Snapshot(this.given, files, this.scan, { ...this.scanning, around });
  }

  /** As its workspace calls it. Empty for a project that stands alone. */
  get name(): string {
    return this.scanning.name;
  }

  /** Whether other projects have to do with its catalogs. */
  get hasPeers(): boolean {
    return Boolean(this.scanning.around);
  }

  /** The other projects whose code runs in it. */
  get packages(): Snapshot[] {
    const { around } = this.scanning;
    return around?.others().filter(({ name }) => around.dependenciesOf(this.name).includes(name)) ?? [];
  }

  /** The other projects that read its catalogs. */
  get readers(): Reader<Snapshot>[] {
    return this.peers()?.readers() ?? [];
  }

  /** Why we can't tell who needs the entries of a part, if we can't. */
  doubtAbout(part: CatalogPart): Diagnostic | undefined {
    return this.peers()?.doubtAbout(part);
  }

  /** For each namespace that it takes from another project, that one. With several, the owner is not settled. */
  get owners(): ReadonlyMap<string, Snapshot[]> {
    return this.owned();
  }

  /** The namespaces of which it has a catalog itself. */
  get heldNamespaces(): ReadonlySet<string> {
    return this.held();
  }

  /** As if every source were sound, so that one which is being typed in doesn't hide what holds for all others. */
  ignoringSyntaxErrors(): Snapshot {
    return this.tolerant();
  }

  /** With the options that the app states, and the owners of namespaces. */
  get config(): Config {
    return this.settled();
  }

  /** The same, as if all namespaces were its own. */
  get ownConfig(): Config {
    return this.adopted().config;
  }

  /** Those of the scan, under the app's options. */
  get usages(): LocatedUsage[] {
    return this.adopted().usages;
  }

  get store(): KeyStore {
    return this.keys();
  }

  /** The namespaces that have a file in some locale. */
  get namespacesOnDisk(): string[] {
    return [...this.onDisk(), ...this.owners.keys()];
  }

  get catalogs(): CatalogFile[] {
    return this.read().files;
  }

  get search(): MentionSearch {
    return this.mentions();
  }

  get index(): KeyIndex {
    return this.indexed();
  }

  /** What is wrong with the code. */
  get codeDiagnostics(): Diagnostic[] {
    const notes = this.owners.size ? owning().ownerNotes(this, this.owners) : [];
    return [...this.adopted().diagnostics, ...this.scan.diagnostics, ...this.store.diagnostics, ...notes];
  }

  /** Throws if a source or a catalog can't be read, or the code contradicts itself. */
  checked(): this {
    throwErrors(this.config.conflicts.grade(this.ownDiagnostics()));
    return this;
  }

  /** What an extraction would warn of, worked out with no plan. It throws if there is an error. */
  warnings(): Diagnostic[] {
    const { config, index } = this.checked();
    const all = config.conflicts.grade([...this.ownDiagnostics(), ...index.diagnostics]);
    throwErrors(all);
    return all;
  }

  source(file: string): Source | undefined {
    return this.files.read(file, true);
  }

  /** As its lexers gave them, with a usage for each `t` that other files hand in. */
  usagesIn(file: string): LocatedUsage[] {
    return this.byFile().get(file) ?? [];
  }

  /** The innermost ones around an offset. One call may ask for several keys. */
  usagesAt(file: string, offset: number): LocatedUsage[] {
    const around = this.usagesIn(file).filter(({ range }) => range.start <= offset && offset <= range.end);
    const start = Math.max(...around.map(({ range }) => range.start));
    return around.filter(({ range }) => range.start === start);
  }

  plan(): CatalogUpdate {
    return this.planned();
  }

  /**
   * A result of one file that is cached with the scans. `work` may go by the file's text and by `inputs`, and by nothing
   * else. It gives plain data; `isWorthKeeping` rules out a fault that may not come again.
   */
  derived<Result>(
    kind: string,
    file: string,
    inputs: string,
    work: () => Result,
    isWorthKeeping: (result: Result) => boolean,
  ): Result {
    const name = shownPath(file, this.scanning.cache.root);
    const reported = (): Result => (this.scanning.onLex?.(file), work());
    return this.scanning.cache.derived(kind, name, this.files.hashOf(file) + inputs, reported, isWorthKeeping);
  }

  private readUnder(config: Config): { files: CatalogFile[]; faults: Diagnostic[] } {
    const { files, store } = this;
    const [namespaces, faults] = [[...store.namespaces.keys(), ...store.fallbackNamespaces], [] as Diagnostic[]];
    return {
      files: readCatalogs(files, config, namespaces, faults, { keys: store.keys, unnamed: this.onDisk() }),
      faults,
    };
  }

  /** Of the code and the catalogs, before the config's dialect has graded them. */
  private ownDiagnostics(): Diagnostic[] {
    return [...this.codeDiagnostics, ...this.read().faults];
  }

  private makePlan(): CatalogUpdate {
    const { config, scan } = this;
    const diagnostics = this.ownDiagnostics();
    const rules = isPartial(scan.diagnostics) ? { ...config, keepRemoved: () => true } : config;
    const edits = hasErrors(diagnostics)
      ? []
      : (collecting(diagnostics, () => planEdits(rules, this, this.catalogs, diagnostics)) ?? []);
    const changes = edits.flatMap((edit) => edit.changes);
    diagnostics.push(...namedFilesWarning(this.files, config, scan.files, changes));
    return { edits, diagnostics: [...config.conflicts.grade(diagnostics), ...inferredNote(config, this.store, edits)] };
  }
}
