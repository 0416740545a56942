import type * as t from '@babel/types';
import type { UsageDraft } from '../i18next/lookup';
import { isComparedWithKey } from '../i18next/probes';
import { I18NEXT_PACKAGE } from '../modules/i18next-packages';
import { importOf } from '../modules/imports';
import { Module, type Site } from '../syntax/module';
import { isCall, isMember, keyRangeOf, lastName, type Node, Note } from '../syntax/nodes';
import { findDeclarations, outermostPattern } from '../syntax/scopes';
import { parentOf } from '../syntax/tree';
import type { Settings } from '../values/settings';

/** As `{ t } = useTranslation('ns')`: no argument, default or type in it has a name that its file would have to explain. */
const LITERAL_BINDING = /^(?:\w+|[{[][\w\s,:]{0,99}[}\]])\s*=\s*\w+\((?:'[^'\\]*'|"[^"\\]*"|[\s,[\]]){0,99}\)$/;

/**
 * Most calls are like `t('key')`, with a `t` that comes straight from the library. Calls whose `t` is declared in the
 * same words differ in nothing but the key, whichever file they stand in, so only the first of them is read.
 */
export class BareCalls {
  private readonly byOrigin = new Map<string, UsageDraft[]>();
  private readonly origins = new Note<string | false>();

  constructor(private readonly settings: Settings) {}

  draftsOf(site: Site, read: () => UsageDraft[]): UsageDraft[] {
    if (!isCall(site) || site.arguments.length !== 1) return read();
    const [key] = site.arguments;
    const origin = key?.type === 'StringLiteral' && this.originOfCallee(site.callee);
    if (!origin || isComparedWithKey(site)) return read();
    const drafts = this.byOrigin.get(origin) ?? read();
    this.byOrigin.set(origin, drafts);
    return drafts.map((draft) => ({ ...draft, key: key.value, keyRange: keyRangeOf(key) }));
  }

  private originOfCallee(callee: Node): string | false {
    // No declaration is searched for a global that is called.
    if (!isMember(callee)) return this.originOf(callee) ?? `global ${lastName(callee)}`;
    const origin = lastName(callee) === 't' && this.settings.isFunction(callee) && this.originOf(callee.object);
    return origin ? `t of ${origin}` : false;
  }

  /** The words that tell all there is to a variable. False if it depends on other code, and nothing if it has none. */
  private originOf(variable: Node): string | false | undefined {
    if (variable.type !== 'Identifier') return false;
    const [id, other] = findDeclarations(variable.name, variable);
    return id && !other && this.origins.of(id, () => importedOrigin(id) || this.boundOrigin(id));
  }

  private boundOrigin(id: t.Identifier): string | false {
    const declarator = parentOf(outermostPattern(id));
    if (declarator?.type !== 'VariableDeclarator' || declarator.init?.type !== 'CallExpression') return false;
    const { callee } = declarator.init;
    const text = Module.of(id).textOf(declarator);
    const isConstant = (parentOf(declarator) as t.VariableDeclaration).kind === 'const';
    if (!isConstant || !LITERAL_BINDING.test(text) || !this.settings.hookNamed(callee)) return false;
    const [hook, other] = findDeclarations(lastName(callee) ?? '', callee);
    const origin = hook && !other && importedOrigin(hook);
    return origin ? `${id.name} in ${text}, ${origin}` : false;
  }
}

function importedOrigin(id: t.Identifier): string | false {
  if (!parentOf(id)?.type.startsWith('Import')) return false;
  const { source, name } = importOf(id);
  // A package such as `@shop/i18next` may be the project's own.
  return I18NEXT_PACKAGE.test(source) && !source.startsWith('@') && `${name} as ${id.name}`;
}
