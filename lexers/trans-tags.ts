/*
 * Whether `<Trans>` writes a tag by its name or its number depends on the app's options and on the version of
 * react-i18next, which a cached usage may not. So the lexer marks such tags, and they are written out after the scan.
 */
import type { Text } from './contract';
import { SET_UP_OPTIONS } from './option-table';
import { fromParts, partsOf } from './patterns';

/** What a lexer's config or the app may state of it. */
export interface TagOptions {
  transSupportBasicHtmlNodes?: boolean;
  transKeepBasicHtmlNodesFor?: string[];
  /** Whether a basic tag keeps its name when it holds more than one string. */
  transKeepNestedBasicHtmlNodes?: boolean;
}

/** The tags that `<Trans>` keeps by name. */
export function basicTagsOf({
  transSupportBasicHtmlNodes = true,
  transKeepBasicHtmlNodesFor,
}: TagOptions): readonly string[] {
  return transSupportBasicHtmlNodes
    ? (transKeepBasicHtmlNodesFor ?? SET_UP_OPTIONS['react.transKeepBasicHtmlNodesFor'].byDefault)
    : [];
}

/** Those that are stated, so that they can be laid over others. */
export function tagOptionsIn(options: TagOptions): TagOptions {
  const names = ['transSupportBasicHtmlNodes', 'transKeepBasicHtmlNodesFor', 'transKeepNestedBasicHtmlNodes'] as const;
  return Object.fromEntries(names.flatMap((name) => (options[name] === undefined ? [] : [[name, options[name]]])));
}

// Unicode sets these two characters aside for a program's own use.
const MARK = /\uFDD0(open|close|empty) (\d+) (\S+) (true|false)\uFDD1/g;
/** A pattern may start or end in the middle of a mark. */
const CUT_MARK = /^[^\uFDD0]*\uFDD1|\uFDD0[^]*$/g;

export function markedTag(kind: 'open' | 'close' | 'empty', index: number, name: string, isNested = false): string {
  return `\uFDD0${kind} ${index} ${name} ${isNested}\uFDD1`;
}

export function withTags(marked: Text, options: TagOptions): Text {
  const basicTags = basicTagsOf(options);
  const tagOf = (_: string, kind: string, index: string, name: string, isNested: string): string => {
    const isNamed =
      basicTags.includes(name) && (isNested === 'false' || options.transKeepNestedBasicHtmlNodes !== false);
    if (kind === 'empty') return isNamed ? `<${name}/>` : `<${index}></${index}>`;
    return `<${kind === 'close' ? '/' : ''}${isNamed ? name : index}>`;
  };
  const written = (part: string): string => part.replace(MARK, tagOf);
  return typeof marked === 'string'
    ? written(marked)
    : fromParts(partsOf(marked).map((part) => written(part).replace(CUT_MARK, '')));
}
