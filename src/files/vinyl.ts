import { resolve } from 'node:path';
import { onDemand } from '../../lexers/on-demand';
import { readBytes } from './disk';

const vinyl = onDemand<typeof import('vinyl')>(() => require('vinyl'));

/** What we need of a Vinyl file. */
export interface StreamFile {
  path: string;
  base?: string;
  contents?: unknown;
  isDirectory?(): boolean;
}

export function vinylFile(options: { path: string; contents: Buffer; base?: string }): StreamFile {
  return new (vinyl())(options);
}

/** The bytes of a file in a stream, from disk if the stream has not read them; nothing for a folder. */
export function bytesOf(file: StreamFile): Buffer | undefined {
  if (file.isDirectory?.()) return undefined;
  return Buffer.isBuffer(file.contents) ? file.contents : readBytes(resolve(file.path));
}
