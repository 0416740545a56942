import type { Spelling } from '../../../../lexers/contract';
import { flatText } from '../../../../lexers/patterns';
import type { LocatedUsage } from '../../../model/usage';
import type { Lookup, Lookups } from '../../../project/key-index/lookups';
import { isWording, type KeyName } from '../names';
import type { Renaming } from '../renaming';
import type { SourceEdit, SourceFiles } from '../sources';
import { insertion, isReserved, memberRange, respell, respellMembers } from './respell';
import {
  liesInCall,
  type Located,
  rewriting,
  spellingId,
  type Stretch,
  type WrittenText,
  writtenOf,
} from './stretches';

/** What a usage has to come to. */
export interface Goal {
  lookup: Lookup;
  /** Left out if it stays. */
  name?: KeyName;
  defaultValue?: string;
}

/** A text of a usage, what it has to be, and where in it the change is thought to lie. */
type TextChange = [written: WrittenText, wanted: string, focus?: number];

const KEY: Spelling['of'][] = ['keyPrefix', 'key'];

/** Works out which characters of the sources have to change. Whether that was enough, only a new scan can tell. */
export class CodeEditor {
  /** What each literal has to be, for the usages that were seen so far. */
  private readonly settled = new Map<string, string>();
  /** By the place that each changes. */
  readonly made = new Map<string, SourceEdit>();

  /** `barred` are the literals that must not change. */
  constructor(
    private readonly lookups: Lookups,
    private readonly renaming: Renaming,
    private readonly sources: SourceFiles,
    private readonly barred: ReadonlySet<string>,
  ) {}

  /** Where the code names the namespace for other ends than a lookup, as in the list of a hook. */
  renameNamespace(spellings: Located[]): void {
    const { from, to } = this.renaming;
    for (const spelling of spellings.filter(({ text }) => text === from.namespace)) {
      const stretches = [{ start: 0, end: spelling.text.length, spellings: [spelling] }];
      this.tryChange([{ text: spelling.text, stretches }, to.namespace]);
    }
  }

  reach(goals: Goal[]): void {
    for (const { lookup, name } of goals) {
      if (!name) this.hold(this.written(lookup.usage, KEY));
      if (!name && !this.renaming.isOfNamespace) this.hold(this.written(lookup.usage, ['namespace']));
    }
    for (const { lookup, name, defaultValue } of goals) {
      const isNew = lookup.usage.defaultValue === undefined;
      // It stands before the options, which may be new too.
      if (defaultValue !== undefined && isNew) this.fill(lookup.usage, 'defaultValue', defaultValue);
      if (name) this.rename(lookup, name);
      if (defaultValue !== undefined && !isNew)
        this.tryChange([this.written(lookup.usage, ['defaultValue']), defaultValue]);
    }
  }

  private rename(lookup: Lookup, name: KeyName): void {
    const { usage, address } = lookup;
    const { config, store } = this.lookups;
    const { from, changesNamespace, isOfNamespace } = this.renaming;
    const written = this.written(usage, KEY);
    const namespace = flatText(address.namespace);
    // A `<Trans>` keeps its children where they would turn into a name.
    const spelt = changesNamespace ? `${name.namespace}${config.namespaceSeparator}${name.key}` : name.key;
    const getsName = !isOfNamespace && !usage.keyPrefix && name.key !== lookup.key && !isWording(name.key);
    if ((getsName && this.fill(usage, 'key', spelt)) || !written.text.endsWith(lookup.key)) return;
    const head = written.text.slice(0, written.text.length - lookup.key.length);
    const focus = head.length + from.key.length - 1;
    const key: TextChange = [written, head + name.key, focus];
    // In a namespace that the runtime only falls back to, the list of those is what changes.
    if (!changesNamespace || namespace === name.namespace || (isOfNamespace && namespace !== from.namespace))
      return void this.tryChange(key);
    if (address.isQualified)
      return void this.tryChange([written, name.namespace + head.slice(namespace.length) + name.key, focus]);
    const bound: TextChange = [this.written(usage, ['namespace']), name.namespace];
    if (isOfNamespace) return void this.tryChange(key, bound);
    const [read] = store.lookupOf({ ...usage, key: spelt }).addresses;
    const isSelector = typeof usage.key === 'object' && 'path' in usage.key;
    const mayQualify = !usage.keyPrefix && !isSelector && read?.isQualified && read.namespace === name.namespace;
    // A hook's `t` may go where we don't see it, so the hook changes only if nothing else will do.
    if (this.isInCall(bound[0], usage) && this.tryChange(key, bound)) return;
    if (mayQualify && this.tryChange([written, spelt, 0])) return;
    if (!this.fill(usage, 'namespace', name.namespace, key)) this.tryChange(key, bound);
  }

  /** Adds an option or a prop that the call doesn't have yet, if it has an insertion point and the changes can be made. */
  private fill({ spellings, file }: LocatedUsage, of: Spelling['of'], text: string, ...changes: TextChange[]): boolean {
    const point = spellings?.find((item) => item.around && item.of === of && item.file === file);
    const spelling = point && { ...point, file };
    if (!spelling?.around || !this.isFree(spelling) || isReserved(spelling, text) || !this.tryChange(...changes))
      return false;
    this.made.set(`${spellingId(spelling)} ${of}`, { ...insertion(spelling, spelling.around, text), spelling });
    return true;
  }

  private isInCall({ stretches }: WrittenText, usage: LocatedUsage): boolean {
    const spellings = stretches.flatMap((stretch) => stretch.spellings);
    return spellings.length > 0 && spellings.every((item) => liesInCall(item, usage));
  }

  private written(usage: LocatedUsage, fields: Spelling['of'][]): WrittenText {
    const isMember = (spelling: Located): boolean =>
      spelling.segment !== undefined && memberRange(this.sources.textOf(spelling.file), spelling) !== undefined;
    return writtenOf(usage, fields, this.lookups.config.keySeparator || '.', isMember);
  }

  private isFree(spelling: Located): boolean {
    return !this.barred.has(spellingId(spelling)) && this.sources.isWritable(spelling.file);
  }

  private hold({ text, stretches }: WrittenText, changed?: Map<Stretch, string>): void {
    for (const stretch of stretches)
      for (const spelling of stretch.spellings)
        this.settled.set(spellingId(spelling), changed?.get(stretch) ?? text.slice(stretch.start, stretch.end));
  }

  /** Makes all of the changes, or none. */
  private tryChange(...changes: TextChange[]): boolean {
    const ways = changes.map(([written, wanted, focus = 0]) =>
      rewriting(written, wanted, focus, ({ spellings, start, end }) =>
        spellings.every((spelling) => this.isFree(spelling))
          ? spellings.map((spelling) => this.settled.get(spellingId(spelling))).find((text) => text !== undefined)
          : written.text.slice(start, end),
      ),
    );
    const edits = ways.flatMap((way) =>
      way ? [...way].flatMap(([stretch, text]) => this.editsOf(stretch, text)) : undefined,
    );
    if (!edits.every((edit) => edit !== undefined)) return false;
    changes.forEach(([written], index) => this.hold(written, ways[index]));
    for (const edit of edits) this.made.set(spellingId(edit.spelling), edit);
    return true;
  }

  private editsOf({ spellings, isSelector }: Stretch, text: string): (SourceEdit | undefined)[] {
    const separator = this.lookups.config.keySeparator || (spellings.length > 1 && '.');
    return spellings.slice(0, isSelector ? 1 : undefined).map((spelling) => {
      const source = this.sources.textOf(spelling.file);
      const replacement = isSelector
        ? respellMembers(source, spellings, separator ? text.split(separator) : [text])
        : respell(source, spelling, text);
      return replacement && { ...replacement, spelling };
    });
  }
}
