import fs from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { onDemand } from '../../lexers/on-demand';
import { digest } from './source';

const NAME = 'i18next-keyscan';
const MAX_UNUSED_MS = 30 * 24 * 60 * 60 * 1000;

const PACKAGE = join(__dirname, '../../..');
const CACHED_CODE = ['lexers', 'src/dialects', 'src/files', 'src/scan', 'src/features/lint'];
const PARSERS = ['@babel/parser'];

/** Our version, told by the code itself: two installs from git have one version number. */
export const buildIdentity = onDemand((): string => {
  const code = CACHED_CODE.flatMap((folder) =>
    fs
      .readdirSync(join(PACKAGE, 'dist', folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.js'))
      .sort()
      .map((name) => join(PACKAGE, 'dist', folder, name)),
  );
  const manifests = [join(PACKAGE, 'package.json'), ...PARSERS.map((name) => require.resolve(`${name}/package.json`))];
  return digest([...code, ...manifests].map((file) => fs.readFileSync(file, 'utf8')).join('\0'));
});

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
export function readCacheFile(path: string, seal: string): unknown {
  const bytes = fs.readFileSync(path);
  const end = bytes.indexOf('\n');
  const body = bytes.subarray(end + 1);
  return bytes.toString('utf8', 0, end) === `${seal} ${digest(body)}` ? JSON.parse(body.toString()) : undefined;
}

export function writeCacheFile(path: string, seal: string, content: unknown): void {
  const folder = dirname(path);
  const staged = `${path}.${process.pid}`;
  const body = Buffer.from(JSON.stringify(content));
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
