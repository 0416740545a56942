import fs from 'node:fs';
import Module, { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, sep } from 'node:path';
import { Script } from 'node:vm';
import { readSealed, writeSealed } from './cache-file';
import { digest } from './source';

/*
 * Node 22 keeps compiled modules from run to run, but without the functions that were compiled only when they first ran,
 * which are most. Node 20 keeps nothing. Neither has a public way to hand `require` a compiled module.
 */

interface Compiling extends NodeJS.Module {
  _compile(source: string, file: string, ...rest: unknown[]): unknown;
}

/** By the hash of a module's text, since V8 checks only its length. */
type Compiled = Map<string, Buffer>;

const BUILT = join(__dirname, '../..') + sep;
const PARSER = join(sep, '@babel', 'parser', sep);
const SEAL = `${process.version} ${process.arch}`;
/** Earlier builds' modules are dropped past this. */
const MAX_MODULES = 1000;

const scripts = new Map<string, Script>();
let isStale = false;
let isKept = true;

/** Code is run from it, so it must be ours alone. */
function privateFolder(): string | undefined {
  const uid = process.getuid?.();
  const folder = join(tmpdir(), `i18next-keyscan-code-${uid ?? 'user'}`);
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  const stats = fs.lstatSync(folder);
  return stats.isDirectory() && (uid === undefined || (stats.uid === uid && !(stats.mode & 0o077)))
    ? folder
    : undefined;
}

function read(path: string): Compiled {
  const body = fs.existsSync(path) ? readSealed(path, SEAL) : undefined;
  let end = (body?.indexOf('\n') ?? 0) + 1;
  const sizes = JSON.parse(body?.toString('latin1', 0, end) ?? '[]') as [string, number][];
  return new Map(sizes.map(([hash, size]) => [hash, (body as Buffer).subarray(end, (end += size))]));
}

function write(path: string, known: Compiled): void {
  const all: Compiled = new Map(known.size < MAX_MODULES ? known : []);
  for (const [hash, script] of scripts) all.set(hash, script.createCachedData());
  const sizes = JSON.stringify([...all].map(([hash, { length }]) => [hash, length]));
  writeSealed(path, SEAL, Buffer.concat([Buffer.from(`${sizes}\n`), ...all.values()]));
}

function compileWith(known: Compiled): void {
  const prototype = Module.prototype as Compiling;
  const { _compile: compile } = prototype;
  prototype._compile = function (source, file, ...rest) {
    if (!file.endsWith('.js') || !(file.startsWith(BUILT) || file.includes(PARSER)))
      return compile.call(this, source, file, ...rest);
    const hash = digest(source);
    const script = new Script(Module.wrap(source), { filename: file, cachedData: known.get(hash) });
    isStale ||= script.cachedDataRejected ?? true;
    scripts.set(hash, script);
    const resolve = (request: string): string => createRequire(file).resolve(request);
    const load = Object.assign(this.require.bind(this), { resolve, cache: require.cache });
    return script.runInThisContext().call(this.exports, this.exports, load, this, file, dirname(file));
  };
}

/** Keeps our own and the parser's compiled code for the next process. Where that fails, it is compiled as ever. */
export function keepCompiledCode(): void {
  (Module as { enableCompileCache?(): unknown }).enableCompileCache?.();
  const quietly = (step: () => void): void => {
    try {
      step();
    } catch {
      // The next run starts a little later.
    }
  };
  quietly(() => {
    const folder = process.env.NODE_DISABLE_COMPILE_CACHE || process.env.NODE_V8_COVERAGE ? undefined : privateFolder();
    if (!folder) return;
    const path = join(folder, digest(SEAL + BUILT));
    const known = read(path);
    compileWith(known);
    process.once('exit', () => isStale && isKept && quietly(() => write(path, known)));
  });
}

/** For a process that changes V8's flags: the next one could not use its code. */
export function discardCompiledCode(): void {
  isKept = false;
}
