import { HOLE } from '../../../../lexers/patterns';
import type { FileWrite } from '../../../model/change';
import { type Diagnostic, placeId, quote } from '../../../model/diagnostics';
import type { Scan } from '../../../model/usage';
import { readCode, scanSources } from '../../../pipeline';
import type { CatalogEdits } from '../catalogs';
import { Check, type Obstacle } from './check';
import { CodeEditor, type Goal } from './editor';
import { type Lookup, Lookups } from '../lookups';
import { type Name, shownName } from '../names';
import { blocked, oneForEachPlace } from '../obstacles';
import type { Project } from '../project';
import { References } from '../references';
import type { SourceEdit } from '../sources';
import { spellingId } from './stretches';

/** The sources after a rename, in memory. */
export interface CodeEdits {
  writes: FileWrite[];
  scan: Scan;
  /** The usages that get the new name. */
  renamed: Lookup[];
  obstacles: Diagnostic[];
}

function strandedMessage({ config }: Project, lookup: Lookup, entry: Name, isRenamed: boolean): string {
  const name = quote(shownName(entry, config));
  if (isRenamed) return `This use may also read ${name}, which keeps its name.`;
  if (!lookup.key.includes(HOLE)) return `This use of ${quote(lookup.key)} reads ${name}, and would no longer find it.`;
  return `This pattern, ${quote(lookup.key.replaceAll(HOLE, '*'))}, may stand for ${name}, and would no longer reach it.`;
}

function goalsOf(project: Project, obstacles: Diagnostic[]): Goal[] {
  const { renaming, lookups, likely } = project;
  return likely.flatMap((lookup): Goal[] => {
    const { usage } = lookup;
    const name = renaming.wantedBy(lookup);
    const stranded = renaming.strandedBy(lookup);
    if (stranded) obstacles.push(blocked(strandedMessage(project, lookup, stranded, Boolean(name)), usage));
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
    const forms = Object.entries(usage.options ?? {}).filter(([option]) => option.startsWith('defaultValue'));
    if (forms.some(([, text]) => rewrite(String(text)) !== String(text)) || references.stuck.length)
      obstacles.push(blocked("A $t() in a default of this call can't be made to follow the renamed key.", usage));
    return [{ lookup, name, ...(defaultValue !== usage.defaultValue && { defaultValue }) }];
  });
}

/** Scans the edited sources, and tells what in them is not as it should be. */
async function tryOut(
  project: Project,
  { catalogs, steps }: CatalogEdits,
  goals: Goal[],
  edits: SourceEdit[],
): Promise<{ writes: FileWrite[]; scan: Scan; obstacles: Obstacle[] }> {
  const { given, renaming, sources } = project;
  const writes = sources.writesOf(edits);
  const check = new Check(goals, edits, renaming, { before: sources, after: sources.after(writes) });
  // The code may take its keys from a catalog that it imports.
  const contents = new Map([...steps.flat(), ...writes].flatMap(({ path, after }) => (after ? [[path, after]] : [])));
  const listing = { files: project.scan.files, diagnostics: [] };
  // A hook may read the files from disk, and may do anything, so it doesn't run on texts that are only tried out.
  const unhooked = { ...given, hooks: { ...given.hooks, scanned: undefined } };
  const isSame = !edits.length && !goals.some(({ name }) => name);
  const scan = isSame ? project.scan : await scanSources(unhooked, { listing, contents, speller: check.speller });
  const { from, to, isOfNamespace } = renaming;
  const onDisk = [
    ...project.namespacesOnDisk.filter((name) => !isOfNamespace || name !== from.namespace),
    to.namespace,
  ];
  const { config, store, usages } = readCode(given, scan, onDisk);
  const wasBroken = new Set(project.scan.diagnostics.map(({ code, file }) => `${code} ${file}`));
  const broken = scan.diagnostics.filter(({ code, file }) => code === 'syntax' && !wasBroken.has(`${code} ${file}`));
  if (broken.length) {
    const obstacles = broken.map((place) => ({
      diagnostic: blocked('With the new name this file would not parse. Choose one that needs no escapes here.', place),
      culprits: edits
        .filter(({ spelling }) => spelling.file === place.file)
        .map(({ spelling }) => spellingId(spelling)),
    }));
    return { writes, scan, obstacles };
  }
  const obstacles = check.obstacles(new Lookups(config, store, usages, catalogs.parts()), Boolean(given.hooks.scanned));
  if (!isOfNamespace || config.defaultNamespace !== from.namespace || !obstacles.length)
    return { writes, scan, obstacles };
  const message = `${quote(from.namespace)} is the default namespace. Make ${quote(to.namespace)} the default, in the app and in the config, and rename again.`;
  return {
    writes,
    scan,
    obstacles: [{ diagnostic: blocked(message, given.app.placeOf('defaultNamespace') ?? {}), culprits: [] }],
  };
}

/** With `force`, the literals whose change does harm are left as they are, until none does. */
export async function editCode(project: Project, catalogEdits: CatalogEdits, force: boolean): Promise<CodeEdits> {
  const found: Diagnostic[] = [];
  const goals = goalsOf(project, found);
  for (const barred = new Set<string>(); ;) {
    const editor = new CodeEditor(project.lookups, project.renaming, project.sources, barred);
    editor.renameNamespace(project.namespaceSpellings);
    editor.reach(goals);
    const { writes, scan, obstacles } = await tryOut(project, catalogEdits, goals, editor.edits);
    const size = barred.size;
    for (const { diagnostic, culprits } of obstacles) {
      found.push(diagnostic);
      for (const culprit of culprits) barred.add(culprit);
    }
    if (force && barred.size > size) continue;
    const stuck = new Set(found.map((item) => placeId({ file: '', ...item })));
    const renamed = goals
      .filter(({ name, lookup }) => name && !stuck.has(placeId(lookup.usage)))
      .map(({ lookup }) => lookup);
    return { writes, scan, renamed, obstacles: oneForEachPlace(found) };
  }
}
