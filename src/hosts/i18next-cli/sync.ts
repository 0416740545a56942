import { Entries, type Entry, valueAt } from '../../catalog/entries';
import { findNamespaces } from '../../catalog/layout';
import { readCatalogs } from '../../catalog/read';
import { fromPlain, isSame, isTree, type Tree, type CatalogValue } from '../../catalog/tree';
import { guarded } from '../../config/resolve';
import type { Files } from '../../files/files';
import { Plurals } from '../../keys/plurals';
import { parseId } from '../../keys/suffixes';
import type { FileWrite } from '../../model/change';
import type { Config } from '../../model/config';
import { type Diagnostic, throwErrors, warning } from '../../model/diagnostics';
import { CatalogEditors, type NamespaceEditor } from '../../plan/editors';
import { writesOf } from '../../plan/plan';
import type { Outcome } from '../../report/reporters';
import type { Command, CommonFlags, Run } from '../cli/command';
import { CHECKS, flag, PROJECT, text } from '../cli/flags';
import { openUnscanned } from '../cli/open-project';
import { applyWrites, type WriteFlags } from '../cli/writes';
import { catalogsAtBase } from './git-base';
import { type CliProject, projectFor } from './project';

export interface SyncFlags extends CommonFlags, WriteFlags {
  changedOnly?: boolean;
  base?: string;
}

/** Gives one catalog the entries of its counterpart in the primary locale. */
class CatalogSync {
  constructor(
    private readonly project: CliProject,
    private readonly primary: Entries,
    private readonly editor: NamespaceEditor,
    private readonly bundle: { locale: string; namespace: string },
  ) {}

  /** A plural form stays if the primary locale has that plural or its stem, and this one can show the form. */
  removeOthers(): void {
    const { editor, primary } = this;
    const { config } = this.project;
    const plurals = Plurals.of(this.bundle.locale, config);
    const suffixes = [
      `${config.pluralSeparator}zero`,
      ...plurals.suffixesOf('cardinal'),
      ...plurals.suffixesOf('ordinal'),
    ];
    const stems = new Set(primary.leaves.flatMap(({ id }) => [id, this.stemOf(id)]));
    const leaves = new Set(this.wanted().map(({ id }) => id));
    const isForm = (id: string): boolean =>
      id !== this.stemOf(id) && stems.has(this.stemOf(id)) && suffixes.includes(id.slice(this.stemOf(id).length));
    const isInArray = (id: string): boolean => Boolean(primary.arrayAround(id));
    const isWanted = (entry: Entry | undefined): boolean =>
      entry !== undefined && (leaves.has(entry.id) || isWanted(entry.outer));
    for (const entry of editor.entries.leaves)
      if (!isWanted(entry) && !isForm(entry.id) && !isInArray(entry.id) && !editor.isPinned(entry))
        editor.remove(entry);
  }

  /** With `base`, only the entries that differ from it, each with the other forms of its plural. */
  addMissing(base?: Entries): void {
    const { editor, primary } = this;
    if (this.project.config.untranslated(this.bundle.locale) === 'omit') return;
    const differs = (entry: Entry): boolean => !isSame(valueAt(entry), base?.get(entry.id));
    const changed = new Set(primary.leaves.filter(differs).map(({ id }) => this.stemOf(id)));
    for (const entry of this.wanted()) {
      const { id } = entry;
      if ((editor.entries.get(id) ?? null) !== null || !changed.has(this.stemOf(id))) continue;
      editor.entries.set(id, this.placeholderOf(id, valueAt(entry)), !entry.outer);
      editor.note('added', id);
    }
  }

  /** Nested keys make no entry of an empty object. */
  private wanted(): Entry[] {
    return this.primary.leaves.filter((entry) => !this.project.config.keySeparator || !isTree(valueAt(entry)));
  }

  private stemOf(id: string): string {
    const { stem, category } = parseId(id, { pluralSeparator: this.project.config.pluralSeparator });
    return category ? stem : id;
  }

  private placeholderOf(id: string, source: CatalogValue | undefined): CatalogValue {
    if (isTree(source)) return new Map([...source].map(([name, value]) => [name, this.placeholderOf(name, value)]));
    const { defaultValue } = this.project.given?.extract ?? {};
    if (typeof defaultValue !== 'function') return defaultValue ?? '';
    const { locale, namespace } = this.bundle;
    return fromPlain(guarded('defaultValue', defaultValue)(id, namespace, locale, source as string));
  }
}

/** A file is compared as a whole, merged or not, and its entries keep their order. */
function byWholeFiles(config: Config): Config {
  const storage = { ...config.storage, topOf: () => undefined };
  return { ...config, mergeNamespaces: false, storage, order: { ...config.order, compare: undefined } };
}

function plan(
  files: Files,
  project: CliProject,
  baseOf: ((file: string) => Tree) | undefined,
  diagnostics: Diagnostic[],
): FileWrite[] {
  const config = byWholeFiles(project.config);
  const { primaryLocale, keySeparator } = config;
  const ignored = project.given?.extract.ignoreNamespaces ?? [];
  const found = [config.defaultNamespace, ...findNamespaces(files, { ...config, locales: [primaryLocale] })];
  const catalogs = readCatalogs(
    files,
    config,
    found.filter((namespace) => !ignored.includes(namespace)),
    diagnostics,
  );
  throwErrors(diagnostics);
  const editors = new CatalogEditors(catalogs, config);
  const isPrimary = ({ bundles }: NamespaceEditor): boolean => bundles.some(({ locale }) => locale === primaryLocale);
  const models = editors.parts.filter((editor) => isPrimary(editor) && editor.file.source.document.bytes);
  if (!models.length) diagnostics.push(warning('no-catalog', `The locale ${primaryLocale} has no catalog to follow.`));
  for (const { entries, prefix, file, bundles } of models) {
    const base = baseOf && new Entries(baseOf(file.source.document.path), keySeparator, prefix);
    const namespace = bundles[0]?.namespace ?? '';
    for (const locale of config.locales) {
      const editor = editors.of(locale, namespace, entries.leaves[0]?.id ?? prefix);
      if (!editor || isPrimary(editor)) continue;
      const sync = new CatalogSync(project, entries, editor, { locale, namespace });
      if (!base) sync.removeOthers();
      sync.addMissing(base);
    }
  }
  return writesOf(
    config,
    editors.files.map((file) => file.finish(() => false)),
    diagnostics,
  );
}

/** Brings the other locales in step with the primary one. It reads no source. */
export async function syncLocales(project: CliProject, flags: SyncFlags): Promise<Outcome> {
  const baseOf = flags.changedOnly ? catalogsAtBase(project.config.root, flags.base) : undefined;
  const opened = openUnscanned(flags, () => project.config);
  return applyWrites(opened, 'sync', flags, ({ files }, diagnostics) => plan(files, project, baseOf, diagnostics));
}

const run: Run<SyncFlags> = async (flags) => syncLocales(await projectFor(flags), flags);

export const command: Command = {
  usage: ['sync'],
  description: "Give the other locales the primary locale's keys",
  options: {
    config: PROJECT.config,
    project: PROJECT.project,
    ...CHECKS,
    'changed-only': flag('Add only the keys that changed on this git branch, and remove none'),
    base: text('The base of that branch (default: origin/HEAD, main or master)'),
  },
  run,
};
