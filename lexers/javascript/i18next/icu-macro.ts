import type * as t from '@babel/types';
import { importOf } from '../modules/imports';
import { attributeNamed } from '../syntax/elements';
import { Module } from '../syntax/module';
import { fixedName, isCall, lastName, type Node, Note } from '../syntax/nodes';
import { tryParseExpression } from '../syntax/parse';
import { findDeclarations, outermostPattern } from '../syntax/scopes';
import { parentOf } from '../syntax/tree';
import { MacroText } from './icu-macro-text';

const MACRO_MODULE = 'react-i18next/icu.macro';
const MACROS = ['Trans', 'Plural', 'Select', 'SelectOrdinal'] as const;

type Macro = (typeof MACROS)[number];

/** What a macro hands to the component that takes its place. */
export interface Expansion {
  /** Left out if it is not written out. */
  message?: string;
  /** The values that it passes of its own accord. */
  variables: string[];
  /** Whether `ns` and `t` get there. */
  keepsProps: boolean;
}

const mayUseMacros = new Note<boolean>();

export function namesMacroModule(source: string): boolean {
  return source.includes(MACRO_MODULE);
}

/** As babel-plugin-macros, it knows an `import`, and a `require` that is taken apart at once. */
function originOf(id: t.Identifier): { source: string; name?: string } | undefined {
  const parent = parentOf(id);
  if (parent?.type === 'ImportSpecifier') return importOf(id);
  const declarator = parentOf(outermostPattern(id));
  const call = declarator?.type === 'VariableDeclarator' ? (declarator.init ?? undefined) : undefined;
  const [path] = isCall(call) && lastName(call.callee) === 'require' ? call.arguments : [];
  if (path?.type !== 'StringLiteral' || parent?.type !== 'ObjectProperty') return undefined;
  return { source: path.value, name: fixedName(parent.key, parent.computed) };
}

/** The macro that an element's name is imported as. */
export function macroNamed(name: Node): Macro | undefined {
  if (name.type !== 'JSXIdentifier') return undefined;
  if (!mayUseMacros.of(Module.of(name), ({ source }) => namesMacroModule(source))) return undefined;
  const [id] = findDeclarations(name.name, name);
  const origin = id?.type === 'Identifier' ? originOf(id) : undefined;
  return origin?.source.startsWith(MACRO_MODULE) ? MACROS.find((macro) => macro === origin.name) : undefined;
}

/** As the `<Trans>` in `<Plural one={<Trans>…</Trans>} />`, which is a part of the outer message. */
export function isCaseOfMacro(element: t.JSXElement): boolean {
  const container = parentOf(element);
  const attribute = container?.type === 'JSXExpressionContainer' ? parentOf(container) : undefined;
  const owner = attribute?.type === 'JSXAttribute' ? parentOf(attribute) : undefined;
  return owner?.type === 'JSXOpeningElement' && (macroNamed(owner.name) ?? 'Trans') !== 'Trans';
}

function transMessage(element: t.JSXElement, text: MacroText): string | undefined {
  const defaults = attributeNamed(element, 'defaults')?.value;
  if (!defaults) return text.ofChildren(element.children);
  const written = defaults.type === 'StringLiteral' ? defaults.value : undefined;
  // With its components given, `defaults` is a finished message; else it is JSX.
  if (attributeNamed(element, 'components') ?? attributeNamed(element, 'content'))
    return text.ofChildren(element.children) || written;
  const fragment = written === undefined ? undefined : tryParseExpression(`<>${written}</>`);
  return fragment?.type === 'JSXFragment' ? text.ofChildren(fragment.children) : undefined;
}

function messageOf(element: t.JSXElement, macro: Macro, text: MacroText): string | undefined {
  const opening = element.openingElement;
  if (macro === 'Trans') return transMessage(element, text);
  if (macro === 'Select') return text.ofChoice(opening, 'select', 'switch');
  // The macro takes the kind from the name that it is imported under.
  return text.ofChoice(opening, fixedName(opening.name)?.toLowerCase() ?? '', 'count');
}

export function expand(element: t.JSXElement, macro: Macro): Expansion {
  const text = new MacroText();
  const built = messageOf(element, macro, text);
  const keepsProps = macro === 'Trans';
  return {
    // It becomes a JSX attribute, which folds line breaks, unless it has a quote.
    message: built?.includes('"') ? built : built?.replace(/\n\s+/g, ' '),
    variables: keepsProps && attributeNamed(element, 'values') ? [] : [...text.variables],
    keepsProps,
  };
}
