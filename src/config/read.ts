import Module from 'node:module';
import { extname, join, resolve } from 'node:path';
import { escapeRegExp } from '../../lexers/patterns';
import { parseCatalog } from '../catalog/document';
import { toPlain } from '../catalog/tree';
import { error, Failure, messageOf } from '../report/diagnostics';
import { decodeStrictly, readBytes } from '../scan/decode';
import { isRecord } from './checks';
import type { Overrides } from './dialect';

const NAMES = ['i18next-scanner.config', 'i18next-parser.config', 'i18next.config'];
const EXTENSIONS = ['js', 'cjs', 'mjs', 'ts', 'mts', 'cts', 'json', 'yaml', 'yml'];

/** A config may import the tool that we replace after that is uninstalled, or us when we are run with npx. */
const STAND_INS: Record<string, string> = {
  'i18next-keyscan': '../index.js',
  'i18next-keyscan/parser': '../compat/parser/index.js',
  'i18next-keyscan/scanner': '../compat/scanner/index.js',
  'i18next-parser': '../compat/parser/index.js',
  'i18next-scanner': '../compat/scanner/index.js',
  'i18next-cli': '../compat/cli/index.js',
};
const ALIASES = Object.fromEntries(Object.entries(STAND_INS).map(([name, path]) => [name, join(__dirname, path)]));

export interface ConfigFile {
  file: string;
  text: string;
  options: Record<string, unknown>;
}

/** The paths at which a config is looked for, in order. A tool's own bin looks for that tool's config first. */
export function configCandidates({ config, dialect }: Overrides, folder: string): string[] {
  if (config !== undefined) return [resolve(folder, config)];
  const names = dialect === 'i18next-cli' ? NAMES.toReversed() : NAMES;
  return names.flatMap((name) => EXTENSIONS.map((extension) => join(folder, `${name}.${extension}`)));
}

/** Node 20 has no public way to redirect `require`, so its resolver is wrapped while the config loads. */
async function withStandIns(load: () => Promise<unknown>): Promise<unknown> {
  const loader = Module as unknown as { _resolveFilename(request: string, ...rest: unknown[]): string };
  const original = loader._resolveFilename;
  loader._resolveFilename = (request, ...rest) =>
    (Object.hasOwn(ALIASES, request) && ALIASES[request]) || original.call(Module, request, ...rest);
  try {
    return await load();
  } finally {
    loader._resolveFilename = original;
  }
}

/** Node never loads an ES module twice, and a watcher has to. */
const loadedScripts = new Set<string>();

async function importScript(file: string, text: string): Promise<unknown> {
  const isFirst = !loadedScripts.has(file);
  loadedScripts.add(file);
  try {
    // Node's own loader is by far the quickest. What it can't take, or can't redirect, jiti compiles.
    if (isFirst && /\.[cm]?js$/i.test(file) && !/\bfrom\s*['"]i18next-(?:cli|parser|scanner)['"]/.test(text))
      return require(file);
  } catch {
    // A real error comes up again below.
  }
  const { createJiti } = require('jiti') as typeof import('jiti');
  const jiti = createJiti(file, { alias: ALIASES, interopDefault: true, moduleCache: isFirst });
  return jiti.evalModule(text, { filename: file, async: true, forceTranspile: true });
}

async function runScript(file: string, text: string): Promise<unknown> {
  try {
    const module = await withStandIns(() => importScript(file, text));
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

export async function readConfigFile(file: string): Promise<ConfigFile> {
  const bytes = readBytes(file);
  if (!bytes) throw new Failure(error('config', 'There is no such config file.', { file }));
  const { text } = decodeStrictly(bytes, file);
  const options = /^\.[cm]?[jt]s$/i.test(extname(file))
    ? await runScript(file, text)
    : toPlain(parseCatalog(file, text).tree);
  if (!isRecord(options)) throw new Failure(error('config', 'The config must export an object.', { file }));
  return { file, text, options };
}
