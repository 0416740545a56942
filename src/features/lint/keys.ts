import { group } from '../../../lexers/group';
import { escapeRegExp } from '../../../lexers/patterns';
import type { Config } from '../../model/config';
import type { LocatedUsage } from '../../model/usage';
import { NEEDS } from './places';
import type { PrimaryEntries } from './proper-names';
import { collapsed } from './read/notes';
import type { Candidate, Reading } from './reading';
import type { UsageStatistics } from './usage-statistics';

/** Tells the strings that reach `t` as keys or defaults, by what the lexers found. */
export class Keys {
  private readonly usagesByText: Map<string, { usage: LocatedUsage }[]>;
  private readonly withNamespace?: RegExp;

  constructor(
    usages: LocatedUsage[],
    private readonly statistics: UsageStatistics,
    { namespaceSeparator }: Config,
    private readonly entries: PrimaryEntries,
    private readonly writtenKeyOf: (usage: LocatedUsage) => string | undefined,
  ) {
    const texts = usages.flatMap((usage) => {
      const written = [usage.key, usage.defaultValue].filter((text) => typeof text === 'string');
      // In t(`shop:${label}`), the string is the key without its namespace.
      const bare = written.map((text) =>
        namespaceSeparator ? text.slice(text.indexOf(namespaceSeparator) + 1) : text,
      );
      return [...new Set([...written, ...bare])].map((text) => ({ text: collapsed(text), usage }));
    });
    if (namespaceSeparator)
      this.withNamespace = new RegExp(`^%?[\\w-]+${escapeRegExp(namespaceSeparator)}[\\p{L}{]`, 'u');
    this.usagesByText = group(texts, ({ text }) => text);
  }

  has({ text, start, destination }: Candidate, file: string, reading: Reading): boolean {
    const { name, need } = destination;
    if (need === NEEDS.shown) return false;
    if (this.withNamespace?.test(text)) return true;
    // Where the evaluator can't follow a key, the name of its place is the only link.
    if (name !== undefined && reading.keyNames.includes(name) && !this.statistics.isTranslated(destination))
      return true;
    const isKeyName =
      name !== undefined && this.statistics.keyNames.has(name) && !this.statistics.isTranslated(destination);
    if (isKeyName && this.entries().has(text)) return true;
    return (this.usagesByText.get(text) ?? []).some(({ usage }) => {
      const isIndirect = usage.inferred || usage.quiet || usage.keepOnly;
      if (usage.file === file) return isIndirect || (usage.range.start <= start && start < usage.range.end);
      // A key that is written in its call comes from no other file.
      return usage.inferred && (isKeyName || need > NEEDS.mixed) && this.writtenKeyOf(usage) !== usage.key;
    });
  }
}
