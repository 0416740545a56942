import { existsSync } from 'node:fs';
import { extname, join } from 'node:path';
import { escapeRegExp } from '../../lexers/patterns';
import { parseCatalog } from '../catalog/document';
import { toPlain } from '../catalog/tree';
import { error, Failure, messageOf } from '../report/diagnostics';
import { decodeStrictly, readBytes } from '../scan/decode';
import { isRecord } from './checks';

const NAMES = ['i18next-scanner.config', 'i18next-parser.config', 'i18next.config'];
const EXTENSIONS = ['js', 'cjs', 'mjs', 'ts', 'mts', 'cts', 'json', 'yaml', 'yml'];

/** A config can import us though we are run from elsewhere, as with npx. */
const ALIASES = { 'i18next-keyscan': join(__dirname, '../index.js') };

export interface ConfigFile {
  file: string;
  text: string;
  options: Record<string, unknown>;
}

export function findConfigFile(folder: string): string | undefined {
  return NAMES.flatMap((name) => EXTENSIONS.map((extension) => join(folder, `${name}.${extension}`))).find(existsSync);
}

async function importScript(file: string): Promise<unknown> {
  try {
    // Node's own loader is by far the quickest. What it can't take, jiti compiles.
    if (/\.[cm]?js$/i.test(file)) return require(file);
  } catch {
    // A real error comes up again below.
  }
  const { createJiti } = require('jiti') as typeof import('jiti');
  return createJiti(file, { alias: ALIASES, interopDefault: false }).import(file);
}

async function runScript(file: string): Promise<unknown> {
  try {
    const module = await importScript(file);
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
    ? await runScript(file)
    : toPlain(parseCatalog(file, text).tree);
  if (!isRecord(options)) throw new Failure(error('config', 'The config must export an object.', { file }));
  return { file, text, options };
}
