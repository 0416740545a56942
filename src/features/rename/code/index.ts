import { isDeepStrictEqual } from 'node:util';
import { HOLE } from '../../../../lexers/patterns';
import { KeyStore } from '../../../keys/store';
import type { FileWrite } from '../../../model/change';
import { type Diagnostic, placeId, quote } from '../../../model/diagnostics';
import type { LocatedUsage } from '../../../model/usage';
import { type Lookup, Lookups } from '../../../project/key-index/lookups';
import type { Snapshot } from '../../../project/snapshot';
import type { WorkspaceSnapshot } from '../../../project/workspace-snapshot';
import type { CatalogEdits } from '../catalogs';
import type { RenameContext } from '../context';
import { type KeyName, shownName } from '../names';
import { blocked, oneForEachPlace } from '../obstacles';
import { References } from '../references';
import type { SourceEdit } from '../sources';
import { RescanCheck, type Obstacle } from './check';
import { CodeEditor, type Goal } from './editor';
import { otherUsesOf } from './other-uses';
import { changedTexts } from './readers';
import { spellingId } from './stretches';

/** The sources after a rename, in memory. */
export interface CodeEdits {
  writes: FileWrite[];
  /** The projects under these writes and those of the catalogs. */
  after: WorkspaceSnapshot;
  /** The usages that get the new name, in each project. */
  renamed: Lookup[][];
  obstacles: Diagnostic[];
}

function strandedMessage({ config }: RenameContext, lookup: Lookup, entry: KeyName, isRenamed: boolean): string {
  const name = quote(shownName(entry, config));
  if (isRenamed) return `This use may also read ${name}, which keeps its name.`;
  if (!lookup.key.includes(HOLE)) return `This use of ${quote(lookup.key)} reads ${name}, and would no longer find it.`;
  return `This pattern, ${quote(lookup.key.replaceAll(HOLE, '*'))}, may stand for ${name}, and would no longer reach it.`;
}

/** Whether a value that is passed for interpolation leads to the renamed key. No lexer tells where one is spelt. */
function passesKey(
  { context: { renaming, lookups }, references }: CatalogEdits,
  values: object,
  namespace: string,
): boolean {
  const { nestingPrefix, nestingSuffix } = lookups.config.interpolation;
  return Object.entries(values).some(([name, value]) => {
    const text = references.variables.has(name) ? `${nestingPrefix}${value}${nestingSuffix}` : String(value);
    return new References(lookups, renaming).rewrite({ text, namespace, place: () => ({ file: '' }) }) !== text;
  });
}

function goalsOf(catalogEdits: CatalogEdits, obstacles: Diagnostic[]): Goal[] {
  const { context } = catalogEdits;
  const { config, renaming, lookups, likely } = context;
  if (passesKey(catalogEdits, config.interpolation.defaultVariables, config.defaultNamespace))
    obstacles.push(
      blocked('A value of "defaultVariables" leads to the renamed key.', config.app.placeOf('interpolation') ?? {}),
    );
  return likely.flatMap((lookup): Goal[] => {
    const { usage } = lookup;
    const name = renaming.wantedBy(lookup);
    const stranded = renaming.strandedBy(lookup);
    if (stranded) obstacles.push(blocked(strandedMessage(context, lookup, stranded, Boolean(name)), usage));
    if (stranded) return [];
    const references = new References(lookups, renaming);
    const rewrite = (text: string): string =>
      references.rewrite({
        text,
        namespace: lookup.homes[0] ?? '',
        isLeaving: name && renaming.changesNamespace,
        place: () => usage,
      });
    const defaultValue = usage.defaultValue && rewrite(usage.defaultValue);
    if (passesKey(catalogEdits, usage.options ?? {}, lookup.homes[0] ?? '') || references.stuck.length)
      obstacles.push(
        blocked("An option of this call leads to the renamed key by $t(), and can't be rewritten.", usage),
      );
    return [{ lookup, name, ...(defaultValue !== usage.defaultValue && { defaultValue }) }];
  });
}

/** The files out of scope whose usages the edits have changed all the same. There should be none. */
function disturbedFiles({ snapshot: before, scope }: RenameContext, after: Snapshot): Set<string> {
  const optionsOf = ({ scan }: Snapshot): unknown[] => scan.setUps.map(({ options, possible }) => [options, possible]);
  const hasOtherOptions = !isDeepStrictEqual(optionsOf(before), optionsOf(after));
  const differs = (file: string): boolean => {
    const [old, now] = [before.usagesIn(file), after.usagesIn(file)];
    const isSame = (usage: LocatedUsage, other?: LocatedUsage): boolean =>
      usage === other || isDeepStrictEqual({ ...usage, spellings: undefined }, { ...other, spellings: undefined });
    return !old.every((usage, index) => isSame(usage, now[index]));
  };
  return new Set(before.scan.files.filter((file) => !scope.has(file) && (hasOtherOptions || differs(file))));
}

/** Tells what in a project's edited sources is not as it should be. */
function checked(
  { context, catalogs, isAfterTheFact }: CatalogEdits,
  goals: Goal[],
  { edits, writes }: { edits: SourceEdit[]; writes: FileWrite[] },
  after: Snapshot,
): { obstacles: Obstacle[]; losses?: Obstacle[] } {
  const { snapshot, renaming, sources: before } = context;
  const { given } = snapshot;
  const check = new RescanCheck(goals, edits, renaming, { before, after: before.after(writes) });
  const { scan, config } = after;
  const { from, to, isOfNamespace } = renaming;
  const wasBroken = new Set(snapshot.scan.diagnostics.map(({ code, file }) => `${code} ${file}`));
  const broken = scan.diagnostics.filter(({ code, file }) => code === 'syntax' && !wasBroken.has(`${code} ${file}`));
  if (broken.length) {
    const obstacles = broken.map((place) => ({
      diagnostic: blocked('With the new name this file would not parse. Choose one that needs no escapes here.', place),
      culprits: edits
        .filter(({ spelling }) => spelling.file === place.file)
        .map(({ spelling }) => spellingId(spelling)),
    }));
    return { obstacles };
  }
  const disturbed = disturbedFiles(context, after);
  const usages = after.usages.filter(({ file }) => context.scope.has(file) || disturbed.has(file));
  const lookups = new Lookups(config, new KeyStore(config, usages, after.namespacesOnDisk), usages, catalogs.parts());
  const bystanders = (disturbed.size ? context.allLookups.likely() : []).filter(({ usage }) =>
    disturbed.has(usage.file),
  );
  const obstacles = check.obstacles(
    lookups,
    Boolean(given.hooks.scanned),
    bystanders.map((lookup) => ({ lookup })),
  );
  // After the fact, texts are meant to change.
  const losses = isAfterTheFact ? [] : changedTexts(context, after, check.pairs(lookups));
  if (!isOfNamespace || config.defaultNamespace !== from.namespace || !obstacles.length) return { obstacles, losses };
  const message = `${quote(from.namespace)} is the default namespace. Make ${quote(to.namespace)} the default, in the app and in the config, and rename again.`;
  return {
    obstacles: [{ diagnostic: blocked(message, given.app.placeOf('defaultNamespace') ?? {}), culprits: [] }],
  };
}

/** Where projects share a literal, the first has its way, and the check tells whether that serves the others. */
function editsFor(parties: { context: RenameContext; goals: Goal[] }[], barred: ReadonlySet<string>): SourceEdit[] {
  const edits = new Map<string, SourceEdit>();
  for (const { context, goals } of parties) {
    const editor = new CodeEditor(context.lookups, context.renaming, context.sources, barred);
    editor.renameNamespace(context.namespaceSpellings);
    editor.reach(goals);
    for (const [place, edit] of editor.made) if (!edits.has(place)) edits.set(place, edit);
  }
  return [...edits.values()];
}

/** With `force`, the literals whose change does harm are left as they are, until none does. */
export async function editCode(all: WorkspaceSnapshot, catalogs: CatalogEdits[], force: boolean): Promise<CodeEdits> {
  const found: Diagnostic[] = [];
  const parties = catalogs.map((edits) => ({ ...edits, goals: goalsOf(edits, found) }));
  const goals = parties.flatMap((party) => party.goals);
  const steps = catalogs.flatMap((edits) => edits.steps.flat());
  for (const barred = new Set<string>(); ;) {
    const edits = editsFor(parties, barred);
    const writes = parties[0]?.context.sources.writesOf(edits) ?? [];
    // The code may take its keys from a catalog that it imports.
    const texts = [...steps, ...writes].map(({ path, after }) => [path, after] as const);
    const isSame = !edits.length && !goals.some(({ name }) => name);
    // A hook may read the files from disk, and may do anything, so it doesn't run on texts that are only tried out.
    const after = isSame ? all.reread(texts) : await all.with(texts, () => ({ hooked: [] }));
    const checks = parties.map((party) =>
      checked(party, party.goals, { edits, writes }, after.named(party.context.snapshot.name)),
    );
    const losses = checks.flatMap((check) => check.losses ?? []);
    const defaulted = losses.flatMap(({ needsDefault }) => needsDefault ?? []);
    for (const goal of defaulted) goal.defaultValue = goal.lookup.key;
    if (defaulted.length) continue;
    const shared: Obstacle[] = [];
    for (const { context } of parties) shared.push(...(await otherUsesOf(context, goals, edits)));
    const size = barred.size;
    for (const { diagnostic, culprits } of [...shared, ...checks.flatMap(({ obstacles }) => obstacles)]) {
      found.push(diagnostic);
      for (const culprit of culprits) barred.add(culprit);
    }
    if (force && barred.size > size) continue;
    // Any other obstacle is a cause of these.
    if (!found.length && !catalogs.some(({ obstacles }) => obstacles.length))
      found.push(...losses.map(({ diagnostic }) => diagnostic));
    const stuck = new Set(found.map((item) => placeId({ file: '', ...item })));
    const renamed = parties.map((party) =>
      party.goals.flatMap(({ name, lookup }) => (name && !stuck.has(placeId(lookup.usage)) ? lookup : [])),
    );
    return { writes, after, renamed, obstacles: oneForEachPlace(found) };
  }
}
