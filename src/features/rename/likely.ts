import { distance } from 'fastest-levenshtein';
import { group } from '../../../lexers/group';
import { textIn } from '../../catalog/entry-text';
import { parseId } from '../../keys/suffixes';
import type { Place } from '../../model/diagnostics';
import type { Key } from '../../model/key';
import type { Snapshot } from '../../project/snapshot';
import type { KeyName } from './names';

export interface LikelyRename {
  from: KeyName;
  to: KeyName;
  /** Where the new key is used. */
  place?: Place;
}

interface Worded {
  name: KeyName;
  /** Its text in the primary locale, where it has one, and its key. */
  wordings: string[];
  place?: Place;
}

/** How much of a wording may differ. */
const MAX_CHANGE = 0.25;
const GRAM_LENGTH = 4;
/* The rest bound the work for one key, however many come and go. */
const MAX_LENGTH = 300;
const MAX_GRAMS = 12;
const MAX_SHARERS = 30;
const MAX_CANDIDATES = 5;

function gramsOf(wording: string): string[] {
  const text = ` ${wording.slice(0, MAX_LENGTH).toLowerCase()} `;
  return [
    ...new Set(Array.from({ length: text.length - GRAM_LENGTH + 1 }, (_, at) => text.slice(at, at + GRAM_LENGTH))),
  ];
}

/** From 0 for the same wording. "Step 1" is no rewording of "Step 2". */
function differenceOf(a: string, b: string): number {
  const [first = '', second = ''] = [a, b].map((text) => text.slice(0, MAX_LENGTH).toLowerCase());
  if (String(first.match(/\d+/g)) !== String(second.match(/\d+/g))) return Infinity;
  return a === b ? 0 : Math.max(0.5, distance(first, second)) / Math.max(first.length, second.length);
}

/** Finds the keys whose wording shares rare runs of letters with another. */
class Wordings {
  private readonly byWording: Map<string, { key: Worded; wording: string }[]>;
  private readonly byGram = new Map<string, string[]>();

  constructor(keys: Worded[]) {
    const all = keys.flatMap((key) => key.wordings.map((wording) => ({ key, wording })));
    this.byWording = group(all, ({ wording }) => wording);
    for (const wording of this.byWording.keys())
      for (const gram of gramsOf(wording)) if (!this.byGram.get(gram)?.push(wording)) this.byGram.set(gram, [wording]);
  }

  near(wording: string): { key: Worded; difference: number }[] {
    const lists = gramsOf(wording).map((gram) => this.byGram.get(gram) ?? []);
    const rare = lists.filter(({ length }) => length && length <= MAX_SHARERS).sort((a, b) => a.length - b.length);
    const sharers = [...group(rare.slice(0, MAX_GRAMS).flat(), (other) => other).values()];
    const likeliest = sharers.sort((a, b) => b.length - a.length).map(([other = '']) => other);
    return [...new Set([wording, ...likeliest.slice(0, MAX_CANDIDATES)])].flatMap((other) => {
      const difference = differenceOf(wording, other);
      const keys = difference <= MAX_CHANGE ? (this.byWording.get(other) ?? []) : [];
      return keys.slice(0, MAX_CANDIDATES).map(({ key }) => ({ key, difference }));
    });
  }
}

function worded(name: KeyName, text: unknown, place?: Place): Worded {
  return { name, place, wordings: [...new Set([typeof text === 'string' && text ? text : name.key, name.key])] };
}

/** Pairs keys that a run removes with keys that it adds, the most alike first. */
export function likelyRenames(snapshot: Snapshot): LikelyRename[] {
  const [{ config, store }, { edits }] = [snapshot, snapshot.plan()];
  const idOf = ({ namespace, key }: KeyName): string => JSON.stringify([namespace, parseId(key, config).stem]);
  const byNamespace = group(store.keys, ({ namespace }) => namespace);
  const byStem = new Map<string, Map<string, Key>>();
  const keyOf = ({ namespace, key: id }: KeyName): Key | undefined => {
    const keys =
      byStem.get(namespace) ?? new Map(byNamespace.get(namespace)?.map((key) => [parseId(key.stem, config).stem, key]));
    byStem.set(namespace, keys);
    return keys.get(parseId(id, config).stem);
  };
  const removed = new Map<string, Worded>();
  const added = new Map<string, Worded>();
  for (const editor of edits.flatMap(({ parts }) => parts)) {
    const { namespace } = editor.bundles.find(({ locale }) => locale === config.primaryLocale) ?? {};
    if (namespace === undefined) continue;
    for (const [key, value] of editor.removed) {
      const name = { namespace, key: parseId(key, config).stem };
      if (!keyOf(name)) removed.set(idOf(name), worded(name, textIn(value, config)));
    }
    for (const id of editor.invented) {
      const key = keyOf({ namespace, key: id });
      const name = { namespace, key: key?.stem ?? id };
      const isNew = config.locales.every((locale) => snapshot.index.textAt(locale, namespace, id) === undefined);
      if (key && isNew) added.set(idOf(name), worded(name, textIn(editor.entries.get(id), config), key.usages[0]));
    }
  }
  const index = new Wordings(removed.size ? [...added.values()] : []);
  const pairs = [...removed.values()].flatMap((from) =>
    from.wordings.flatMap((wording) => index.near(wording).map((match) => ({ from, ...match }))),
  );
  const paired = new Set<Worded>();
  return pairs
    .sort((a, b) => a.difference - b.difference)
    .filter(({ from, key }) => !paired.has(from) && !paired.has(key) && paired.add(from).add(key))
    .map(({ from, key }) => ({ from: from.name, to: key.name, place: key.place }));
}
