import { disk } from '../../files/disk';
import { Overlay } from '../../files/overlay';
import type { Config } from '../../model/config';
import { type Diagnostic, throwErrors } from '../../model/diagnostics';
import type { Edit } from '../../plan/editors';
import { writesOf } from '../../plan/plan';
import { Project } from '../../project/project';
import type { Snapshot } from '../../project/snapshot';

export interface StreamResult {
  /** Every catalog in use, changed or not, since the stream may lead elsewhere; each `_old` before its catalog. */
  files: { path: string; contents: Buffer }[];
  edits: Edit[];
  diagnostics: Diagnostic[];
}

/** The files of a stream may differ from those on disk. */
export function streamSnapshot(config: Config, contents: ReadonlyMap<string, Buffer>): Promise<Snapshot> {
  const sources = (): { files: string[] } => ({ files: [...contents.keys()] });
  return new Project(config, { files: new Overlay(contents, disk), sources }).snapshot();
}

/** The main job on the files of a stream. It throws if there is an error, so that nothing is written. */
export async function extractFromStream(config: Config, contents: ReadonlyMap<string, Buffer>): Promise<StreamResult> {
  const snapshot = await streamSnapshot(config, contents);
  const [{ store }, { edits }, diagnostics] = [snapshot, snapshot.plan(), [...snapshot.plan().diagnostics]];
  // A stream can't order three writes, so `_old` keeps what is restored until the next backup.
  const writes = new Map(
    writesOf(
      config,
      edits.map((edit) => ({ ...edit, old: edit.oldWithBackups })),
      diagnostics,
    ).map(({ path, after }) => [path, after]),
  );
  throwErrors(diagnostics);
  for (const { document, bundles, isRequired } of edits.map((edit) => edit.source)) {
    const isUsed = isRequired || bundles.some(({ namespace }) => store.namespaces.has(namespace));
    if (isUsed && document.bytes && !writes.has(document.path)) writes.set(document.path, document.bytes);
  }
  return { files: [...writes].map(([path, bytes]) => ({ path, contents: bytes })), edits, diagnostics };
}
