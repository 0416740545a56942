import type * as t from '@babel/types';
import { argumentNodes, calleeOf, type CallSite } from './calls';
import { I18NEXT_PACKAGE } from './i18next-api';
import { importOf } from './imports';
import type { Draft } from './lookup';
import { Module } from './module';
import { type Node, Note } from './nodes';
import { findDeclarations, outermostPattern } from './scopes';
import type { Settings } from './settings';
import { parentOf } from './tree';

/** As `{ t } = useTranslation('ns')`, with no name or default value in it that another file could mean otherwise. */
const LITERAL_BINDING = /^[{[][\w\s,]*[}\]]\s*=\s*(\w+)\((?:'[\w./-]*'|"[\w./-]*"|[\s,[\]])*\)$/;

const byBinding = new Note<Map<string, Draft[]>>();

function soleDeclaration(name: string, from: Node): t.Identifier | undefined {
  const ids = findDeclarations(name, from);
  return ids.length === 1 ? ids[0] : undefined;
}

/** The text of a declaration that binds the same `t` in whichever file it stands. */
function literalBindingOf(id: t.Identifier): string | undefined {
  const declarator = parentOf(outermostPattern(id));
  if (declarator?.type !== 'VariableDeclarator') return undefined;
  const text = Module.of(id).textOf(declarator);
  const hook = LITERAL_BINDING.exec(text)?.[1];
  const hookId = hook && soleDeclaration(hook, declarator);
  if (!hookId || parentOf(hookId)?.type !== 'ImportSpecifier') return undefined;
  const { source, name } = importOf(hookId);
  const { kind } = parentOf(declarator) as t.VariableDeclaration;
  return kind === 'const' && name === hook && I18NEXT_PACKAGE.test(source) ? text : undefined;
}

/** Most calls are like `t('key')`, and those of one `t` differ in nothing but the key. So only the first is read. */
export class BareCalls {
  private readonly byDeclaration = new Map<t.Identifier, Draft[] | undefined>();
  private readonly byBinding: Map<string, Draft[]>;

  /** `readFirst` gives nothing for a callee whose calls may differ in more. */
  constructor(
    settings: Settings,
    private readonly readFirst: (site: CallSite) => Draft[] | undefined,
  ) {
    this.byBinding = byBinding.get(settings) ?? new Map();
    byBinding.set(settings, this.byBinding);
  }

  /** Nothing for any other call. */
  read(site: CallSite): Draft[] | undefined {
    const callee = calleeOf(site);
    const nodes = argumentNodes(site);
    const key = nodes[0];
    if (key?.type !== 'StringLiteral' || nodes.length > 1 || callee.type !== 'Identifier' || callee.name !== 't')
      return undefined;
    const id = soleDeclaration(callee.name, callee);
    if (id && !this.byDeclaration.has(id)) this.byDeclaration.set(id, this.draftsFor(id, site));
    return id && this.byDeclaration.get(id)?.map((draft) => ({ ...draft, key: key.value }));
  }

  private draftsFor(id: t.Identifier, site: CallSite): Draft[] | undefined {
    const binding = literalBindingOf(id);
    const drafts = (binding && this.byBinding.get(binding)) || this.readFirst(site);
    // A reading that ran into a limit is of no use to other files.
    if (binding && drafts?.[0]?.origin === 'bound') this.byBinding.set(binding, drafts);
    return drafts;
  }
}
