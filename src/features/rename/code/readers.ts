import { escapeRegExp } from '../../../../lexers/patterns';
import { type CatalogValue, includes } from '../../../catalog/tree';
import { nestingsOf } from '../../../keys/nesting';
import { KeyStore } from '../../../keys/store';
import type { Config } from '../../../model/config';
import { quote } from '../../../model/diagnostics';
import type { Key } from '../../../model/key';
import type { Resolution } from '../../../plan/resolve';
import { KeyIndex } from '../../../project/key-index';
import type { Lookup } from '../../../project/key-index/lookups';
import type { Snapshot } from '../../../project/snapshot';
import { mapStrings } from '../catalogs/files';
import { type RenameContext, writtenCatalogs } from '../context';
import { isWording } from '../names';
import { blocked } from '../obstacles';
import type { Obstacle, Pair } from './check';

/** What this one call asks for, with its own default. Nothing for a pattern. */
function keyOf(config: Config, { usage, homes, tried, entries }: Lookup, namespaces: string[]): Key | undefined {
  const [key] = new KeyStore(config, [{ ...usage, keepOnly: undefined }], namespaces).keys;
  const [home = ''] = homes;
  // A `t` that we don't know has the namespace that its key is found in.
  return key && entries.length && !tried.includes(home) ? { ...key, namespace: home } : key;
}

/** A key that stands for want of an entry is a text only if it is worded as one. */
function textOf({ state, value }: Resolution, { name }: Key): CatalogValue | undefined {
  return state === 'blank' || (state === 'key' && !isWording(name)) ? undefined : value;
}

/** The uses where a reader, in any locale, would not get the text that they get now. */
export function changedTexts(context: RenameContext, edited: Snapshot, pairs: Pair[]): Obstacle[] {
  const { renaming, snapshot, allLookups } = context;
  const config: Config = { ...context.config, inferKeys: 'add' };
  // A namespace that is new has its owner only now.
  const moved = { ...config, owners: edited.config.owners, output: edited.config.output };
  const before = new KeyIndex(config, snapshot, context.files);
  const after = new KeyIndex(moved, edited, writtenCatalogs(edited, moved, [renaming.to]));
  const namespaces = [...allLookups.namespaces, ...allLookups.store.namespaces.keys(), renaming.to.namespace];
  // Where `$t()` leads is checked as it is rewritten.
  const forms = nestingsOf(config).map((own) => [own.nestingPrefix, own.nestingSuffix].map(escapeRegExp).join('.*'));
  const reference = new RegExp(forms.join('|'), 'g');
  const withoutReferences = (value: CatalogValue): CatalogValue =>
    mapStrings(value, (text) => text.replace(reference, config.interpolation.nestingPrefix));
  const lossOf = (old: Key, now: Key): { locale: string; text: CatalogValue; isKey: boolean } | undefined => {
    for (const locale of new Set([config.sourceLocale, ...config.locales])) {
      for (const form of before.formsOf(old, locale)) {
        const [was, is] = [before.resolve(old, locale, form), after.resolve(now, locale, form)];
        const text = textOf(was, old);
        if (text === undefined || text === is.value) continue;
        const [a, b] = [withoutReferences(text), withoutReferences(is.value ?? null)];
        const renamed =
          typeof text === 'string' &&
          (text === old.name ? now.name : renaming.of({ ...renaming.from, key: text })?.key);
        // To give a sentence another wording is the very purpose, and a name that only holds a place is no text.
        const isReworded = renamed && renamed === is.value && (isWording(renamed) || !isWording(text));
        if (!isReworded && !(includes(a, b) && includes(b, a))) return { locale, text, isKey: text === old.name };
      }
    }
    return undefined;
  };
  return pairs.flatMap(([goal, lookups]) => {
    const { usage, key } = goal.lookup;
    const isNear = key.startsWith(renaming.to.key) || renaming.to.key.startsWith(key) || usage.fallbackKey;
    const old = goal.name || isNear ? keyOf(config, goal.lookup, namespaces) : undefined;
    const losses = (old ? lookups.flatMap((lookup) => keyOf(config, lookup, namespaces) ?? []) : [])
      .filter(({ plural, context: own }) => plural === old?.plural && own === old?.context)
      .map((now) => lossOf(old as Key, now));
    const [loss] = losses;
    if (!loss || losses.includes(undefined)) return [];
    const text = typeof loss.text === 'string' ? quote(loss.text) : 'these texts';
    const mend = loss.isKey ? ' Give it that text as its default, or an entry, and rename again.' : '';
    const diagnostic = blocked(`In ${quote(loss.locale)} this use would no longer show ${text}.${mend}`, usage);
    const lacksDefault = loss.isKey && usage.defaultValue === undefined && goal.defaultValue === undefined;
    return { diagnostic, culprits: [], ...(lacksDefault && { needsDefault: goal }) };
  });
}
