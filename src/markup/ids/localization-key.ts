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
    if (target === 'text' || target === 'html') this.delete(target === 'text' ? 'html' : 'text');
    return super.set(target, id);
  }

  ids(): Set<string> {
    return new Set(this.values());
  }

  format(): string {
    const items = [...this.ids()].map((id) => {
      const targets = [...this.keys()].filter((target) => this.get(target) === id).join(',');
      return targets === 'text' ? id : `[${targets}]${id}`;
    });
    return items.join(';');
  }
}
