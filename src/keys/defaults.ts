import type { Config } from '../model/config';
import { quote } from '../model/diagnostics';
import type { Key } from '../model/key';
import type { LocatedUsage } from '../model/usage';

/** Settles the options and default texts of keys that have more than one usage. */
export class Defaults {
  private readonly sources = new Map<Key, Map<string, LocatedUsage>>();

  constructor(
    private readonly config: Config,
    private readonly onConflict: (usage: LocatedUsage, message: string, other: LocatedUsage) => void,
  ) {}

  /** Returns the default texts that the key has taken from this usage. */
  merge(key: Key, usage: LocatedUsage): string[] {
    const taken: string[] = [];
    if (!usage.options && !usage.defaultValue) return taken;
    const options = { ...usage.options, ...(usage.defaultValue && { defaultValue: usage.defaultValue }) };
    for (const [option, value] of Object.entries(options)) {
      const isText = option.startsWith('defaultValue') && typeof value === 'string';
      const present = Object.hasOwn(key.options, option) ? key.options[option] : undefined;
      const conflicts = isText && present !== undefined && present !== value;
      const wins = present === undefined || (conflicts && this.config.conflicts.winner(present, value) === value);
      if (conflicts) {
        const message = `The key ${quote(key.stem)} has two defaults: ${quote(value)} here, and ${quote(String(present))}. The ${this.config.conflicts.winner('first', 'last')} one found is used.`;
        this.onConflict(usage, message, this.sources.get(key)?.get(option) ?? usage);
      }
      if (wins) key.options[option] = value;
      if (!wins || !isText) continue;
      taken.push(value);
      this.sources.set(key, (this.sources.get(key) ?? new Map<string, LocatedUsage>()).set(option, usage));
    }
    if (typeof key.options.defaultValue === 'string') key.defaultValue = key.options.defaultValue;
    return taken;
  }
}
