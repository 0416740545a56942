import { escapeRegExp } from '../../../lexers/patterns';
import { isTree, type CatalogValue } from '../../catalog/tree';

export type Dictionary = Record<string, string>;

function paired(from: string, to: string): Dictionary {
  return Object.fromEntries([...from].map((char, index) => [char, [...to][index] ?? char]));
}

export const DICTIONARIES = new Map([
  ['accents', paired('aeiouAEIOU', 'áéíóúÁÉÍÓÚ')],
  ['leet', paired('aeiostAEIOST', '431057431057')],
]);

/** Code, tags, entities, placeholders and nested keys. */
const UNTOUCHABLE = [
  String.raw`<script\b[^]*?</script>|<style\b[^]*?</style>|<!--[^]*?-->`,
  String.raw`</?[a-zA-Z\d](?:"[^"<]*"|'[^'<]*'|[^<>])*?>`,
  String.raw`&#?\w+;`,
  String.raw`\{\{[^]{0,500}?\}\}`,
  String.raw`\$t\((?:[^()]|\([^()]*\)){0,2000}\)`,
].join('|');

/** A stand-in translation of any catalog, which shows at a glance what is not translated. */
export function pseudoLocale(catalog: CatalogValue, dictionary: Dictionary): CatalogValue {
  const words = Object.keys(dictionary)
    .filter(Boolean)
    .sort((a, b) => b.length - a.length);
  const pattern = new RegExp(`(${UNTOUCHABLE})|${words.map(escapeRegExp).join('|') || '(?!)'}`, 'g');
  const map = (value: CatalogValue): CatalogValue => {
    if (typeof value === 'string')
      return value.replace(pattern, (found, untouchable?: string) => untouchable ?? dictionary[found] ?? found);
    if (isTree(value)) return new Map([...value].map(([name, item]) => [name, map(item)]));
    return Array.isArray(value) ? value.map(map) : value;
  };
  return map(catalog);
}
