import type { CatalogFile } from '../catalog/read';
import { isSame } from '../catalog/tree';
import type { FileWrite } from '../model/change';
import type { Config } from '../model/config';
import { collecting, type Diagnostic } from '../model/diagnostics';
import { CatalogEditors, type Edit } from './editors';
import type { Planning } from './first-value';
import { HarmCheck } from './harm';
import { Merge } from './merge';
import { RequiredEntries } from './required';
import { type Evidence, States } from './states';
import { EntryTexts } from './texts';
import { outsideSections } from './unfit-keys';

/** What was left out may find a text, or be harmless, beside what has been added. The next run is to add nothing. */
function fillRest(planning: Planning, merges: Merge[]): void {
  const { config, editors } = planning;
  const filled = new Set(merges.flatMap((merge) => [...merge.filled].map(({ name }) => name)));
  const keys = [...new Set(merges.flatMap(({ leftOut }) => [...leftOut]))].filter(
    ({ name, fallbacks }) => filled.has(name) || fallbacks.some(({ stem }) => filled.has(stem)),
  );
  if (!keys.length) return;
  for (const editor of editors.parts) editor.takeInventedAsWritten();
  const next = { ...planning, required: new RequiredEntries(config, keys, editors) };
  const again = editors.parts.map((editor) => new Merge(next, editor));
  for (const merge of again) merge.fill();
  fillRest(next, again);
}

/** Works out every catalog's new content. It reads and writes nothing. */
export function planEdits(config: Config, evidence: Evidence, files: CatalogFile[], diagnostics: Diagnostic[]): Edit[] {
  const editors = new CatalogEditors(files, config);
  const required = new RequiredEntries(config, evidence.store.keys, editors);
  const states = new States(config, evidence, editors, required);
  const [texts, check] = [new EntryTexts(config, editors), new HarmCheck(config, evidence.store, editors)];
  const planning = { config, editors, states, required, texts, check };
  const merges = editors.parts.map((editor) => new Merge(planning, editor));
  diagnostics.push(...outsideSections(config, evidence.store.keys, editors));
  for (const merge of merges) merge.removeUnused();
  for (const merge of merges) diagnostics.push(...merge.fill());
  if (config.placeholders) fillRest(planning, merges);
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
