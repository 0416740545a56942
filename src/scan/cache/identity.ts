import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { types } from 'node:util';
import type { LexerSetup } from '../../model/config';
import { digest } from './facts';

const PACKAGE = join(__dirname, '../../../..');
const LEXING_CODE = ['dist/lexers', 'dist/src/dialects', 'dist/src/files', 'dist/src/scan'];
const PARSERS = ['@babel/parser'];

/** Our version, told by the code itself: two installs from git have one version number. */
export function buildIdentity(...moreFolders: string[]): string {
  const code = [...LEXING_CODE, ...moreFolders].flatMap((folder) =>
    readdirSync(join(PACKAGE, folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.js'))
      .sort()
      .map((name) => join(PACKAGE, folder, name)),
  );
  const manifests = [join(PACKAGE, 'package.json'), ...PARSERS.map((name) => require.resolve(`${name}/package.json`))];
  return digest([...code, ...manifests].map((file) => readFileSync(file, 'utf8')).join('\0'));
}

/**
 * The setups as text. Nothing if they hold code of the user's, since a function's text doesn't tell what it does:
 * our own classes are known by a static `cacheId`.
 */
export function lexerIdentity(setups: LexerSetup[]): string | undefined {
  const describe = (_: string, value: unknown): unknown => {
    if (types.isRegExp(value)) return { regExp: String(value) };
    if (typeof value === 'function' && Object.hasOwn(value, 'cacheId')) return { code: Reflect.get(value, 'cacheId') };
    const isInstance =
      typeof value === 'object' && value && !Array.isArray(value) && value.constructor?.name !== 'Object';
    if (typeof value === 'function' || isInstance) throw new TypeError('Not plain data.');
    return value;
  };
  try {
    return JSON.stringify(setups, describe);
  } catch {
    return undefined;
  }
}
