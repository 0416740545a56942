import { group } from '../../../../lexers/group';
import { addressesOf, ancestorsOf, readsAsText } from '../../../keys/address';
import { hasSourceCatalog } from '../../../keys/new-value';
import type { Config } from '../../../model/config';
import type { Key } from '../../../model/key';
import type { LocatedUsage } from '../../../model/usage';
import type { Resolution } from '../../../plan/resolve';
import { TrialTexts } from '../../../plan/trial';
import type { Snapshot } from '../../../project/snapshot';
import { type Draft, Unfixable } from './draft';
import { isPluralForm, KeyNames } from './key-names';
import { KnownKeys } from './known-keys';
import { mostCommon, Neighbours } from './neighbours';
import type { Reference } from './print';
import type { ProbedBinding } from './probe';

/** An entry that a fix reads. */
export interface NewEntry {
  namespace: string;
  name: string;
  text: string;
}

export interface KeyOptions {
  /** Whether the entries go into the catalogs. If not, a call has to bring its text. */
  writesEntries: boolean;
  /** For new keys, in place of that of their `t`. */
  namespace?: string;
}

const MAX_SENTENCE_KEY = 2000;
const MAX_TRIES = 10_000;

function isUsual<Item>(items: Item[], test: (item: Item) => boolean): boolean | undefined {
  return items.length ? items.filter(test).length * 2 > items.length : undefined;
}

/** Gives each text a key of the kind that the project has. */
export class KeyChooser {
  /** Whether calls state the text that the catalog has too. */
  readonly writesDefaults: boolean;
  /** As the project was found. */
  readonly known: KnownKeys;
  private readonly config: Config;
  private readonly trial: TrialTexts;
  private readonly usesSentences: boolean;
  private readonly nests: boolean;
  private readonly names: KeyNames;
  private readonly byText: Map<string | undefined, Key[]>;
  private readonly byFile: Map<string, { key: Key }[]>;
  private readonly byParent: Map<string, Key[]>;
  private readonly namespaceNear: (file: string) => string | undefined;
  private readonly groups = new Map<string, string>();

  constructor(
    snapshot: Snapshot,
    private readonly options: KeyOptions,
  ) {
    const { usages } = snapshot.scan;
    const config = (this.config = snapshot.config);
    const { keys } = snapshot.store;
    const separator = config.keySeparator || '.';
    this.known = KnownKeys.of(snapshot);
    this.trial = new TrialTexts(config, snapshot.index.catalogs);
    // `Save` may be a name or a text, and tells nothing.
    const telling = keys.filter(({ name }) => !/^[A-Z][a-z]*$/.test(name));
    this.usesSentences =
      isUsual(telling, ({ name }) => readsAsText(name)) ??
      (config.useKeysAsDefaultValue || !config.keySeparator || keys.length > 0);
    const named = keys.filter(({ name }) => !readsAsText(name));
    this.nests = config.split === 'sections' || Boolean(isUsual(named, ({ name }) => name.includes(separator)));
    this.writesDefaults = !this.usesSentences && (isUsual(named, ({ defaultValue }) => Boolean(defaultValue)) ?? true);
    this.names = new KeyNames(named.map(({ name }) => name.split(separator).at(-1) ?? ''));
    const plain = keys.filter(({ plural, context }) => !plural && !context);
    this.byText = group(plain, ({ namespace, name }) => this.known.textOf(namespace, name));
    this.byParent = group(named, (key) => `${key.namespace}\0${this.parentOf(key)}`);
    this.byFile = group(
      named.flatMap((key) => key.usages.map(({ file }) => ({ key, file }))),
      ({ file }) => file,
    );
    const unbound = usages.filter(({ namespace, keepOnly, handed }) => !namespace && !keepOnly && !handed);
    const namespaceOf = (usage: LocatedUsage): string | [] => {
      const [{ namespace, isQualified }] = addressesOf(usage, config, (name) => snapshot.store.namespaces.has(name));
      return !isQualified ? '' : typeof namespace === 'string' ? namespace : [];
    };
    this.namespaceNear = new Neighbours(unbound, ({ file }) => file).asking((near) =>
      mostCommon(near.flatMap(namespaceOf)),
    );
  }

  /** `taken` gains the key. */
  choose(
    draft: Draft,
    binding: ProbedBinding,
    file: string,
    taken: KnownKeys,
  ): { reference: Reference; entry: NewEntry } {
    const { text } = draft;
    const { prefix } = binding;
    const namespace = this.options.namespace ?? this.namespaceFor(text, binding, file);
    const homes = [namespace, ...binding.fallbackNamespaces, ...this.config.fallbackNS];
    const shown = (key: string): string[] => this.shownAfter(homes, prefix + key, text);
    const isFree = (key: string): boolean =>
      homes.every((home) => taken.allows(home, prefix + key, text)) && !shown(key).includes('blank');
    const key = this.firstOf(this.candidates(draft, namespace, prefix, file), isFree);
    taken.add(namespace, prefix + key, text);
    const hasDefault =
      key !== text &&
      (this.writesDefaults ||
        !this.options.writesEntries ||
        !hasSourceCatalog(this.config) ||
        shown(key).includes('key'));
    const entry = { namespace, name: prefix + key, text };
    const { namespaceSeparator, enableSelector } = this.config;
    // With a prefix, that names the namespace.
    const root = enableSelector === 'strict' && !prefix ? namespace : undefined;
    // A `t` with no namespace of its own knows a selector's first segment only if the app has listed that.
    if (namespace === binding.namespace && (binding.isBound || !root))
      return { entry, reference: { key, root, hasDefault } };
    const qualified = `${namespace}${namespaceSeparator}${key}`;
    const mayQualify = namespaceSeparator && !prefix && !enableSelector && draft.form.kind === 'call';
    const isSplit = mayQualify && addressesOf({ key: qualified }, this.config, () => true)[0].name === key;
    return { entry, reference: isSplit ? { key: qualified, hasDefault } : { key, root, namespace, hasDefault } };
  }

  /** What the reader of each locale would get from a call with no default, where all of them saw the text. */
  private shownAfter([namespace = '', ...others]: string[], name: string, text: string): Resolution['state'][] {
    const { locales, sourceLocale } = this.config;
    const fallbacks = others.map((other) => ({ namespace: other, stem: name }));
    const key = {
      namespace,
      name,
      stem: name,
      fallbacks,
      isFlat: false,
      readsObject: false,
      isOpen: false,
      options: {},
      usages: [],
    };
    return this.trial
      .shown(key, locales, { locale: sourceLocale, namespace, id: name, value: text })
      .map(({ state }) => state);
  }

  /** That of the `t`, or the one that the keys around name. But a sentence that is translated in reach stays where it is. */
  private namespaceFor(text: string, binding: ProbedBinding, file: string): string {
    const usual = (!binding.isBound && this.namespaceNear(file)) || binding.namespace;
    if (!usual) throw new Unfixable('unseen');
    const inReach = [usual, binding.namespace ?? usual, ...binding.otherNamespaces];
    return inReach.find((namespace) => this.known.textOf(namespace, binding.prefix + text) === text) ?? usual;
  }

  private firstOf(keys: Generator<string>, isFree: (key: string) => boolean): string {
    let tries = 0;
    for (const key of keys) {
      if (isFree(key)) return key;
      // Under a prefix that is a text, no name is free.
      if ((tries += 1) > MAX_TRIES) break;
    }
    throw new Unfixable('nameTaken');
  }

  private *candidates(draft: Draft, namespace: string, prefix: string, file: string): Generator<string> {
    const { text } = draft;
    if (this.usesSentences && this.canBeKey(draft)) yield text;
    // A key that one other file has may be about something else there. One that several have is meant to be shared.
    for (const { name, usages, namespace: home } of this.byText.get(text) ?? []) {
      const files = new Set(usages.map((usage) => usage.file));
      const isShared = files.has(file) || files.size > 1;
      if (isShared && home === namespace && name.startsWith(prefix) && !readsAsText(name))
        yield name.slice(prefix.length);
    }
    const parent = prefix ? '' : this.groupOf(file, namespace);
    const { prefix: open, suffix: close } = this.config.interpolation;
    const braced = text.replaceAll(open, '{').replaceAll(close, '}');
    for (const name of this.names.forText(braced)) yield parent + name;
  }

  /** Whether i18next finds the text under its own name, with no separator in the way. */
  private canBeKey({ text, form }: Draft): boolean {
    if ((form.kind === 'trans' && !form.hasStableText) || this.config.split === 'sections') return false;
    const [address, other] = addressesOf({ key: text }, this.config, () => true);
    const { keySeparator } = this.config;
    const isNested = !address.isFlat && keySeparator && text.includes(keySeparator);
    return !other && !address.isQualified && !isNested && text.length <= MAX_SENTENCE_KEY && !isPluralForm(text);
  }

  private parentOf({ name }: Key): string {
    return ancestorsOf(name, this.config.keySeparator).at(-1) ?? '';
  }

  /** What the file's new keys start with: the group that is most its own, or else its name. */
  private groupOf(file: string, namespace: string): string {
    const id = `${file}\0${namespace}`;
    if (!this.nests || this.groups.has(id)) return this.groups.get(id) ?? '';
    const separator = this.config.keySeparator || '.';
    const own = [...new Set(this.byFile.get(file)?.map(({ key }) => key))].filter((key) => key.namespace === namespace);
    // A group such as `common` has a few keys of every file, and is the group of none.
    const parents = [...group(own, (key) => this.parentOf(key))]
      .filter(
        ([parent, some]) => parent && some.length * 2 >= (this.byParent.get(`${namespace}\0${parent}`)?.length ?? 0),
      )
      .sort(([, a], [, b]) => b.length - a.length);
    const stem = parents[0]?.[0] ?? this.names.forFile(file);
    let name = stem;
    for (let number = 2; this.known.isLeaf(namespace, name); number += 1) name = stem + number;
    this.groups.set(id, name + separator);
    return name + separator;
  }
}
