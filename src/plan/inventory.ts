import { escapeRegExp } from '../../lexers/patterns';
import { type Slot, valueAt } from '../catalog/entries';
import { hasText, textIn } from '../catalog/entry-text';
import type { CatalogFile } from '../catalog/read';
import { isTree, type Value } from '../catalog/tree';
import { lookupRulesOf } from '../keys/message-format';
import { sourceText } from '../keys/new-value';
import { NO_FORM, Plurals } from '../keys/plurals';
import type { Config } from '../model/config';
import type { Place } from '../model/diagnostics';
import type { Form, Key, PluralKind } from '../model/key';
import { CatalogEditors, type NamespaceEditor } from './editors';
import { type Evidence, States } from './states';

const KINDS: PluralKind[] = ['ordinal', 'cardinal'];

/** The catalogs as they are on disk, seen by the same rules that a plan is made by. */
export class Inventory {
  readonly editors: CatalogEditors;
  /** The keys that the code names. */
  readonly named: Key[];
  /** The same keys, each in the namespace that holds it. */
  readonly placed: Key[];
  /** Texts of the primary locale that no usage names, and that the code can reach or mentions. */
  readonly reached: Key[];
  private readonly states: States;

  constructor(
    readonly config: Config,
    evidence: Evidence,
    files: CatalogFile[],
  ) {
    this.editors = new CatalogEditors(files, config);
    this.states = new States(config, evidence, this.editors, true);
    // An object that is read whole counts by its texts, which are among the reached.
    const isText = (key: Key): boolean =>
      Boolean(key.plural) || !isTree(this.textAt(config.primaryLocale, key.namespace, key.stem));
    const keys = evidence.store.keys.filter(isText).map((key) => ({ key, home: this.states.required.placed(key) }));
    this.named = keys.filter(({ key, home }) => home || !key.isOpen).map(({ key }) => key);
    this.placed = keys.flatMap(({ home }) => home ?? []);
    this.reached = this.editors.parts.flatMap((editor) => this.reachedIn(editor));
  }

  /** A config's own rules for forms are about the keys that the code names. */
  formsOf(key: Key, locale: string): Form[] {
    return key.usages.length ? this.config.formsOf(key, locale) : Plurals.of(locale, this.config).formsOf(key.plural);
  }

  textAt(locale: string, namespace: string, id: string): Value | undefined {
    const entries = this.editors.of(locale, namespace, id)?.entries;
    const array = entries?.find(id) ? undefined : entries?.arrayAround(id, this.config.keySeparator || '.');
    if (!array) return textIn(entries?.get(id), this.config);
    const steps = id
      .slice(array.id.length)
      .split(this.config.keySeparator || '.')
      .slice(1);
    const step = (value: Value | undefined, name: string): Value | undefined =>
      Array.isArray(value) ? value[Number(name)] : isTree(value) ? value.get(name) : undefined;
    return steps.reduce(step, valueAt(array));
  }

  /** What a form is translated from: the primary locale's nearest form, or else the text in the code. */
  sourceOf(key: Key, form: Form): string | undefined {
    const { config } = this;
    const last = this.formsOf(key, config.primaryLocale).at(-1) ?? form;
    const texts = [form.suffix, last.suffix, ''].map((suffix) =>
      this.textAt(config.primaryLocale, key.namespace, key.stem + suffix),
    );
    return [...texts, sourceText(config, key, form)].find(
      (text): text is string => typeof text === 'string' && text !== '',
    );
  }

  /** The entry's line in its catalog, if it is there. */
  placeOf(locale: string, namespace: string, id: string): Place {
    return this.editors.of(locale, namespace, id)?.placeOf(id) ?? { file: this.config.output(locale, namespace) };
  }

  /** Whether no code names any of its namespaces, or can reach any of its entries. */
  isUnusedWhole(editor: NamespaceEditor): boolean {
    return (
      !this.states.isManaged(editor) &&
      editor.entries.leaves.length > 0 &&
      !editor.entries.leaves.some((slot) => this.isUsed(editor, slot))
    );
  }

  /** The entries that a run takes out, or would if the config didn't say to keep every one. */
  unusedIn(editor: NamespaceEditor): Slot[] {
    return this.states.isManaged(editor) ? editor.entries.leaves.filter((slot) => !this.isUsed(editor, slot)) : [];
  }

  private isUsed(editor: NamespaceEditor, slot: Slot): boolean {
    const { states } = this;
    return states.of(editor, slot) !== 'unused' || (!this.config.keepsAll && states.isKeptByConfig(editor, slot));
  }

  private reachedIn(editor: NamespaceEditor): Key[] {
    const { config } = this;
    const bundle = editor.bundles.find(({ locale }) => locale === config.primaryLocale);
    if (!bundle) return [];
    const { namespace } = bundle;
    const required = this.states.required.in(editor);
    const namedPlurals = new Set([...required.values()].filter(({ key }) => key.plural).map(({ key }) => key.stem));
    const zero = new RegExp(`${escapeRegExp(config.pluralSeparator || '_')}zero$`);
    const keys = new Map<string, Key>();
    const add = (id: string, isFlat: boolean, mention?: Place): void => {
      const { stem, plural } = this.formOf(id, editor);
      // No other locale needs the bare key behind a plural, or its `_zero`.
      if (required.has(id) || namedPlurals.has(id.replace(zero, '')) || (plural && namedPlurals.has(stem))) return;
      const fallbacks = config.fallbackNS
        .filter((other) => other !== namespace)
        .map((other) => ({ namespace: other, stem }));
      keys.set(`${plural}\0${stem}`, {
        namespace,
        name: stem,
        stem,
        plural,
        isFlat,
        readsObject: false,
        isOpen: false,
        fallbacks,
        options: {},
        usages: [],
        mention,
      });
    };
    for (const slot of editor.entries.leaves) {
      const isField =
        slot.outer && config.template?.textField !== undefined && slot.parent.has(config.template.textField);
      const entry = isField && slot.outer ? slot.outer : slot;
      if (hasText(valueAt(entry), config) && this.isUsed(editor, slot))
        add(entry.id, !entry.outer, this.states.mentionOf(editor, slot));
    }
    return [...keys.values()];
  }

  /** An entry is a plural form if the primary locale has the last form of that plural too. */
  private formOf(id: string, { entries }: NamespaceEditor): Pick<Key, 'stem' | 'plural'> {
    if (!lookupRulesOf(this.config).hasSuffixes) return { stem: id };
    for (const plural of KINDS) {
      const forms = Plurals.of(this.config.primaryLocale, this.config).formsOf(plural);
      const form = forms.find(({ suffix }) => suffix && id.endsWith(suffix)) ?? NO_FORM;
      const stem = id.slice(0, id.length - form.suffix.length);
      const isV3Ordinal = plural === 'ordinal' && this.config.compatibilityJSON === 'v3';
      if (!isV3Ordinal && form !== NO_FORM && entries.find(stem + forms.at(-1)?.suffix)) return { stem, plural };
    }
    const isV3Singular = this.config.compatibilityJSON === 'v3' && entries.find(`${id}_plural`);
    return { stem: id, plural: isV3Singular ? 'cardinal' : undefined };
  }
}
