import type { Overrides } from '../../../dialects/common/dialect';
import { configFromSource, findAndRead } from '../../../dialects/load';
import { runExtraction, type Survey } from '../../../pipeline';
import { planFindings } from '../../../report/plan-findings';
import type { Outcome } from '../../../report/reporters';
import { extractionOutcome } from '../../../report/summary';
import { type Command, type CommonFlags, followedUp, type FollowUp, overridesOf } from '../command';
import { CHECKS, FAIL_ON_WARNINGS, flag, GLOBS, list, PROJECT, SCANNED, text } from '../flags';
import { renameNotes } from '../rename-notes';
import { scanning } from '../scanning';
import { watch } from '../watch';

export interface ExtractFlags extends CommonFlags {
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
  const overrides = overridesOf(flags, {
    ...more,
    input: flags.globs,
    functions: flags.functions ?? flags.function,
    defaultNamespace: flags.namespace,
    regex: flags.parser,
    sync: flags.syncAll ? 'all' : flags.syncPrimary ? 'primary' : undefined,
  });
  if (flags.watch) return watch(flags, overrides, followUp);
  const source = await findAndRead(overrides, process.cwd());
  const loaded = configFromSource(source, overrides, process.cwd());
  const config = {
    ...loaded,
    verbose: flags.verbose || loaded.verbose,
    failOnUpdate: flags.failOnUpdate ?? flags.ci ?? loaded.failOnUpdate,
    failOnWarnings: flags.failOnWarnings ?? loaded.failOnWarnings,
  };
  let surveyed: Survey | undefined;
  const onSurvey = (survey: Survey): void => {
    surveyed = survey;
    survey.diagnostics.push(...renameNotes(survey, flags));
  };
  const result = await scanning(config, flags, (options) =>
    runExtraction(config, { ...options, write: !flags.dryRun, onSurvey }),
  );
  const outcome = extractionOutcome(result, config, Boolean(config.verbose || flags.dryRun || config.failOnUpdate));
  if (followUp && result.written) return followedUp(outcome, () => followUp(config, source));
  if (!surveyed || !config.failOnUpdate || flags.reporter !== 'github') return outcome;
  return {
    ...outcome,
    findings: planFindings(
      surveyed.config,
      surveyed,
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
    functions: list('The functions that translate, with commas between them', 'f'),
    namespace: text('The default namespace', 'n'),
    // What scripts written for the replaced tools pass.
    ci: { ...flag(''), hidden: true },
    function: { ...list(''), hidden: true },
    parser: { ...text('', 'p'), hidden: true },
    recursive: { ...flag('', 'r'), hidden: true },
  },
  examples: [
    ["$0 'src/**/*.{ts,tsx,html}'", 'Update locales/$LOCALE/$NAMESPACE.json'],
    ["$0 src '!**/*.test.*' -l en,de", 'Scan a folder without its tests'],
    ['$0 --fail-on-update', 'Check in CI, with the input of the config'],
  ],
  run: extract,
};
