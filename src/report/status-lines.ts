import type { EntryStatus, LocaleProgress, Coverage } from '../features/status/progress';
import type { Diagnostic, Place } from '../model/diagnostics';
import { counted, printable, shownPlace } from '../model/wording';
import { bar } from './progress-bar';
import { paint } from './terminal';

const MAX_PLACES = 3;
const MAX_FINDINGS = 20;
const MAX_KEY_COLUMN = 50;

export const BLANK_HINT =
  'i18next shows an empty text as blank. For a fallback, set returnEmptyString: false in i18next.init.';

export function unreadHint(locales: string[]): string[] {
  const them = locales.join(', ');
  return them ? [`i18next doesn't read the catalogs of ${them}, by the app's "load" or "supportedLngs".`] : [];
}

export function progressLines(locales: LocaleProgress[], primaryLocale: string): string[] {
  const rows = locales.flatMap(({ locale, namespaces, ...tally }): [string, Coverage][] => [
    [locale === primaryLocale ? `${locale} (primary)` : locale, tally],
    ...namespaces.map((part): [string, Coverage] => [`  ${printable(part.namespace)}`, part]),
  ]);
  const width = Math.max(...rows.map(([label]) => label.length));
  return rows.map(([label, { done, total, coverage }]) => {
    const drawn = paint(process.stdout, done === total ? 'green' : 'yellow', bar(coverage / 100));
    return `${label.padEnd(width)}  ${drawn} ${String(Math.floor(coverage)).padStart(3)}%  ${done}/${total}`;
  });
}

function inWords({ state, servedBy, key, id, locale, isIncomplete }: EntryStatus): string {
  const isSameEntry = servedBy?.namespace === key.namespace && servedBy.key === id;
  const parts = [
    servedBy?.locale !== locale && servedBy?.locale,
    !isSameEntry && `${servedBy?.namespace}:${servedBy?.key}`,
  ];
  const origin = parts.filter(Boolean).join(', ');
  return {
    translated: isIncomplete ? 'translated, with a fault' : 'translated',
    fallback: `falls back to ${origin}`,
    default: 'shows the default in the code',
    blank: servedBy ? `shown blank, from ${origin}` : 'shown blank',
    key: 'shown as its key',
  }[state];
}

export function entryLines(entries: EntryStatus[]): string[] {
  const rows = entries.map((entry) => ({
    entry,
    name: printable(`${entry.key.namespace}:${entry.id}`),
    state: printable(inWords(entry)),
  }));
  const widthOf = (field: 'name' | 'state'): number =>
    rows.reduce((width, row) => (row[field].length > MAX_KEY_COLUMN ? width : Math.max(width, row[field].length)), 0);
  const [nameWidth, stateWidth] = [widthOf('name'), widthOf('state')];
  return rows.map(({ entry: { isDone, key }, name, state }) => {
    const places = [...new Set(key.usages.flatMap(({ file, line }) => (file ? shownPlace({ file, line }) : [])))];
    const more = places.length > MAX_PLACES ? [`and ${places.length - MAX_PLACES} more`] : [];
    const unnamed = key.mention
      ? `mentioned at ${shownPlace({ ...key.mention, column: undefined })}`
      : '(not named in the code)';
    const where = [...places.slice(0, MAX_PLACES), ...more].join(', ') || unnamed;
    const mark = isDone ? paint(process.stdout, 'green', '✓') : paint(process.stdout, 'red', '✗');
    return `${mark} ${name.padEnd(nameWidth)}  ${state.padEnd(stateWidth)}  ${paint(process.stdout, 'dim', where)}`;
  });
}

export function findingLines(findings: Diagnostic[], listsAll: boolean): string[] {
  return [...new Set(findings.map(({ code }) => code))].flatMap((code) => {
    const all = findings.filter((finding) => finding.code === code);
    const shown = listsAll || all[0]?.severity === 'error' ? all : all.slice(0, MAX_FINDINGS);
    const rest = all.length - shown.length;
    return [
      ...shown.map(
        (finding) =>
          `${shownPlace(finding as Place)}: ${printable(finding.message)} ${paint(process.stdout, 'dim', `[${code}]`)}`,
      ),
      ...(rest ? [`… and ${counted(rest, 'more finding')} of this kind; --verbose lists all.`] : []),
    ];
  });
}
