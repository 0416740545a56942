import { join } from 'node:path';
import { group } from '../../../lexers/group';
import { partsOf } from '../../../lexers/patterns';
import { syntaxOf } from '../../../lexers/strings/syntax';
import { anyCatalogMatcher } from '../../catalog/layout';
import { readCatalogs } from '../../catalog/read';
import { resolveConfig } from '../../config/resolve';
import type { KeyStore } from '../../keys/store';
import type { Change } from '../../model/change';
import type { Config } from '../../model/config';
import { type Diagnostic, Failure, FILE_START } from '../../model/diagnostics';
import type { Mention } from '../../model/mention';
import { roleOf } from '../../model/roles';
import type { Scan } from '../../model/usage';
import type { UserConfig } from '../../model/user-config';
import { shownPath } from '../../model/wording';
import { Mentioned } from '../../plan/mentioned';
import type { Snapshot } from '../../project/snapshot';
import { listNoSources, listSources } from '../../project/sources';
import type { Findings } from './findings';
import type { Fit } from './fit';
import { extensionOf } from './project-tree';
import { hasOwnLexer, isBulk } from './sources';

/** What a first run would do. */
export interface Trial {
  config: Config;
  scan: Scan;
  store: KeyStore;
  /** Each key once, in however many locales. */
  added: Change[];
  removed: Change[];
  /** Whether a catalog of the primary locale would lose most of its entries. */
  removesMost: boolean;
  /** How many texts the primary locale has, how many of them are unused, and the mentions that alone keep others. */
  entries: number;
  unused: number;
  mentions: Mention[];
  /** What would stop it. */
  errors: Diagnostic[];
}

/** Files that are searched for mentions, and no more. */
export interface MentionOnlyFiles {
  paths: string[];
  /** Whether there are more, which can't be taken in since they would add keys that are not ours. */
  hasForeign: boolean;
  input: string[];
  /** No lexer, for the extensions that only they have. */
  lexers: NonNullable<UserConfig['lexers']>;
}

export const NO_MENTION_ONLY_FILES: MentionOnlyFiles = { paths: [], hasForeign: false, input: [], lexers: {} };

const PROSE_OR_BULK =
  /\.(?:md|rst|adoc|txt|log|lock|map|snap|svg|s?css|less|po|pot|xlf|xliff|patch)$|-lock\.|^(?:\.\.\/)*docs?\//i;
const MAX_CHARACTERS = 1_000_000;
/** A single word stands in any large project by chance. */
export const DISTINCTIVE = /\p{L}[.:\s_-]\S*\p{L}/u;
/** But this many in one file of a program are likely its codes. */
const MIN_WORDS = 3;
const MANY_ENTRIES = 20;
const MAX_NAMED_FILES = 3;

/** It counts the default namespace also where no call names it, since all of its keys may be only mentioned. */
function statesIn(snapshot: Snapshot): Pick<Trial, 'entries' | 'unused' | 'mentions'> {
  const { config, store, files, namespacesOnDisk } = snapshot;
  const namespaces = [config.defaultNamespace, ...store.namespaces.keys(), ...namespacesOnDisk];
  const index = snapshot.index.over(readCatalogs(files, config, namespaces, [], { keys: store.keys }));
  const { textField } = config.template ?? {};
  const texts = index.catalogs.parts
    .filter(({ bundles }) => bundles[0]?.locale === config.primaryLocale)
    .flatMap((part) => part.entries.leaves.map((entry) => ({ part, entry })))
    .filter(({ entry }) => !textField || !entry.outer || entry.name === textField);
  return {
    entries: texts.length,
    unused: texts.filter((text) => index.stateOf(text) === 'unused').length,
    mentions: index.reached.flatMap(({ mention, stem }) => (mention ? { ...FILE_START, ...mention, text: stem } : [])),
  };
}

/** Nothing if there are no sources. */
export async function tryConfig(options: UserConfig, { project, snapshot: all }: Findings): Promise<Trial | undefined> {
  const config = resolveConfig(options, project.root, project.files);
  const sources = config.input.patterns.length ? listSources : listNoSources;
  const scanned = await all.with([], { config, sources }).catch((thrown: unknown) => {
    if (!(thrown instanceof Failure)) throw thrown;
  });
  if (!scanned) return undefined;
  const scan = project.counted(scanned.scan);
  const snapshot = scanned.reread([], config, scan).ignoringSyntaxErrors();
  const [{ store }, { edits, diagnostics }] = [snapshot, snapshot.plan()];
  const keysOf = (type: Change['type']): Change[] => {
    const changes = edits.flatMap((edit) => edit.changes).filter((change) => change.type === type);
    return [...new Map(changes.map((change) => [`${change.namespace}\0${change.key}`, change])).values()];
  };
  const errors = [...scan.diagnostics, ...diagnostics].filter(({ severity }) => severity === 'error');
  const removesMost = edits
    .flatMap(({ parts }) => parts)
    .filter(({ bundles }) => bundles[0]?.locale === config.primaryLocale)
    .some(({ removed, entries }) => removed.size >= MANY_ENTRIES && removed.size > entries.leaves.length / 2);
  const [added, removed] = [keysOf('added'), keysOf('removed')];
  return { config, scan, store, removesMost, added, removed, errors, ...statesIn(snapshot) };
}

/**
 * Whether some entry that goes may be in use: by a key that is built at run time, by one that we file in another
 * namespace, or by code that we don't see, as when a library reads much of a namespace.
 */
export function isRisky({ store, added, removed, errors, removesMost }: Trial, fit?: Fit): boolean {
  const missing = fit?.keys.filter((key) => !fit.matched.has(key)) ?? [];
  const fresh = new Set([...added.map(({ key }) => key), ...missing.map(({ stem }) => stem)]);
  const hasRuntimeKeys = store.runtimeKeys.length > 0;
  return (
    removesMost || removed.some(({ key }) => hasRuntimeKeys || fresh.has(key)) || (hasRuntimeKeys && errors.length > 0)
  );
}

function significant(mentions: Mention[], { store, removed }: Trial): Mention[] {
  const keys = new Set(removed.map(({ key }) => key));
  return [...group(mentions, ({ file }) => file)].flatMap(([file, own]) => {
    const syntax = syntaxOf(file);
    const mayHoldCodes = store.runtimeKeys.length > 0 && syntax === 'other' && !file.endsWith('.json');
    const hasCodes = mayHoldCodes && own.filter(({ text }) => keys.has(String(text))).length >= MIN_WORDS;
    const mayTranslate = (syntax === 'script' || syntax === 'markup') && !file.endsWith('.xml');
    return hasCodes || mayTranslate ? own : own.filter(({ text }) => DISTINCTIVE.test(partsOf(text).join('x')));
  });
}

/**
 * The files beyond `input` that spell keys which the run would remove, such as a server in another language or a menu
 * in JSON.
 */
export async function findMentionOnlyFiles(
  { project, snapshot, isCatalog, isForeign }: Findings,
  trial: Trial,
): Promise<MentionOnlyFiles> {
  const { config, scan, store, removed } = trial;
  const inputs = new Set(scan.files);
  const files = (removed.length ? project.paths : []).filter((path) => {
    if (inputs.has(join(project.root, path)) || roleOf(path) === 'test' || PROSE_OR_BULK.test(path) || isCatalog(path))
      return false;
    const text = project.textOf(path);
    return extensionOf(path) && text && text.length < MAX_CHARACTERS && !isBulk(path, project);
  });
  const sorted = files.toSorted((a, b) => Number(isForeign(a)) - Number(isForeign(b)));
  const { scan: others } = await snapshot.with([], {
    config: { ...config, lexers: new Map() },
    sources: () => ({ files: sorted.map((path) => join(project.root, path)) }),
  });
  const mentions = new Mentioned(config, store).find(
    removed.map(({ namespace, key }) => ({ namespace, ids: [key] })),
    (clues) => significant(others.mentions(anyCatalogMatcher(config))(clues), trial),
  );
  const all = [...new Set([...mentions.values()].map(({ file }) => shownPath(file, project.root)))].sort();
  const paths = all.filter((path) => !isForeign(path) && !isBulk(path, project));
  const input = [...group(paths, (path) => `${project.baseOf(path)}/**/*.${extensionOf(path)}`)].flatMap(
    ([glob, alike]) =>
      alike.length > MAX_NAMED_FILES && !/^\/|\.\.\/\*/.test(glob) && !alike.some(hasOwnLexer) ? [glob] : alike,
  );
  const read = new Set(scan.files.map(extensionOf));
  const unread = paths.filter((path) => !hasOwnLexer(path) && !read.has(extensionOf(path))).map(extensionOf);
  return {
    paths,
    hasForeign: all.length > paths.length,
    input,
    lexers: Object.fromEntries(unread.map((extension) => [extension, []])),
  };
}
