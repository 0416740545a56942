import { onDemand } from '../../../../lexers/on-demand';
import type { Overrides } from '../../../dialects/common/dialect';
import type { Config } from '../../../model/config';
import type { Diagnostic } from '../../../model/diagnostics';
import { chosenIn } from '../../../model/workspace';
import { extractWorkspace } from '../../../project/extraction';
import type { Snapshot } from '../../../project/snapshot';
import { planFindings } from '../../../report/plan-findings';
import type { Outcome } from '../../../report/reporters';
import { extractionOutcome } from '../../../report/summary';
import { type Command, type CommonFlags, followedUp, type FollowUp } from '../command';
import { CHECKS, FAIL_ON_WARNINGS, flag, GLOBS, list, PROJECT, READING, SCANNED } from '../flags';
import { withWorkspace } from '../open-project';
import { filtering, type Filters } from '../parser-flags';
import { renameNotes } from '../rename-notes';

const watching = onDemand<typeof import('../watch')>(() => require('../watch'));

export interface ExtractFlags extends CommonFlags, Filters {
  globs?: string[];
  dryRun?: boolean;
  watch?: boolean;
  failOnUpdate?: boolean;
  failOnWarnings?: boolean;
  ci?: boolean;
  syncPrimary?: boolean;
  syncAll?: boolean;
  functions?: string[];
  function?: string[];
  namespace?: string;
  parser?: string;
}

/** `more` and `followUp` are for the flags that another tool's bin adds. */
export async function extract(
  flags: ExtractFlags,
  more?: Overrides,
  followUp?: FollowUp,
): Promise<Outcome | undefined> {
  const overrides: Overrides = {
    ...more,
    input: flags.globs,
    functions: flags.functions ?? flags.function,
    defaultNamespace: flags.namespace,
    regex: flags.parser,
    sync: flags.syncAll ? 'all' : flags.syncPrimary ? 'primary' : undefined,
  };
  if (flags.watch) return watching().watchExtraction(flags, overrides, followUp);
  const adjust = (loaded: Config): Config => ({
    ...loaded,
    verbose: flags.verbose || loaded.verbose,
    failOnUpdate: flags.failOnUpdate ?? flags.ci ?? loaded.failOnUpdate,
    failOnWarnings: flags.failOnWarnings ?? loaded.failOnWarnings,
  });
  const planned = new Map<string, Snapshot>();
  const notesOn = (snapshot: Snapshot): Diagnostic[] => {
    planned.set(snapshot.name, snapshot);
    return renameNotes(snapshot, flags);
  };
  const [configs, result] = await withWorkspace(
    flags,
    { overrides, adjust, sources: filtering(flags) },
    async (workspace) =>
      [
        chosenIn(await workspace.config()),
        await extractWorkspace(workspace, { write: !flags.dryRun, notesOn }),
      ] as const,
  );
  const checks = {
    failOnUpdate: configs.some(({ failOnUpdate }) => failOnUpdate),
    failOnWarnings: configs.some(({ failOnWarnings }) => failOnWarnings),
    createOldCatalogs: configs.every(({ createOldCatalogs }) => createOldCatalogs),
  };
  const listsKeys = Boolean(configs.some(({ verbose }) => verbose) || flags.dryRun || checks.failOnUpdate);
  const outcome = extractionOutcome(result, checks, listsKeys);
  if (followUp && result.written) return followedUp(outcome, followUp, configs);
  if (!checks.failOnUpdate || flags.reporter !== 'github') return outcome;
  const findings = (result.projects ?? [{ ...result, name: '' }]).flatMap(({ name, plan }) => {
    const snapshot = planned.get(name);
    return snapshot
      ? planFindings(
          snapshot,
          plan.catalogs.map(({ file }) => file),
        )
      : [];
  });
  return { ...outcome, findings };
}

export const command: Command = {
  usage: ['extract [globs..]', '$0'],
  description: 'Find the keys in the code, and update the catalogs',
  positionals: GLOBS,
  options: {
    ...PROJECT,
    ...CHECKS,
    'fail-on-warnings': FAIL_ON_WARNINGS,
    verbose: flag('List every key that changes'),
    watch: {
      ...flag('Go on, and update the catalogs at each change', 'w'),
      conflicts: ['dry-run', 'fail-on-update', 'ci'],
    },
    cache: SCANNED.cache,
    'sync-primary': flag('Take defaults that changed in the code into the primary locale'),
    'sync-all': flag('The same, and reset their translations'),
    ...READING,
    // What scripts written for the replaced tools pass.
    ci: { ...flag(''), hidden: true },
    function: { ...list(''), hidden: true },
    recursive: { ...flag('', 'r'), hidden: true },
    'file-filter': { ...list(''), hidden: true, conflicts: 'watch' },
    'directory-filter': { ...list(''), hidden: true, conflicts: 'watch' },
  },
  examples: [
    ["$0 'src/**/*.{ts,tsx,html}'", 'Update locales/$LOCALE/$NAMESPACE.json'],
    ["$0 src '!**/*.test.*' -l en,de", 'Scan a folder without its tests'],
    ['$0 --fail-on-update', 'Check in CI, with the input of the config'],
  ],
  run: extract,
};
