/* Where the functions of the language and of React put what they are given. Nothing for one that we don't know. */
import { type Call, dottedPath, isMember, lastName } from '../syntax/nodes';
import { TRANSPARENT } from '../syntax/uses';
import { ANY, isIndex, RESULT } from './flow';

/** With no path, the result doesn't have it. */
type BuiltInResult = { path?: string[] } | undefined;

const KEEPS_ITEMS = /^(?:filter|slice|splice|sort|toSorted|reverse|toReversed|concat)$/;
const GIVES_ITEM = /^(?:find|findLast|at|pop|shift)$/;
const GIVES_NO_ITEM = /^(?:map|flatMap|forEach|some|every|findIndex|findLastIndex|push|unshift|keys)$/;
const TESTS_ITEMS = /^(?:filter|find|findLast|forEach|some|every|findIndex|findLastIndex)$/;

/** `path` starts with the index of the argument. */
export function afterArgument({ callee }: Call, [index, ...path]: string[]): BuiltInResult {
  const name = lastName(callee) ?? '';
  const [step, ...rest] = path;
  if (/^use(?:Memo|Callback|\w*Effect)$/.test(name) && index === '1') return {};
  if (TRANSPARENT.has(name)) return { path };
  if (name === 'useState') return { path: ['0', ...(step === RESULT ? rest : path)] };
  if (name === 'useRef') return { path: ['current', ...path] };
  if (name === 'useMemo' && step === RESULT) return { path: rest };
  if (isMember(callee) && step === RESULT && name === 'map') return { path: [ANY, ...rest] };
  if (isMember(callee) && step === RESULT && TESTS_ITEMS.test(name)) return {};
  if (isMember(callee) && name === 'concat') return { path: [ANY, ...(isIndex(step) ? rest : path)] };
  const global = dottedPath(callee);
  if (/^(?:Object\.freeze|Promise\.(?:resolve|all))$/.test(global)) return { path };
  if (/^(?:Array\.isArray|Boolean)$/.test(global)) return {};
  if (step === undefined) return global === 'String' ? { path } : undefined;
  if (global === 'Object.keys') return {};
  if (global === 'Object.values') return { path: [ANY, ...rest] };
  return global === 'Object.entries' ? { path: [ANY, '1', ...rest] } : undefined;
}

/** Of a list. `path` starts with the index of the item. */
export function afterMethod(name: string, [, ...inItem]: string[]): BuiltInResult {
  if (KEEPS_ITEMS.test(name)) return { path: [ANY, ...inItem] };
  if (GIVES_ITEM.test(name)) return { path: inItem };
  if (name === 'join' && !inItem.length) return { path: [] };
  return GIVES_NO_ITEM.test(name) ? {} : undefined;
}

/** Which parameters of a method's callback get an item, which one the list, and where its result goes. */
export function callbackOf(name: string): { parameters: string[]; list: string; steps?: string[] } | undefined {
  if (name === 'map' || name === 'flatMap') return { parameters: ['0'], list: '2', steps: [ANY] };
  if (/sort/i.test(name)) return { parameters: ['0', '1'], list: '2' };
  return TESTS_ITEMS.test(name) ? { parameters: ['0'], list: '2' } : undefined;
}
