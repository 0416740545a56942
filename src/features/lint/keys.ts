import { group } from '../../../lexers/group';
import type { Config } from '../../model/config';
import type { LocatedUsage } from '../../model/usage';
import { NEEDS } from './places';
import { collapsed } from './read/notes';
import type { Candidate, Reading } from './reading';

/** How many lines below its start a call's key or default may stand. */
const CALL_LINES = 3;

/** Tells the strings that reach `t` as keys or defaults, by what the lexers found. */
export class Keys {
  private readonly usagesByText: Map<string, { usage: LocatedUsage }[]>;

  constructor(
    usages: LocatedUsage[],
    private readonly keyNames: ReadonlySet<string>,
    { namespaceSeparator }: Config,
    /** Whether the primary locale has an entry for a text. */
    private readonly isEntry: (text: string) => boolean = () => false,
  ) {
    const texts = usages.flatMap((usage) => {
      const written = [usage.key, usage.defaultValue].filter((text) => typeof text === 'string');
      // In t(`shop:${label}`), the string is the key without its namespace.
      const bare = written.map((text) =>
        namespaceSeparator ? text.slice(text.indexOf(namespaceSeparator) + 1) : text,
      );
      return [...new Set([...written, ...bare])].map((text) => ({ text: collapsed(text), usage }));
    });
    this.usagesByText = group(texts, ({ text }) => text);
  }

  has({ text, line, destination: { name, need } }: Candidate, file: string, reading: Reading): boolean {
    if (need === NEEDS.shown) return false;
    const isKeyName = name !== undefined && this.keyNames.has(name);
    // Where the evaluator can't follow the key, its name is the only link.
    if (isKeyName && (reading.keyNames.includes(name) || this.isEntry(text))) return true;
    return (this.usagesByText.get(text) ?? []).some(({ usage }) => {
      const isIndirect = usage.inferred || usage.quiet || usage.keepOnly;
      if (usage.file === file)
        return (
          isIndirect ||
          (line >= usage.line && line - usage.line <= CALL_LINES && name !== undefined && need > NEEDS.text)
        );
      return usage.inferred && (isKeyName || need > NEEDS.mixed);
    });
  }
}
