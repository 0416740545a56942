/* Turns drafts and their keys into edits. */
import { group } from '../../../../lexers/group';
import { escapeQuote, printMembers, stringLiteral } from '../../../../lexers/quoting';
import type { Replacement } from '../../../files/rewrite';
import type { Addition, Draft } from './draft';
import type { FixProject } from './project';

/** How a call names its entry. */
export interface Reference {
  key: string;
  /** Set if the key doesn't name the namespace, and the `t` has another. */
  namespace?: string;
  /** What a strict selector starts with. */
  root?: string;
  /** Whether the text is written as the default too. */
  hasDefault: boolean;
}

export interface Fix {
  draft: Draft;
  reference: Reference;
}

function literalIn({ form, style }: Draft, text: string): string {
  return stringLiteral(text, style.quote, form.kind === 'trans' ? undefined : form.markupQuote);
}

function keyCode({ draft, reference: { key, root } }: Fix, { config }: FixProject): string {
  if (!config.enableSelector) return literalIn(draft, key);
  const segments = config.keySeparator && key !== draft.text ? key.split(config.keySeparator) : [key];
  const path = printMembers(
    [...(root ? [root] : []), ...segments],
    (name) => /^[a-z_]\w*$/i.test(name),
    (name) => literalIn(draft, name),
  );
  return `($) => $${path}`;
}

function callOf(fix: Fix, project: FixProject): string {
  const { draft } = fix;
  const { namespace, hasDefault } = fix.reference;
  const text = hasDefault ? [literalIn(draft, draft.text)] : [];
  // With a selector, a default is an option.
  const [positional, named] = project.config.enableSelector ? [[], text] : [text, []];
  const options = [
    ...named.map((literal) => `defaultValue: ${literal}`),
    ...(namespace ? [`ns: ${literalIn(draft, namespace)}`] : []),
    ...draft.values.map(({ name, code }) => (name === code ? name : `${name}: ${code}`)),
    ...(draft.values.length && project.escapesValues ? ['interpolation: { escapeValue: false }'] : []),
  ];
  const args = [keyCode(fix, project), ...positional, ...(options.length ? [`{ ${options.join(', ')} }`] : [])];
  return `${draft.callee}(${args.join(', ')})`;
}

function transAttributes(fix: Fix, project: FixProject, file: string): string[] {
  const { draft } = fix;
  const { key, namespace } = fix.reference;
  const value = (text: string): string => (/^[\w.:/| -]+$/.test(text) ? `"${text}"` : `{${literalIn(draft, text)}}`);
  const keyValue = project.config.enableSelector ? `{${keyCode(fix, project)}}` : value(key);
  return [
    `t={${draft.callee}}`,
    ...(key === draft.text && draft.form.kind === 'trans' && draft.form.mayOmitKey ? [] : [`i18nKey=${keyValue}`]),
    ...(namespace ? [`ns=${value(namespace)}`] : []),
    ...(draft.values.length && project.transShowsEscapes(file) ? ['shouldUnescape'] : []),
  ];
}

/** `addedAt` tells what other edits put at an offset. */
function ownEdits(fix: Fix, project: FixProject, file: string, addedAt: (offset: number) => string): Replacement[] {
  const { start, end, form, style } = fix.draft;
  if (form.kind === 'call') {
    const { before = '', after = '', markupQuote } = form;
    const call = callOf(fix, project);
    const inMarkup = markupQuote ? escapeQuote(call, markupQuote) : call;
    return [{ start, end, text: before + inMarkup + after }];
  }
  const { lines } = form;
  const lineEnd = lines ? style.lineEnd + addedAt(lines.start) + lines.indent : '';
  return [
    {
      start,
      end: start,
      text: `<${form.component} ${transAttributes(fix, project, file).join(' ')}>${lineEnd}${lines?.step ?? ''}`,
    },
    ...form.inner,
    { start: end, end, text: `${lineEnd}</${form.component}>` },
  ];
}

function merged(additions: Addition[]): Replacement[] {
  const lists = group(additions, ({ at, item, before, after, owner }) =>
    [at, owner, ...(before === undefined && after === undefined ? [item] : [before, after])].join('\0'),
  );
  return [...lists.values()].map((list) => {
    const { at, before = '', after = '' } = list[0] as Addition;
    const items = [...new Set(list.map(({ item }) => item))].sort();
    return { start: at, end: at, text: before + items.join(', ') + after };
  });
}

/** The edits of one file, in source order. */
export function editsOf(fixes: Fix[], project: FixProject, file: string): Replacement[] {
  const shared = merged(fixes.flatMap(({ draft }) => draft.additions));
  const byOffset = group(shared, ({ start }) => start);
  const addedAt = (offset: number): string => (byOffset.get(offset) ?? []).map(({ text }) => text).join('');
  const all = [...shared, ...fixes.flatMap((fix) => ownEdits(fix, project, file, addedAt))];
  const edits: Replacement[] = [];
  // The indent that a line would get goes with that line, if it is replaced.
  for (const edit of all.sort((a, b) => a.start - b.start || a.end - b.end))
    if (edit.start >= (edits.at(-1)?.end ?? 0)) edits.push(edit);
  return edits;
}
