import { moduleName } from '../../../../lexers/javascript/modules/imports';
import { escapeRegExp } from '../../../../lexers/patterns';
import type { OtherUse, Speller, TextExport } from '../../../../lexers/tracing';
import { quote } from '../../../model/diagnostics';
import type { SourceList } from '../../../scan/scan';
import { setUpFilesAround } from '../../../scan/set-up-files';
import type { RenameContext } from '../context';
import { blocked } from '../obstacles';
import type { SourceEdit } from '../sources';
import type { Obstacle } from './check';
import type { Goal } from './editor';
import { liesInCall, type Located, spellingId } from './stretches';

/** A way to import a module and name none of its exports. */
const WHOLE_IMPORT = /\*\s*as\s|\b(?:require|import)\s*\(/;

/** The literals that change, but for those that are written in a call of `t`, and so serve nothing else. */
function mayServeMore(goals: Goal[], edits: SourceEdit[]): Map<string, Located> {
  const literals = new Map(edits.map(({ spelling }) => [spellingId(spelling), spelling]));
  for (const { usage } of goals.map(({ lookup }) => lookup))
    for (const { file = usage.file, ...rest } of usage.inferred || usage.isWrapped ? [] : (usage.spellings ?? []))
      if (liesInCall({ ...rest, file }, usage)) literals.delete(spellingId({ ...rest, file }));
  return literals;
}

function importersOf({ snapshot, sources }: RenameContext, exports: TextExport[]): string[] {
  const anyOf = (words: string[]): RegExp =>
    new RegExp(`(?<![\\w$])(?:${[...new Set(words)].map(escapeRegExp).join('|') || '\0'})(?![\\w$])`);
  const [defaults, named] = [true, false].map((isDefault) =>
    exports.filter(({ name }) => (name === 'default') === isDefault),
  ) as [TextExport[], TextExport[]];
  const modulesOf = (some: TextExport[]): string[] => some.map(({ origin }) => moduleName(origin));
  const [word, module] = [anyOf([...named.map(({ name }) => name), ...modulesOf(defaults)]), anyOf(modulesOf(named))];
  const origins = new Set(exports.map(({ origin }) => origin));
  return snapshot.scan.files.filter((file) => {
    const text = sources.textOf(file);
    // An index is imported from its own folder by dots alone, and a barrel gives a module another name.
    const mayTakeWhole = module.test(text) ? WHOLE_IMPORT.test(text) : /\*\s*as\s+\w+\s+from\s*['"][.@~#]/.test(text);
    const mayTakeDefault = defaults.length > 0 && /['"][./]+['"]/.test(text);
    const isKnown = snapshot.scan.dependenciesOf(file).some((path) => origins.has(path));
    return word.test(text) || mayTakeWhole || mayTakeDefault || isKnown;
  });
}

/** Follows each literal through the files that hold it, and then through those that may import it, until no more do. */
async function usesOf(context: RenameContext, literals: Map<string, Located>): Promise<[OtherUse, Located][]> {
  const { snapshot } = context;
  const found: [OtherUse, Located][] = [];
  const known = new Set<string>();
  let files = new Set([...literals.values()].map(({ file }) => file));
  // A file outside of the input may hold a constant.
  const all = [...new Set([...snapshot.scan.files, ...files])];
  const sources = (): SourceList => ({ files: all, setUpFiles: setUpFilesAround(snapshot.files, snapshot.given) });
  let followed: Speller['followed'] = { texts: new Set([...literals.values()].map(({ text }) => text)), exports: [] };
  while (files.size) {
    const notes = new Map<string, OtherUse[]>();
    let current: OtherUse[] = [];
    const speller: Speller = { examines: () => true, followed, note: (use) => void current.push(use) };
    const onLex = (file: string): void => void notes.set(file, (current = []));
    await snapshot.with([], { hooked: [], sources, spelt: { files, speller, onLex } });
    const exports: NonNullable<Speller['followed']>['exports'] = [];
    for (const use of [...notes.values()].flat()) {
      const { file = use.file, offset } = use.spelling;
      const [literal, { exported }] = [literals.get(spellingId({ file, offset })), use];
      const id = JSON.stringify([file, offset, exported ?? [use.file, use.offset, use.isNamespace]]);
      if (!literal || known.has(id)) continue;
      known.add(id);
      // What no file of ours reads is there for a framework or another package.
      const isForOthers =
        exported && use.isOnlyExported && importersOf(context, [exported]).every((path) => path === use.file);
      if (exported && !isForOthers) exports.push({ spelling: literal, exported });
      else found.push([use, literal]);
    }
    followed = { texts: new Set(), exports };
    files = new Set(
      exports.length
        ? importersOf(
            context,
            exports.map(({ exported }) => exported),
          )
        : [],
    );
  }
  return found;
}

/** A literal may change only if each use of it ends as a key. */
export async function otherUsesOf(context: RenameContext, goals: Goal[], edits: SourceEdit[]): Promise<Obstacle[]> {
  const { renaming, sources } = context;
  const uses = await usesOf(context, mayServeMore(goals, edits));
  return uses.flatMap(([{ file, offset, isNamespace }, literal]) => {
    if (isNamespace && renaming.changesNamespace && literal.text === renaming.from.namespace) return [];
    const message = `This may use ${quote(literal.text)} for something other than a key, so that string can't change. Give the key a string of its own.`;
    const diagnostic = blocked(message, sources.placeAt(file, offset), sources.placeAt(literal.file, literal.offset));
    return { diagnostic, culprits: [spellingId(literal)] };
  });
}
