import { group } from '../../lexers/group';
import type { Bundle, CatalogFile } from '../catalog/read';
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
  const again = merges.map(({ editor }) => new Merge(next, editor));
  for (const merge of again) merge.fill();
  fillRest(next, again);
}

/** A package's catalogs get no blanks that one of the apps which load them would show, unless its config asks for them. */
function inApps(config: Config, apps: Config[]): Config {
  const { placeholders: own, sourceLocale } = config;
  if (!own || own.avoidsBlanks || !apps.some(({ showsEmpty }) => showsEmpty)) return config;
  const wantsBlanks = (locale: string): boolean => locale !== sourceLocale && own.wantsBlanks(locale);
  return { ...config, placeholders: { avoidsBlanks: true, wantsBlanks } };
}

/** An owner's catalogs get its kind of entries, in the forms that the project of the keys reads. */
function forOwner(owner: Config, config: Config): Config {
  return { ...owner, formsOf: config.formsOf, resetDefaultValueLocale: undefined };
}

/** Works out every catalog's new content. It reads and writes nothing. */
export function planEdits(config: Config, evidence: Evidence, files: CatalogFile[], diagnostics: Diagnostic[]): Edit[] {
  const { store, readers } = evidence;
  const editors = new CatalogEditors(files, config);
  const ownRequired = new RequiredEntries(config, store.keys, editors, readers);
  const states = new States(config, evidence, editors, ownRequired);
  const check = new HarmCheck(config, store, editors, readers);
  const apps = (readers ?? []).flatMap(({ relation, namespaces, project }) =>
    relation === 'dependent' && namespaces.size ? project.config : [],
  );
  const isSettled = ({ namespace }: Bundle): boolean => (config.owners?.get(namespace)?.length ?? 1) === 1;
  const settled = editors.parts.filter(({ bundles }) => bundles.every(isSettled));
  const byOwner = [...group(settled, ({ source }) => source.owner)].map(([owner, parts]) => {
    const rules = owner ? inApps(forOwner(owner, config), [config, ...apps]) : inApps(config, apps);
    const required = owner ? new RequiredEntries(rules, store.keys, editors) : ownRequired;
    const planning = { config: rules, editors, states, required, texts: new EntryTexts(rules, editors), check };
    return { planning, merges: parts.map((editor) => new Merge(planning, editor)) };
  });
  diagnostics.push(...outsideSections(config, store.keys, editors), ...states.doubts);
  for (const merge of byOwner.flatMap(({ merges }) => merges)) merge.removeUnused();
  for (const { planning, merges } of byOwner) {
    for (const merge of merges) diagnostics.push(...merge.fill());
    if (planning.config.placeholders) fillRest(planning, merges);
  }
  return editors.files.map((file) =>
    file.finish((editor) => (file.source.owner ? file.changes.length > 0 : states.isManaged(editor))),
  );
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
    const { document, old, owner = config } = edit.source;
    const contents = [
      [old, old.tree, edit.oldWithBackups],
      [document, document.tree, edit.tree],
      [old, edit.oldWithBackups, edit.old],
    ] as const;
    contents.forEach(([target, before, after], step) => {
      const bytes =
        target === old && isSame(before, after)
          ? undefined
          : collecting(diagnostics, () => target.bytesWith(after, owner, target === old ? document : old));
      if (bytes) steps[step]?.push({ path: target.path, before: target.bytes, after: bytes });
    });
  }
  return steps.flat();
}
