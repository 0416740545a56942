import { isAbsolute, resolve } from 'node:path';
import type { ProjectFiles } from '../../lexers/javascript/modules/project-files';
import { TooLarge } from '../files/disk';
import type { FrozenFiles } from '../files/frozen';
import { pathsIn } from '../files/glob';
import type { Source } from '../files/source';
import type { Hooks } from '../model/config';
import { collecting, error, Failure } from '../model/diagnostics';
import { DECLARATION_HEADER } from '../model/wording';
import type { Dependency } from './file-scan';
import type { Lexers } from './lexers';

type Load = NonNullable<Hooks['load']>;

/** The snapshots that one gives share its hook, which needn't see a text twice. */
const loadedBy = new WeakMap<Load, WeakMap<Source, Source>>();

/** The files, as one scan's lexers see them. */
export class Inputs {
  /** What a plugin gave in place of a file. */
  private readonly loaded = new Map<string, Source>();
  private readonly imports = new Map<string, { dependency: Dependency; source?: Source }>();
  private readonly listings = new Map<readonly string[], Map<string, { dependency: Dependency; paths: string[] }>>();
  private readonly verdicts = new Map<Dependency, boolean>();

  constructor(
    readonly files: FrozenFiles,
    readonly lexers: Lexers,
  ) {}

  async load(file: string, hook: Load): Promise<void> {
    const source = collecting([], () => this.source(file));
    if (!source) return;
    const known = loadedBy.get(hook) ?? new WeakMap<Source, Source>();
    const text = known.get(source)?.text ?? (await hook(source.text, file));
    const loaded = known.get(source) ?? (text === source.text ? source : source.withText(text));
    loadedBy.set(hook, known.set(source, loaded));
    if (loaded !== source) this.loaded.set(file, loaded);
  }

  hashOf(file: string): string {
    return this.loaded.get(file)?.hash ?? this.files.hashOf(file);
  }

  /** Nothing for a binary file, nor for the type declaration, wherever it was written to. */
  source(file: string): Source | undefined {
    const mayBeBinary = (): boolean => this.lexers.extensionOf(file) === 'default';
    try {
      const source = this.loaded.get(file) ?? this.files.read(file, true);
      if (!source) throw new Failure(error('unreadable', 'The file is gone.', { file }));
      return (source.isBinary && mayBeBinary()) || source.text.startsWith(DECLARATION_HEADER) ? undefined : source;
    } catch (thrown) {
      if (thrown instanceof TooLarge && thrown.isBinary && mayBeBinary()) return undefined;
      throw thrown;
    }
  }

  /** Nothing, too, for a file that can't be read, which its scan tells. */
  textOf(file: string): string | undefined {
    return collecting([], () => this.source(file))?.text;
  }

  /** A file that a lexer asks for. One that can't be read is not there. */
  imported(path: string): { dependency: Dependency; source?: Source } {
    let known = this.imports.get(path);
    if (known) return known;
    const { files } = this;
    const kind = files.stat(path)?.kind ?? '';
    const source = files.textOf(path) === undefined ? undefined : files.read(path);
    known = { dependency: { path, version: kind === 'file' ? files.hashOf(path) : kind }, source };
    this.imports.set(path, known);
    return known;
  }

  /** The files as a lexer asks for them, with a note of each that it does. */
  noting(): Required<ProjectFiles> & { dependencies: Set<Dependency> } {
    const dependencies = new Set<Dependency>();
    const noted = <Answer extends { dependency: Dependency }>(answer: Answer): Answer => {
      dependencies.add(answer.dependency);
      return answer;
    };
    return {
      dependencies,
      read: (path) => noted(this.imported(isAbsolute(path) ? path : resolve(path))).source?.text,
      list: (folder, globs) => [...noted(this.listed(folder, globs)).paths],
    };
  }

  private listed(folder: string, globs: readonly string[]): { dependency: Dependency; paths: string[] } {
    let byFolder = this.listings.get(globs);
    if (!byFolder) this.listings.set(globs, (byFolder = new Map()));
    let known = byFolder.get(folder);
    if (known) return known;
    const path = resolve(folder);
    const paths = pathsIn(this.files, path, globs);
    byFolder.set(folder, (known = { dependency: { path, globs, version: paths.join('\n') }, paths }));
    return known;
  }

  readonly holds = (dependency: Dependency): boolean => {
    let verdict = this.verdicts.get(dependency);
    if (verdict !== undefined) return verdict;
    const { path, globs, version } = dependency;
    verdict = globs ? this.listed(path, globs).dependency.version === version : this.files.holds(dependency);
    this.verdicts.set(dependency, verdict);
    return verdict;
  };
}
