import { join } from 'node:path';
import { group } from '../../../lexers/group';
import type { Change } from '../../catalog/draft';
import { anyCatalogMatcher } from '../../catalog/layout';
import type { Config } from '../../config/config';
import { resolveConfig } from '../../config/resolve';
import type { UserConfig } from '../../config/user-config';
import type { KeyStore } from '../../keys/store';
import { scanSources, survey } from '../../pipeline';
import { Mentioned } from '../../plan/mentioned';
import { type Diagnostic, Failure } from '../../report/diagnostics';
import { shownPath } from '../../report/terminal';
import type { ScanCache } from '../../scan/cache';
import { type Scan, scanFiles } from '../../scan/scan';
import { extensionOf, type ProjectFiles, topOf } from './project-files';
import { hasOwnLexer, isMinified, isTest } from './sources';

/** What a first run would do. */
export interface Trial {
  config: Config;
  scan: Scan;
  store: KeyStore;
  /** Each key once, in however many locales. */
  added: Change[];
  removed: Change[];
  /** What would stop it. */
  errors: Diagnostic[];
}

const PROSE_OR_BULK =
  /\.(?:md|rst|adoc|txt|log|lock|map|snap|svg|s?css|less|po|pot|xlf|xliff|patch)$|-lock\.|^docs?\//i;
const MAX_CHARACTERS = 1_000_000;
/** A single word stands in any large project by chance. */
const DISTINCTIVE = /\p{L}[.:\s_-]\S*\p{L}/u;
const MAX_NAMED_FILES = 3;

/** Nothing if there are no sources. */
export async function tryConfig(options: UserConfig, root: string, cache: ScanCache): Promise<Trial | undefined> {
  const config = resolveConfig(options, root);
  const scan = await scanSources(config, { cache }).catch((thrown: unknown) => {
    if (!(thrown instanceof Failure)) throw thrown;
  });
  if (!scan) return undefined;
  // A source that doesn't parse must not hide what the run would do once it is mended.
  const { store, edits, diagnostics } = survey(config, { ...scan, diagnostics: [] });
  const keysOf = (type: Change['type']): Change[] => {
    const changes = edits.flatMap((edit) => edit.changes).filter((change) => change.type === type);
    return [...new Map(changes.map((change) => [`${change.namespace}\0${change.key}`, change])).values()];
  };
  const errors = [...scan.diagnostics, ...diagnostics].filter(({ severity }) => severity === 'error');
  return { config, scan, store, added: keysOf('added'), removed: keysOf('removed'), errors };
}

/**
 * The files beyond `input` that spell keys which the run would remove, such as a server in another language or a menu
 * in JSON. They are to be searched for mentions, and no more.
 */
export async function findCarriers(
  project: ProjectFiles,
  { config, scan, store, removed }: Trial,
  isLeftOut: (path: string) => boolean,
): Promise<{ input: string[]; lexers: NonNullable<UserConfig['lexers']> }> {
  const inputs = new Set(scan.files);
  const files = (removed.length ? project.paths : []).filter((path) => {
    if (inputs.has(join(project.root, path)) || isTest(path) || PROSE_OR_BULK.test(path) || isLeftOut(path))
      return false;
    const text = project.textOf(path);
    return extensionOf(path) && text && text.length < MAX_CHARACTERS && !isMinified(path, text);
  });
  const others = await scanFiles(
    { ...config, lexers: new Map() },
    files.map((path) => join(project.root, path)),
  );
  const isCatalog = anyCatalogMatcher(config);
  const mentions = new Mentioned(config, store).find(
    removed.map(({ namespace, key }) => ({ namespace, ids: [key] })),
    (clues) =>
      others.mentions(clues, isCatalog).filter(({ text }) => typeof text === 'string' && DISTINCTIVE.test(text)),
  );
  const paths = [...new Set([...mentions.values()].map(({ file }) => shownPath(file, project.root)))].sort();
  const input = [...group(paths, (path) => `${topOf(path)}/**/*.${extensionOf(path)}`)].flatMap(([glob, alike]) =>
    alike.length > MAX_NAMED_FILES && !glob.startsWith('/') && !alike.some(hasOwnLexer) ? [glob] : alike,
  );
  const read = new Set(scan.files.map(extensionOf));
  const unread = paths.filter((path) => !hasOwnLexer(path) && !read.has(extensionOf(path))).map(extensionOf);
  return { input, lexers: Object.fromEntries(unread.map((extension) => [extension, []])) };
}
