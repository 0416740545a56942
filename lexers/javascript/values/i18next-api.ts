import type { Text } from '../../contract';
import {
  argumentAt,
  type Arguments,
  type Atom,
  lazy,
  mapAtoms,
  native,
  type Translator,
  UNDEFINED,
  UNKNOWN,
  type Value,
} from './values';

/** A function that returns a `t`, and the places of its arguments. -1 means that it has no such argument. */
export interface HookOptions {
  name: string;
  nsArg?: number;
  /** The prefix itself, or options that hold `keyPrefix`. */
  keyPrefixArg?: number;
}

export const BUILTIN_HOOKS: HookOptions[] = [
  { name: 'useTranslation' },
  { name: 'withTranslation' },
  { name: 'useT' },
  { name: 'getT' },
  { name: 'getFixedT', nsArg: 1, keyPrefixArg: 2 },
];

const INSTANCE_SPELLINGS = '[$_]?i18n(?:ext)?(?:Instance)?';
export const INSTANCE_NAME = new RegExp(`^${INSTANCE_SPELLINGS}$`, 'i');
export const INSTANCE_WORD = new RegExp(`(?<![\\w$])${INSTANCE_SPELLINGS}(?![\\w$])`, 'gi');
export const INSTANCE: Value = [{ kind: 'instance' }];
export const UNKNOWN_T: Value = [{ kind: 'translator', origin: 'unknown' }];
const INSTANCE_T: Value = [{ kind: 'translator', origin: 'instance' }];

function keyPrefixIn(argument: Value): Value {
  return mapAtoms(argument, (atom) => (atom.kind === 'object' ? (atom.get('keyPrefix') ?? UNDEFINED) : [atom]));
}

/** Whether a hook hands its `t` to a component, as `withTranslation` does. */
export function injects(hookName: string): boolean {
  return /^with[A-Z]/.test(hookName);
}

export function callHook({ name, nsArg = 0, keyPrefixArg = 1 }: HookOptions, args: Arguments): Value {
  const translator: Translator = {
    kind: 'translator',
    origin: 'bound',
    namespaces: lazy(() => (nsArg < 0 ? UNDEFINED : argumentAt(args, nsArg))),
    keyPrefix: lazy(() => (keyPrefixArg < 0 ? UNDEFINED : keyPrefixIn(argumentAt(args, keyPrefixArg)))),
    firstNamespaceOnly: name !== 'getFixedT',
  };
  return [injects(name) ? { kind: 'injector', translator } : translator];
}

function builtinHook(name: Text): Value | undefined {
  const hook = BUILTIN_HOOKS.find((candidate) => candidate.name === name);
  return hook && [{ kind: 'native', call: (args) => callHook(hook, args), isHook: true }];
}

/** The members below that read a key or give a `t`, and whose names alone are too common to make a file worth parsing. */
export const TRANSLATING_METHOD = /\b(?:exists|init|changeLanguage)\b/;

export function instanceMember(name: Text): Value {
  switch (name) {
    case 't':
      return INSTANCE_T;
    case 'exists':
      return [{ kind: 'translator', origin: 'instance', keepOnly: true }];
    case 'use':
    case 'createInstance':
    case 'cloneInstance':
    case 'getI18n':
      return native(() => INSTANCE);
    case 'init':
    case 'changeLanguage':
      return native(() => INSTANCE_T);
    case 'default':
    case 'i18n':
      return INSTANCE;
    case 'Trans':
    case 'Translation':
      return [{ kind: 'component', name }];
    case 'IcuTrans':
    case 'IcuTransWithoutContext':
      return [{ kind: 'component', name: 'IcuTrans' }];
    default:
      return builtinHook(name) ?? UNKNOWN;
  }
}

export function translatorMember(translator: Translator, name: Text): Value {
  if (name === 't' || name === '0') return [translator];
  if (name === 'i18n' || name === '1') return INSTANCE;
  return name === 'bind' ? native(() => [translator]) : UNKNOWN;
}

export function isKnownTranslator(atom: Atom): atom is Translator {
  return atom.kind === 'translator' && atom.origin !== 'unknown';
}
