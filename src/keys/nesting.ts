import type { Usage } from '../../lexers/contract';
import { fieldsFromOptions, RUNTIME } from '../../lexers/options';
import { ANY_TEXT, fromParts } from '../../lexers/patterns';
import type { Config } from '../model/config';

export const INTERPOLATION: Config['interpolation'] = {
  prefix: '{{',
  suffix: '}}',
  formatSeparator: ',',
  unescapePrefix: '-',
  unescapeSuffix: '',
  nestingPrefix: '$t(',
  nestingSuffix: ')',
  nestingOptionsSeparator: ',',
  defaultVariables: {},
};

/** Each way to write a reference that some call may read. Most versions overrule `nestingPrefixEscaped` by the default. */
export function nestingsOf({ interpolation, app }: Config): Config['interpolation'][] {
  const others = (app.interpolations ?? []).map((own) => ({ ...interpolation, ...own }));
  const all = [interpolation, ...others, ...(others.length ? [INTERPOLATION] : [])];
  const idOf = (syntax: Config['interpolation']): string =>
    Object.keys(INTERPOLATION)
      .map((name) => syntax[name as 'prefix'])
      .join('\0');
  return [...new Map(all.map((syntax) => [idOf(syntax), syntax])).values()];
}

const MAX_REFERENCE_LENGTH = 2000;

/** A text in pieces: those outside of `prefix` and `suffix`, and those inside. */
export function splitPlaceholders(
  text: string,
  { prefix, suffix }: Config['interpolation'],
): { fixed: string[]; inner: string[] } {
  const fixed: string[] = [];
  const inner: string[] = [];
  let position = 0;
  for (let start = text.indexOf(prefix); start >= 0; start = text.indexOf(prefix, position)) {
    const end = text.indexOf(suffix, start + prefix.length + 1);
    if (end < 0) break;
    fixed.push(text.slice(position, start));
    inner.push(text.slice(start + prefix.length, end));
    position = end + suffix.length;
  }
  return { fixed: [...fixed, text.slice(position)], inner };
}

function optionsOf(json: string, interpolation: Config['interpolation']): Omit<Usage, 'key'> {
  const marker = '7357.0001';
  const filled = splitPlaceholders(json, interpolation).fixed.join(marker);
  try {
    const options = Object.entries(JSON.parse(filled.includes('"') ? filled : filled.replaceAll("'", '"')) as object);
    return fieldsFromOptions(options.map(([name, value]) => [name, String(value).includes(marker) ? RUNTIME : value]));
  } catch {
    return { openOptions: true, keptNamespaces: [ANY_TEXT] };
  }
}

/** Where a reference ends: brackets and quotes inside it may hold the suffix. */
function endOf(text: string, suffix: string): number {
  let depth = 0;
  for (let index = 0; index < text.length; index += 1) {
    const char = text.charAt(index);
    if (depth <= 0 && text.startsWith(suffix, index)) return index;
    if (char === '(' || char === ')') depth += char === '(' ? 1 : -1;
    if (char === '"' || char === "'") index = Math.max(index, text.indexOf(char, index + 1));
  }
  return text.indexOf(suffix);
}

/** The keys that a text names with `$t(…)`. */
export function nestedUsages(text: string, interpolation: Config['interpolation']): Usage[] {
  const { nestingPrefix, nestingSuffix, nestingOptionsSeparator, formatSeparator } = interpolation;
  return text
    .split(nestingPrefix)
    .slice(1)
    .flatMap((rest): Usage[] => {
      const end = endOf(rest.slice(0, MAX_REFERENCE_LENGTH), nestingSuffix);
      if (end <= 0) return [];
      const body = rest.slice(0, end);
      const { fixed, inner } = splitPlaceholders(body, interpolation);
      const masked = fixed
        .map(
          (part, index) =>
            part +
            'x'.repeat(
              index < inner.length
                ? interpolation.prefix.length + (inner[index]?.length ?? 0) + interpolation.suffix.length
                : 0,
            ),
        )
        .join('');
      const ends = masked.includes('{') ? [nestingOptionsSeparator] : [formatSeparator, nestingOptionsSeparator];
      const keyEnd = ends.map((separator) => masked.indexOf(separator)).find((index) => index >= 0) ?? body.length;
      const options = /\{[^]*\}/.exec(body.slice(keyEnd))?.[0];
      const key = fromParts(splitPlaceholders(body.slice(0, keyEnd).trim(), interpolation).fixed);
      return [{ key, ...(options && optionsOf(options, interpolation)) }];
    });
}

/** The variables whose value a text takes for a key, as `$t({{what}})` does. */
export function nestedVariables(text: string, interpolation: Config['interpolation']): string[] {
  const { nestingPrefix, prefix } = interpolation;
  return text
    .split(nestingPrefix)
    .slice(1)
    .filter((rest) => rest.trimStart().startsWith(prefix))
    .flatMap((rest) => splitPlaceholders(rest, interpolation).inner[0]?.trim() ?? []);
}
