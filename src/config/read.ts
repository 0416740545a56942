import { createRequire } from 'node:module';
import { join } from 'node:path';
import { onDemand } from '../../lexers/on-demand';
import { isScriptWithoutJsx } from '../../lexers/paths';
import { parseCatalog } from '../catalog/document';
import { toPlain } from '../catalog/tree';
import { decodeStrictly } from '../files/decode';
import type { Files } from '../files/files';
import type { ConfigFile } from '../model/config';
import { error, Failure, messageOf } from '../model/diagnostics';
import { isRecord } from './checks';
import { ErrorPlaces } from './error-place';
import { type StandIns, withProjectImports } from './imports';
import { adviceOnMissing } from './missing-package';

const NAMES = ['i18next-scanner.config', 'i18next-parser.config', 'i18next.config'];
const EXTENSIONS = ['js', 'cjs', 'mjs', 'ts', 'mts', 'cts', 'json', 'yaml', 'yml'];

const jiti = onDemand<typeof import('jiti')>(() => require('jiti'));

export type { ConfigFile };

export function configPathsIn(folder: string, names = NAMES): string[] {
  return names.flatMap((name) => EXTENSIONS.map((extension) => join(folder, `${name}.${extension}`)));
}

/** Node never loads an ES module twice, and a watcher has to. */
const loadedScripts = new Set<string>();

/** A config may take a constant from a file with JSX. The automatic runtime is imported even if none of that runs. */
function hasReact(file: string): boolean {
  try {
    return Boolean(createRequire(file).resolve('react/jsx-runtime'));
  } catch {
    return false;
  }
}

async function importScript(file: string, text: string, standIns: StandIns): Promise<unknown> {
  const isFirst = !loadedScripts.has(file);
  loadedScripts.add(file);
  try {
    // Node's own loader is by far the quickest. What it can't take, or can't redirect, jiti compiles.
    if (isFirst && /\.[cm]?js$/i.test(file) && !/\bfrom\s*['"]i18next-(?:cli|parser|scanner)['"]/.test(text))
      return createRequire(file)(file);
  } catch (thrown) {
    // What the config throws itself is final. Any other error may come from how Node reads modules.
    if ((thrown as Error | undefined)?.name === 'Error' && !(thrown as NodeJS.ErrnoException).code) throw thrown;
  }
  const loader = jiti().createJiti(file, {
    alias: standIns,
    interopDefault: true,
    jsx: { runtime: hasReact(file) ? 'automatic' : 'classic' },
    moduleCache: isFirst,
    sourceMaps: true,
  });
  return loader.evalModule(text, { filename: file, async: true, forceTranspile: true });
}

/** Each wraps Node's resolver while it loads, and puts back what it found. So they take turns. */
let loading: Promise<unknown> = Promise.resolve();

function inTurn<Result>(load: () => Promise<Result>): Promise<Result> {
  const result = loading.then(load);
  loading = result.catch(() => undefined);
  return result;
}

async function runScript(file: string, text: string, standIns: StandIns): Promise<unknown> {
  const places = new ErrorPlaces();
  try {
    const module = await inTurn(() =>
      places.noting(() => withProjectImports(standIns, () => importScript(file, text, standIns))),
    );
    const exported = isRecord(module) && 'default' in module ? module.default : module;
    return await (typeof exported === 'function' ? exported() : exported);
  } catch (thrown) {
    const [cause] = messageOf(thrown).split('\n');
    const advice = adviceOnMissing(thrown, file, standIns);
    const message = `The config can't be loaded: ${cause?.trim()}${advice ? `. ${advice}` : ''}`;
    throw new Failure(error('config', message, places.of(thrown, file)));
  }
}

export async function readConfigFile(files: Files, file: string, standIns: StandIns): Promise<ConfigFile> {
  const bytes = files.read(file)?.bytes;
  if (!bytes) throw new Failure(error('config', 'There is no such config file.', { file }));
  const { text } = decodeStrictly(bytes, file);
  const options = isScriptWithoutJsx(file)
    ? await runScript(file, text, { 'i18next-keyscan': join(__dirname, '../index.js'), ...standIns })
    : toPlain(parseCatalog(file, text).tree);
  if (!isRecord(options)) throw new Failure(error('config', 'The config must export an object.', { file }));
  return { file, text, options };
}
