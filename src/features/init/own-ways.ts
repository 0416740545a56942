import { DEFAULT_LEXERS, type LexerName } from '../../../lexers/builtin';
import { group } from '../../../lexers/group';
import { wordFinder } from '../../../lexers/names';
import type { Mention } from '../../model/mention';
import type { LexerConfig, UserConfig } from '../../model/user-config';
import { shownPath } from '../../model/wording';
import { extensionOf, type ProjectTree } from './project-tree';

/** A kind of place in which a project has its keys, and which no lexer reads unless it is told to. */
export interface OwnWay {
  kind: 'pipe' | 'function' | 'prop' | 'attribute' | 'alias';
  /** A prop's has its component, as in `Label.textKey`. */
  name: string;
}

export interface PlacedMentions extends OwnWay {
  mentions: Mention[];
}

const OF_SCRIPTS: LexerName[] = [
  ...(['JavascriptLexer', 'HTMLLexer', 'VueLexer', 'SvelteLexer', 'AstroLexer'] as const),
  ...(['GlimmerLexer', 'EjsLexer', 'PugLexer', 'NunjucksLexer', 'MdxLexer', 'HandlebarsLexer'] as const),
];

/** For each kind: the option that lists it, and what that holds by default for each lexer that has it. */
const OPTIONS: Record<OwnWay['kind'], [option: string, Partial<Record<LexerName, string[]>>]> = {
  pipe: ['pipes', { AngularLexer: [], AureliaLexer: [] }],
  function: ['functions', Object.fromEntries(OF_SCRIPTS.map((lexer) => [lexer, ['t', '$t']]))],
  prop: ['keyProps', { JavascriptLexer: [], AstroLexer: [], MdxLexer: [] }],
  attribute: ['attr', { HTMLLexer: ['data-i18n'], AureliaLexer: ['t', 'i18n'] }],
  alias: ['attr', { AureliaLexer: [] }],
};

const PIPE = /^['"`]?[^'"`\n]*['"`]\s*\|\s*([\w$]+)/;
const CALL = /(?:\b(?:this|props)\.)?((?:[\w$]+\.)?[\w$]+)\s*\(\s*$|\{\{\s*([\w$]+)\s+$/;
const PROP = /<([A-Z][\w.]*)(?=\s)(?:=>|[^<>])*\s([\w$]+)=\{?\s*$/;
const ATTRIBUTE = /\s([a-z][\w-]*)=$/i;
/** As much as an element may have before a prop. */
const CONTEXT = 400;

function placeOf({ file, line, column }: Mention, { files }: ProjectTree): OwnWay | undefined {
  const source = files.read(file, true);
  if (!source) return undefined;
  const offset = source.lines.offsetOf(line, column);
  const before = source.text.slice(Math.max(0, offset - CONTEXT), offset).replace(/['"`]$/, '');
  const [, pipe] = /\.(?:html|ts)$/.test(file) ? (PIPE.exec(source.text.slice(offset, offset + CONTEXT)) ?? []) : [];
  if (pipe) return { kind: 'pipe', name: pipe };
  const [, callee, helper] = CALL.exec(before.slice(-100)) ?? [];
  if (callee ?? helper) return { kind: 'function', name: callee ?? helper ?? '' };
  const [, attribute] = /\.html?$/.test(file) ? (ATTRIBUTE.exec(before) ?? []) : [];
  if (attribute) return { kind: 'attribute', name: attribute };
  const [, component, prop] = PROP.exec(before) ?? [];
  return prop ? { kind: 'prop', name: `${component}.${prop}` } : undefined;
}

/** The kinds of place that these mentions stand in, the commonest first. */
export function placesOf(mentions: Mention[], project: ProjectTree): PlacedMentions[] {
  const placed = mentions.flatMap((mention) => {
    const isRead = Object.hasOwn(DEFAULT_LEXERS, extensionOf(shownPath(mention.file, project.root)));
    const way = isRead ? placeOf(mention, project) : undefined;
    return way ? [{ way, mention }] : [];
  });
  return [...group(placed, ({ way }) => `${way.kind} ${way.name}`).values()]
    .flatMap((own) => (own[0] ? { ...own[0].way, mentions: own.map(({ mention }) => mention) } : []))
    .sort((a, b) => b.mentions.length - a.mentions.length);
}

/** The lexers that read these ways, for the extensions of the files that have them. */
export function lexersFor(
  ways: OwnWay[],
  project: ProjectTree,
  sources: string[],
  isAurelia: boolean,
): NonNullable<UserConfig['lexers']> {
  const ofFramework: Record<string, LexerName[]> = isAurelia ? { html: ['AureliaLexer'] } : {};
  const configured = [...group(sources, extensionOf)].flatMap(([extension, paths]) => {
    const used = ways.filter(({ kind, name }) => {
      // A name matches the end of a path.
      if (kind === 'function' && ways.some((way) => way.kind === kind && name.endsWith(`.${way.name}`))) return false;
      const word = wordFinder([kind === 'prop' ? name.replace(/\.[^.]*$/, '') : name]);
      return kind === 'alias' || paths.some((path) => word.test(project.textOf(path)));
    });
    const lexers = (ofFramework[extension] ?? DEFAULT_LEXERS[extension] ?? []).map((lexer) => {
      const options: Record<string, string[]> = {};
      for (const { kind, name } of used) {
        const [option, { [lexer]: byDefault }] = OPTIONS[kind];
        if (byDefault) options[option] = [...new Set([...(options[option] ?? byDefault), name])];
      }
      return (Object.keys(options).length ? { lexer, ...options } : lexer) as LexerConfig;
    });
    return lexers.some((lexer) => typeof lexer !== 'string') ? [[extension, lexers] as const] : [];
  });
  return { ...ofFramework, ...Object.fromEntries(configured) };
}
