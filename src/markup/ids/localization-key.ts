import { group } from '../../../lexers/group';
import { parseKeyAttribute } from '../../../lexers/html/key-attribute';

/** The value of a `t` attribute: the id of each target. The content's target is `text` or `html`, never both. */
export class LocalizationKey extends Map<string, string> {
  static parse(value: string): LocalizationKey {
    const key = new this();
    for (const { targets, key: id } of parseKeyAttribute(value)) {
      for (const target of targets.length ? targets : ['text']) key.set(target, id);
    }
    return key;
  }

  override set(target: string, id: string): this {
    if (typeof target !== 'string' || typeof id !== 'string') throw new TypeError('A target and its id are strings.');
    if (target === 'text' || target === 'html') this.delete(target === 'text' ? 'html' : 'text');
    return super.set(target, id);
  }

  ids(): Set<string> {
    return new Set(this.values());
  }

  /** The targets of each id. */
  mapIds(): Map<string, string[]> {
    return group([...this.keys()], (target) => this.get(target) ?? '');
  }

  format(): string {
    const items = [...this.mapIds()].map(([id, targets]) =>
      targets.join() === 'text' ? id : `[${targets.join()}]${id}`,
    );
    return items.join(';');
  }
}
