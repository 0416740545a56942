import fs from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { unicodeEscape } from '../../lexers/quoting';
import { digest } from './source';

const NAME = 'i18next-keyscan';
const MAX_UNUSED_MS = 30 * 24 * 60 * 60 * 1000;

function userCacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
}

/** Under the nearest node_modules, where the name doesn't depend on the place of the checkout; else the user's. */
export function cachePathOf(root: string, identity: string): string {
  for (let folder = root; folder !== dirname(folder); folder = dirname(folder)) {
    if (fs.existsSync(join(folder, 'node_modules')))
      return join(folder, 'node_modules', '.cache', NAME, digest(relative(folder, root) + identity));
  }
  return join(userCacheFolder(), NAME, digest(root + identity));
}

/** Nothing unless the file is whole, and was written under the same `seal`. */
export function readSealed(path: string, seal: string): Buffer | undefined {
  const bytes = fs.readFileSync(path);
  const end = bytes.indexOf('\n');
  const body = bytes.subarray(end + 1);
  return bytes.toString('utf8', 0, end) === `${seal} ${digest(body)}` ? body : undefined;
}

/** It also drops the files beside it that have not been written for a long time. */
export function writeSealed(path: string, seal: string, body: Buffer): void {
  const folder = dirname(path);
  const staged = `${path}.${process.pid}`;
  fs.mkdirSync(folder, { recursive: true });
  try {
    fs.writeFileSync(staged, Buffer.concat([Buffer.from(`${seal} ${digest(body)}\n`), body]));
    fs.renameSync(staged, path);
  } finally {
    fs.rmSync(staged, { force: true });
  }
  for (const other of fs.readdirSync(folder).map((name) => join(folder, name)))
    if (Date.now() - fs.statSync(other).mtimeMs > MAX_UNUSED_MS) fs.rmSync(other);
}

export function readCacheFile(path: string, seal: string): unknown {
  const body = readSealed(path, seal);
  return body && JSON.parse(body.toString('latin1'));
}

/** It is ASCII, since one other character would double the size of the text and the time to read it. */
export function writeCacheFile(path: string, seal: string, content: unknown): void {
  writeSealed(path, seal, Buffer.from(JSON.stringify(content).replace(/[\x80-\uffff]/g, unicodeEscape), 'latin1'));
}
