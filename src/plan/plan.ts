import type { CatalogFile } from '../catalog/read';
import { isSame } from '../catalog/tree';
import type { FileWrite } from '../model/change';
import type { Config } from '../model/config';
import { collecting, type Diagnostic } from '../model/diagnostics';
import { CatalogEditors, type Edit } from './editors';
import { Merge } from './merge';
import { RequiredEntries } from './required';
import { type Evidence, States } from './states';
import { outsideSections } from './unfit-keys';

/** Works out every catalog's new content. It reads and writes nothing. */
export function planEdits(config: Config, evidence: Evidence, files: CatalogFile[], diagnostics: Diagnostic[]): Edit[] {
  const editors = new CatalogEditors(files, config);
  const required = new RequiredEntries(config, evidence.store.keys, editors);
  const states = new States(config, evidence, editors, required);
  const planning = { config, editors, states, required };
  const merges = editors.parts.map((editor) => new Merge(planning, editor));
  diagnostics.push(...outsideSections(config, evidence.store.keys, editors));
  for (const merge of merges) merge.removeUnused();
  for (const merge of merges) diagnostics.push(...merge.fill());
  return editors.files.map((file) => file.finish((editor) => states.isManaged(editor)));
}

export function isChanged(edit: Edit): boolean {
  const { document, isRequired } = edit.source;
  return (isRequired && !document.bytes) || !isSame(edit.tree, document.tree);
}

/**
 * The writes of some edits, in an order in which each translation is on disk at every moment:
 * backups go into `_old`, then the catalogs change, and only then does `_old` give up what was restored.
 */
export function writesOf(config: Config, edits: Edit[], diagnostics: Diagnostic[]): FileWrite[] {
  const steps: [FileWrite[], FileWrite[], FileWrite[]] = [[], [], []];
  for (const edit of edits.filter(isChanged)) {
    const { document, old } = edit.source;
    const contents = [
      [old, old.tree, edit.oldWithBackups],
      [document, document.tree, edit.tree],
      [old, edit.oldWithBackups, edit.old],
    ] as const;
    contents.forEach(([target, before, after], step) => {
      const bytes =
        target === old && isSame(before, after)
          ? undefined
          : collecting(diagnostics, () => target.bytesWith(after, config, target === old ? document : old));
      if (bytes) steps[step]?.push({ path: target.path, before: target.bytes, after: bytes });
    });
  }
  return steps.flat();
}
