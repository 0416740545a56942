import type { Text } from '../../../../lexers/contract';
import { group } from '../../../../lexers/group';
import { HOLE } from '../../../../lexers/patterns';
import { floorIndex } from '../../../../lexers/virtual-text';
import { type Diagnostic, type Place, placeId, quote } from '../../../model/diagnostics';
import { shownPath } from '../../../model/wording';
import type { Lookup, Lookups } from '../../../project/key-index/lookups';
import { type KeyName, shownName } from '../names';
import { blocked } from '../obstacles';
import type { Renaming } from '../renaming';
import type { SourceEdit, SourceFiles } from '../sources';
import type { Goal } from './editor';
import { isReserved } from './respell';
import { spellingId } from './stretches';

/** A usage, and the ways to read it once the sources are edited. */
export type Pair = [goal: Goal, after: Lookup[]];

/** What stands in the way, and the literals whose change has led to it. */
export interface Obstacle {
  diagnostic: Diagnostic;
  culprits: string[];
  /** A usage whose key was its text, and which would keep that as its default. */
  needsDefault?: Goal;
}

function isFixed(text: Text): boolean {
  return typeof text === 'string';
}

/** Tells where an offset of a text lies after its edits. What is inserted at an offset comes behind it. */
function shifter(edits: SourceEdit[]): (offset: number) => number {
  const behind = ({ start, end }: SourceEdit): number => Math.max(end, start + 1);
  const [offsets, shifts] = [[0], [0]];
  for (const edit of edits.toSorted((a, b) => behind(a) - behind(b))) {
    offsets.push(behind(edit));
    shifts.push((shifts.at(-1) ?? 0) + edit.text.length - (edit.end - edit.start));
  }
  return (offset) => offset + (shifts[floorIndex(offsets, offset)] ?? 0);
}

/** Compares a scan of the edited sources with what each usage has to come to. */
export class RescanCheck {
  private readonly shifters: Map<string, (offset: number) => number>;
  private readonly editedIds: Set<string>;

  constructor(
    private readonly goals: Goal[],
    edits: SourceEdit[],
    private readonly renaming: Renaming,
    private readonly sources: { before: SourceFiles; after: SourceFiles },
  ) {
    const byFile = group(edits, ({ spelling }) => spelling.file);
    this.shifters = new Map([...byFile].map(([file, own]) => [file, shifter(own)]));
    this.editedIds = new Set(edits.map(({ spelling }) => spellingId(spelling)));
  }

  /** Each goal, with the lookups at its place that meet it. */
  pairs(after: Lookups): Pair[] {
    const found = group(after.usages, placeId);
    return [...group(this.goals, ({ lookup }) => placeId(lookup.usage)).values()].flatMap((goals) => {
      const here = found.get(placeId(this.moved((goals[0] as Goal).lookup.usage))) ?? [];
      const byKey = group(
        here.flatMap((usage) => after.of(usage)),
        ({ key }) => key,
      );
      return goals.map((goal): Pair => [
        goal,
        (byKey.get(goal.name?.key ?? goal.lookup.key) ?? []).filter((lookup) => this.meets(lookup, goal)),
      ]);
    });
  }

  /** With `hasHooks`, `after` lacks what users' own code found before. */
  obstacles(after: Lookups, hasHooks: boolean, more: Goal[]): Obstacle[] {
    const found = group(after.usages, placeId);
    const seen = [...this.goals, ...more].filter(({ lookup }) => !hasHooks || lookup.usage.spellings);
    const byPlace = [...group(seen, ({ lookup }) => placeId(lookup.usage)).values()];
    const missed = byPlace.flatMap((goals) => {
      const { usage } = (goals[0] as Goal).lookup;
      const lookups = (found.get(placeId(this.moved(usage))) ?? []).flatMap((item) => after.of(item));
      const goal =
        goals.find((item) => !lookups.some((lookup) => this.meets(lookup, item))) ?? this.leftOver(goals, lookups);
      return goal ? [{ diagnostic: this.complaint(goal, after), culprits: this.editedFor(goal) }] : [];
    });
    const unseen = hasHooks
      ? this.unlikeOurs().map((goal) => ({ diagnostic: this.complaint(goal, after), culprits: [] }))
      : [];
    return [...missed, ...unseen];
  }

  /** What a hook found follows the rename just if our own reading of its line does. */
  private unlikeOurs(): Goal[] {
    const byLine = group(this.goals, ({ lookup: { usage, key } }) => `${usage.file}:${usage.line} ${key}`);
    return [...byLine.values()].flatMap((goals) => {
      const callsOf = (some: Goal[]): number => new Set(some.map(({ lookup }) => lookup.usage.column)).size;
      const theirs = goals.filter(({ lookup }) => !lookup.usage.spellings);
      const rewritten = callsOf(goals.filter(({ name, lookup }) => name && lookup.usage.spellings));
      return theirs.filter(({ name }) => (name ? callsOf(theirs) > rewritten : rewritten > 0));
    });
  }

  private shifted(file: string, offset: number): number {
    return this.shifters.get(file)?.(offset) ?? offset;
  }

  private moved(place: Place): Place {
    if (!this.shifters.has(place.file)) return place;
    return this.sources.after.placeAt(place.file, this.shifted(place.file, this.sources.before.offsetAt(place)));
  }

  private meets({ key, homes, tried, usage }: Lookup, { lookup, name, defaultValue }: Goal): boolean {
    const { from, changesNamespace, isOfNamespace } = this.renaming;
    // Only a `t` that we don't see can follow a whole namespace unseen.
    const isUnseen =
      isOfNamespace && !lookup.tried.includes(from.namespace) && (lookup.isGuess || lookup.tried.every(isFixed));
    if (name && changesNamespace && !isUnseen && !tried.includes(name.namespace)) return false;
    // A pattern may come to match a moved entry in one more namespace.
    const wanted = name ? [name.namespace] : lookup.entries.length ? lookup.homes : [];
    return (
      key === (name?.key ?? lookup.key) &&
      wanted.every((namespace) => homes.includes(namespace)) &&
      (name && defaultValue === undefined ? true : usage.defaultValue === (defaultValue ?? lookup.usage.defaultValue))
    );
  }

  /** A key that is written in two places may have changed in one. */
  private leftOver(goals: Goal[], lookups: Lookup[]): Goal | undefined {
    const isWanted = (lookup: Lookup): boolean => goals.some((goal) => this.meets(lookup, goal));
    const old = lookups.find((lookup) => !lookup.isGuess && this.renaming.wantedBy(lookup) && !isWanted(lookup));
    return old && goals.find(({ lookup, name }) => name && lookup.key === old.key);
  }

  private editedFor({ lookup: { usage } }: Goal): string[] {
    const own = new Set(usage.spellings?.map(({ file = usage.file, offset }) => spellingId({ file, offset })));
    return [...own].filter((id) => this.editedIds.has(id));
  }

  private complaint({ lookup, name, defaultValue }: Goal, { config }: Lookups): Diagnostic {
    const { usage, homes, key } = lookup;
    const shown = (item: KeyName): string => quote(shownName(item, config).replaceAll(HOLE, '*'));
    const old = shown({ namespace: homes[0] ?? '', key });
    if (!name) {
      const cause =
        'it shares a string with the renamed key, names that in its default, or would find the new entry first';
      return blocked(`This use of ${old} would show another text: ${cause}.`, usage);
    }
    const start = `This use of ${old} can't be made to ask for ${shown(name)}`;
    if (defaultValue !== undefined && usage.defaultValue === undefined && this.editedFor({ lookup }).length)
      return blocked(
        `${old} is this use's text as well as its key, and would be lost. Give it that text as its default, or an entry in each locale, and rename again.`,
        usage,
      );
    if (!usage.spellings) return blocked(`${start}: its lexer doesn't tell where the key is written.`, usage);
    if (!lookup.tried.every(isFixed) && this.renaming.changesNamespace)
      return blocked(
        `This use has a namespace that is known only at run time, and may be ${quote(this.renaming.from.namespace)}.`,
        usage,
      );
    const parts = usage.spellings.filter(({ of, around }) => of !== 'defaultValue' && !around);
    if (this.editedFor({ lookup }).length)
      return blocked(`${start}: here the new name would be read as another.`, usage);
    const undecoded = parts.find(({ file = usage.file }) => !this.sources.before.decodes(file));
    if (undecoded) {
      const cause = `${shownPath(undecoded.file ?? usage.file, config.root)} has bytes that are not valid in its encoding, and a write would spoil them. Save it as UTF-8`;
      return blocked(`${start}: ${cause}.`, usage);
    }
    if (parts.some((part) => isReserved(part, name.key)))
      return blocked(
        `${start}: the new name has a character that would end the tag, attribute or string around it.`,
        usage,
      );
    const places = parts.map(({ file = usage.file, offset }) => this.sources.before.placeAt(file, offset));
    const cause = 'what would have to change is computed, comes from a type or a package, or serves other keys too';
    return blocked(
      `${start}: ${cause}.`,
      usage,
      ...places.filter(({ file, line }) => file !== usage.file || line !== usage.line),
    );
  }
}
