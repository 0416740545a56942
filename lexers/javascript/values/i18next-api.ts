import type { Text } from '../../contract';
import {
  argumentAt,
  type Arguments,
  type Atom,
  type Instance,
  isNullish,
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
/** What the packages of i18next export. */
export const GLOBAL: Instance = { kind: 'instance', source: 'global' };

/** react-i18next takes options there, so the second name of `useTranslation('a', 'b')` means nothing to it. */
function keyPrefixIn(argument: Value, hook: HookOptions): Value {
  const takesOptions = hook.keyPrefixArg === undefined && /^(?:use|with)Translation$/.test(hook.name);
  return mapAtoms(argument, (atom) =>
    atom.kind === 'object'
      ? (atom.get('keyPrefix') ?? UNDEFINED)
      : takesOptions && atom.kind === 'text'
        ? UNDEFINED
        : [atom],
  );
}

/** Whether a hook hands its `t` to a component, as `withTranslation` does. */
export function injects(hookName: string): boolean {
  return /^with[A-Z]/.test(hookName);
}

export function callHook(hook: HookOptions, args: Arguments, instance?: Instance): Value {
  const { name, nsArg = 0, keyPrefixArg = 1 } = hook;
  const fallback = instance?.defaultNS;
  const orDefault = (given: Value): Value =>
    fallback ? mapAtoms(given, (atom) => (isNullish(atom) ? fallback() : [atom])) : given;
  const translator: Translator = {
    kind: 'translator',
    origin: 'bound',
    namespaces: lazy(() => orDefault(nsArg < 0 ? UNDEFINED : argumentAt(args, nsArg))),
    keyPrefix: lazy(() => (keyPrefixArg < 0 ? UNDEFINED : keyPrefixIn(argumentAt(args, keyPrefixArg), hook))),
    ...(name === 'getFixedT' ? { instance } : { firstNamespaceOnly: true, hookOptions: args.items[keyPrefixArg] }),
  };
  return [injects(name) ? { kind: 'injector', translator } : translator];
}

function builtinHook(name: Text, instance: Instance): Value | undefined {
  const hook = BUILTIN_HOOKS.find((candidate) => candidate.name === name);
  return hook && [{ kind: 'native', call: (args) => callHook(hook, args, instance), isHook: true }];
}

/** The members below whose names alone are too common to make a file worth parsing. */
export const TRANSLATING_METHOD =
  /\b(?:exists|init|changeLanguage|(?:create|clone)Instance|setDefaultNamespace|getResource(?:Bundle)?|getDataByLanguage|keyFromSelector)\b|\.tr\b/;

/** Known to be i18next's, and read where it is called. */
const OTHER_METHOD = native(() => UNKNOWN);

export function instanceMember(name: Text, instance: Instance = GLOBAL): Value {
  const t: Translator = { kind: 'translator', origin: 'instance', instance, namespaces: instance.defaultNS };
  switch (name) {
    case 't':
    case 'tr': // Aurelia's
      return [t];
    case 'exists':
      return [{ ...t, keepOnly: true }];
    case 'use':
      return native(() => [instance]);
    case 'createInstance':
    case 'cloneInstance':
      return native(({ site }) => [{ kind: 'instance', source: site }]);
    case 'getI18n':
      return native(() => INSTANCE);
    case 'init':
    case 'changeLanguage':
      return native(() => [t]);
    case 'default':
      return [instance];
    case 'i18n':
      return INSTANCE;
    case 'keyFromSelector':
      // `t` takes the selector just as it takes the key that this makes of it.
      return native((args) => argumentAt(args, 0));
    case 'setDefaultNamespace':
    case 'getResource':
    case 'getResourceBundle':
    case 'getDataByLanguage':
      return OTHER_METHOD;
    case 'Trans':
    case 'Translation':
      return [{ kind: 'component', name }];
    case 'IcuTrans':
    case 'IcuTransWithoutContext':
      return [{ kind: 'component', name: 'IcuTrans' }];
    default:
      return builtinHook(name, instance) ?? UNKNOWN;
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
