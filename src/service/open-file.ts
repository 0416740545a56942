import type { Snapshot } from '../project/snapshot';

/** A source as an editor has it. */
export interface OpenFile {
  file: string;
  text: string;
  /** The project as it is on disk, which all open files share. */
  saved: Snapshot;
  /** The same with this text. */
  current: Snapshot;
}

/** Throws if a catalog can't be read. */
export async function openFile(snapshot: Snapshot, file: string, text: string): Promise<OpenFile> {
  const saved = snapshot.ignoringSyntaxErrors().checked();
  const isSaved = snapshot.files.textOf(file) === text;
  return { file, text, saved, current: isSaved ? saved : await saved.with([[file, text]], { hooked: [file] }) };
}

/** The project with the usages of this file alone, which spares working out the keys of all others at each keystroke. */
export function ownPart({ file, saved, current }: OpenFile): Snapshot {
  return current.reread([], saved.config, { ...current.scan, usages: current.usagesIn(file), diagnostics: [] });
}
