import { optionAt, SET_UP_ROWS } from '../../lexers/option-table';
import { type AppOption, type AppOptions, type LocatedSetUp } from '../model/app-options';

/** What some options come to, in our terms. They are by i18next's names. */
export function readOptions(given: LocatedSetUp['options']): AppOptions {
  const options: Record<string, unknown> = {};
  for (const [path, { as, part, read }] of SET_UP_ROWS) {
    const value = as && read?.(optionAt(given, path));
    if (as && value !== undefined) options[as] = part ? { ...(options[as] as object), [part]: value } : value;
  }
  return options;
}

/** What a set-up states. */
export function optionsOf({ options: given, kind, open }: LocatedSetUp): AppOptions {
  const options = readOptions(given);
  // With no default namespace, i18next takes the first that is listed.
  const listed = [given.ns ?? 'translation'].flat();
  const [first] = listed;
  if (kind !== 'clone' && !('defaultNamespace' in options) && !open.includes('defaultNS'))
    if (typeof first === 'string' && first && !listed.includes('translation')) options.defaultNamespace = first;
  return options;
}

/** The options whose value is written there, but known only at run time. */
export function openOptionsOf(setUp: LocatedSetUp): AppOption[] {
  const stated = optionsOf(setUp);
  const isOpen = (path: string): boolean =>
    [path, path.split('.')[0], path === 'defaultNS' && 'ns'].some((name) => name && setUp.open.includes(name));
  const open = SET_UP_ROWS.flatMap(([path, { as }]) => (as && !(as in stated) && isOpen(path) ? as : []));
  return [...new Set(open)] as AppOption[];
}
