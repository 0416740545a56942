import { group } from '../../lexers/group';
import { type Binding, type Handoff, liesIn, ownerOf, type SlotId } from '../../lexers/tracing';
import type { LocatedUsage } from '../model/usage';

/** A `t` that is wrapped in more objects than this is lost sight of, which also ends circles that wrap it anew. */
const MAX_PATH_DEPTH = 4;

/** A hook's result stands for its `t`, so `a.t` may be filled as `a`. */
function withHookResult(slot: SlotId): SlotId[] {
  return slot.endsWith('.t') ? [slot, slot.slice(0, -2)] : [slot];
}

function slotsOf({ handed }: LocatedUsage): SlotId[] {
  return handed?.slots.flatMap(withHookResult) ?? [];
}

/** With the file that makes it. */
type SentHandoff = Handoff & { file: string };

/** Which `t` each parameter, prop and context gets, from all the files of a scan. */
export class Slots {
  private readonly bindings = new Map<SlotId, Map<string, Binding>>();
  private readonly forwards: Map<string, (Handoff & { from: SlotId })[]>;
  private readonly senders = new Map<SlotId, Set<string>>();

  constructor(private readonly handoffs: SentHandoff[]) {
    this.forwards = group(
      handoffs.filter((handoff) => 'from' in handoff),
      ({ from }) => ownerOf(from),
    );
    const pending = handoffs.filter((handoff) => 'binding' in handoff);
    for (const { to, binding, file } of pending) {
      const known = this.bindings.get(to) ?? new Map<string, Binding>();
      const id = JSON.stringify(binding);
      const senders = this.senders.get(to) ?? new Set<string>();
      if ((known.has(id) && senders.has(file)) || to.slice(ownerOf(to).length).split('.').length > MAX_PATH_DEPTH + 1)
        continue;
      this.bindings.set(to, known.set(id, binding));
      this.senders.set(to, senders.add(file));
      for (const next of this.onwardFrom(to)) pending.push({ to: next, binding, file });
    }
  }

  /** The slots that get a `t` which no usage has been seen to take. Any file may read a context, so those are all in. */
  unread(scans: Iterable<{ usages: LocatedUsage[] }>): SlotId[] {
    if (!this.bindings.size) return [];
    const read = new Set<SlotId>();
    for (const { usages } of scans)
      for (const usage of usages) if (usage.handed) for (const slot of slotsOf(usage)) read.add(slot);
    const contexts = new Set(this.handoffs.flatMap(({ to, isContext }) => (isContext ? ownerOf(to) : [])));
    return [...this.bindings.keys()].filter(
      (slot) => contexts.has(ownerOf(slot)) || (!read.has(slot) && !this.onwardFrom(slot).length),
    );
  }

  /**
   * A usage for each `t` that its slots get. What was guessed then only keeps its key, since there may be callers
   * that we don't see.
   */
  link(usage: LocatedUsage): LocatedUsage[] {
    const { handed } = usage;
    const bindings = new Map(slotsOf(usage).flatMap((slot) => [...(this.bindings.get(slot) ?? [])]));
    if (!handed || !bindings.size) return [usage];
    const { namespace, fallbackNamespaces, keptNamespaces, ...rest } = usage;
    const own = handed.hasOwnNamespace && { namespace, fallbackNamespaces, keptNamespaces, isOfHook: undefined };
    const isSeen = [...bindings.values()].some(({ isDeclared }) => !isDeclared);
    const linked = [...bindings.values()].map(({ isDeclared, ...binding }): LocatedUsage => ({
      ...rest,
      ...binding,
      ...own,
      isGuessed: undefined,
      keyPrefix: handed.hasOwnPrefix ? usage.keyPrefix : binding.keyPrefix,
      keepOnly: !handed.adds || Boolean(isDeclared && isSeen),
      spellings: usage.spellings?.concat(
        binding.spellings?.filter(({ of }) => !(of === 'namespace' ? own : handed.hasOwnPrefix)) ?? [],
      ),
    }));
    return [...linked, { ...usage, keepOnly: true }];
  }

  /** The files whose `t` a usage gets. */
  sendersTo(usage: LocatedUsage): string[] {
    return slotsOf(usage).flatMap((slot) => [...(this.senders.get(slot) ?? [])]);
  }

  private onwardFrom(slot: SlotId): SlotId[] {
    return (this.forwards.get(ownerOf(slot)) ?? []).flatMap(({ from, to }) => {
      if (liesIn(slot, from)) return to + slot.slice(from.length);
      return withHookResult(from).includes(slot) ? to : [];
    });
  }
}
