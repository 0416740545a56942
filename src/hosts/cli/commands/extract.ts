import { onDemand } from '../../../../lexers/on-demand';
import type { Overrides } from '../../../dialects/common/dialect';
import type { Diagnostic } from '../../../model/diagnostics';
import { runExtraction } from '../../../project/extraction';
import type { Configure } from '../../../project/project';
import type { Snapshot } from '../../../project/snapshot';
import { planFindings } from '../../../report/plan-findings';
import type { Outcome } from '../../../report/reporters';
import { extractionOutcome } from '../../../report/summary';
import { type Command, type CommonFlags, followedUp, type FollowUp } from '../command';
import { CHECKS, FAIL_ON_WARNINGS, flag, GLOBS, list, PROJECT, READING, SCANNED } from '../flags';
import { loaderFor, withProject } from '../open-project';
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
  const loader = loaderFor(flags, {
    ...more,
    input: flags.globs,
    functions: flags.functions ?? flags.function,
    defaultNamespace: flags.namespace,
    regex: flags.parser,
    sync: flags.syncAll ? 'all' : flags.syncPrimary ? 'primary' : undefined,
  });
  if (flags.watch) return watching().watchExtraction(flags, loader, followUp);
  const configure: Configure = async (files) => {
    const loaded = await loader.load(files);
    return {
      ...loaded,
      verbose: flags.verbose || loaded.verbose,
      failOnUpdate: flags.failOnUpdate ?? flags.ci ?? loaded.failOnUpdate,
      failOnWarnings: flags.failOnWarnings ?? loaded.failOnWarnings,
    };
  };
  let planned: Snapshot | undefined;
  const notesOn = (snapshot: Snapshot): Diagnostic[] => renameNotes((planned = snapshot), flags);
  const [config, result] = await withProject(
    flags,
    { config: configure, sources: filtering(flags) },
    async (project) =>
      [await project.config(), await runExtraction(project, { write: !flags.dryRun, notesOn })] as const,
  );
  const outcome = extractionOutcome(result, config, Boolean(config.verbose || flags.dryRun || config.failOnUpdate));
  if (followUp && result.written) return followedUp(outcome, () => followUp(config, loader.source));
  if (!planned || !config.failOnUpdate || flags.reporter !== 'github') return outcome;
  return {
    ...outcome,
    findings: planFindings(
      planned,
      result.plan.catalogs.map(({ file }) => file),
    ),
  };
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
