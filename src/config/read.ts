import Module, { createRequire } from 'node:module';
import { extname, join } from 'node:path';
import { onDemand } from '../../lexers/on-demand';
import { escapeRegExp } from '../../lexers/patterns';
import { parseCatalog } from '../catalog/document';
import { toPlain } from '../catalog/tree';
import { decodeStrictly, readBytes } from '../files/decode';
import { error, Failure, messageOf } from '../model/diagnostics';
import { isRecord } from './checks';

const NAMES = ['i18next-scanner.config', 'i18next-parser.config', 'i18next.config'];
const EXTENSIONS = ['js', 'cjs', 'mjs', 'ts', 'mts', 'cts', 'json', 'yaml', 'yml'];

/** Our module for each package that a config may import: after that is uninstalled, or when we are run with npx. */
type StandIns = Record<string, string>;

const jiti = onDemand<typeof import('jiti')>(() => require('jiti'));

export interface ConfigFile {
  file: string;
  text: string;
  options: Record<string, unknown>;
}

export function configPathsIn(folder: string, names = NAMES): string[] {
  return names.flatMap((name) => EXTENSIONS.map((extension) => join(folder, `${name}.${extension}`)));
}

/** Node 20 has no public way to redirect `require`, so its resolver is wrapped while the config loads. */
async function withStandIns(standIns: StandIns, load: () => Promise<unknown>): Promise<unknown> {
  const loader = Module as unknown as { _resolveFilename(request: string, ...rest: unknown[]): string };
  const original = loader._resolveFilename;
  loader._resolveFilename = (request, ...rest) =>
    (Object.hasOwn(standIns, request) && standIns[request]) || original.call(Module, request, ...rest);
  try {
    return await load();
  } finally {
    loader._resolveFilename = original;
  }
}

/** Node never loads an ES module twice, and a watcher has to. */
const loadedScripts = new Set<string>();

async function importScript(file: string, text: string, standIns: StandIns): Promise<unknown> {
  const isFirst = !loadedScripts.has(file);
  loadedScripts.add(file);
  try {
    // Node's own loader is by far the quickest. What it can't take, or can't redirect, jiti compiles.
    if (isFirst && /\.[cm]?js$/i.test(file) && !/\bfrom\s*['"]i18next-(?:cli|parser|scanner)['"]/.test(text))
      return createRequire(file)(file);
  } catch {
    // A real error comes up again below.
  }
  const loader = jiti().createJiti(file, { alias: standIns, interopDefault: true, moduleCache: isFirst });
  return loader.evalModule(text, { filename: file, async: true, forceTranspile: true });
}

async function runScript(file: string, text: string, standIns: StandIns): Promise<unknown> {
  try {
    const module = await withStandIns(standIns, () => importScript(file, text, standIns));
    const exported = isRecord(module) && 'default' in module ? module.default : module;
    return await (typeof exported === 'function' ? exported() : exported);
  } catch (thrown) {
    const place = new RegExp(`${escapeRegExp(file)}:(\\d+)(?::(\\d+))?`).exec(
      String((thrown as Error | undefined)?.stack),
    );
    const [cause] = messageOf(thrown).split('\n');
    throw new Failure(
      error('config', `The config can't be loaded: ${cause?.trim()}`, {
        file,
        line: Number(place?.[1]),
        column: Number(place?.[2]) || 1,
      }),
    );
  }
}

export async function readConfigFile(file: string, standIns: StandIns): Promise<ConfigFile> {
  const bytes = readBytes(file);
  if (!bytes) throw new Failure(error('config', 'There is no such config file.', { file }));
  const { text } = decodeStrictly(bytes, file);
  const options = /^\.[cm]?[jt]s$/i.test(extname(file))
    ? await runScript(file, text, { 'i18next-keyscan': join(__dirname, '../index.js'), ...standIns })
    : toPlain(parseCatalog(file, text).tree);
  if (!isRecord(options)) throw new Failure(error('config', 'The config must export an object.', { file }));
  return { file, text, options };
}
