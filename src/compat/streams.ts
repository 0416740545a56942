import { resolve } from 'node:path';
import type { Edit } from '../catalog/draft';
import { writesOf } from '../plan/plan';
import type { Config } from '../config/config';
import { survey } from '../pipeline';
import { type Diagnostic, throwErrors } from '../report/diagnostics';
import { readBytes } from '../scan/decode';
import { scanFiles } from '../scan/scan';

/** What we need of a Vinyl file. */
export interface StreamFile {
  path: string;
  contents?: unknown;
  isDirectory?(): boolean;
}

export function vinylFile(options: { path: string; contents: Buffer; base?: string }): StreamFile {
  const Vinyl = require('vinyl') as typeof import('vinyl');
  return new Vinyl(options);
}

/** The bytes of a file in a stream, from disk if the stream has not read them; nothing for a folder. */
export function bytesOf(file: StreamFile): Buffer | undefined {
  if (file.isDirectory?.()) return undefined;
  return Buffer.isBuffer(file.contents) ? file.contents : readBytes(resolve(file.path));
}

export interface StreamResult {
  /** Every catalog in use, changed or not, since the stream may lead elsewhere; each `_old` before its catalog. */
  files: { path: string; contents: Buffer }[];
  edits: Edit[];
  diagnostics: Diagnostic[];
}

/** The main job on the files of a stream. It throws if there is an error, so that nothing is written. */
export async function extractFromStream(config: Config, contents: ReadonlyMap<string, Buffer>): Promise<StreamResult> {
  const { edits, store, diagnostics } = survey(config, await scanFiles(config, [...contents.keys()], { contents }));
  // A stream can't order three writes, so `_old` keeps what is restored until the next backup.
  const writes = new Map(
    writesOf(
      config,
      edits.map((edit) => ({ ...edit, old: edit.oldWithBackups })),
      diagnostics,
    ).map(({ path, after }) => [path, after]),
  );
  throwErrors(diagnostics);
  for (const { document, sections, isRequired } of edits.map((edit) => edit.source)) {
    const isUsed = isRequired || sections.some(({ namespace }) => store.namespaces.has(namespace));
    if (isUsed && document.bytes && !writes.has(document.path)) writes.set(document.path, document.bytes);
  }
  return { files: [...writes].map(([path, bytes]) => ({ path, contents: bytes })), edits, diagnostics };
}
