import type { Config } from '../config/config';
import { type ExtractResult, runExtraction } from '../pipeline';
import { hasErrors } from '../report/diagnostics';
import type { Outcome } from '../report/reporters';
import { extractionSummary } from '../report/summary';
import { counted } from '../report/terminal';
import { type Command, configFor, DRY_RUN, FAIL_ON_UPDATE, listFlag, textFlag } from './command';

interface Flags {
  globs?: string[];
  dryRun?: boolean;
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

function outcomeOf(result: ExtractResult, config: Config, listsKeys: boolean): Outcome {
  const { plan, diagnostics, failed, written } = result;
  const count = (severity: string): number =>
    diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
  if (hasErrors(diagnostics)) {
    const isWriteFault = diagnostics.some(({ code }) => code === 'unwritable' || code === 'changed-meanwhile');
    return {
      exitCode: 2,
      diagnostics,
      lines: isWriteFault ? [] : [`${counted(count('error'), 'error')}. Nothing was written.`],
    };
  }
  const lines = extractionSummary(result, listsKeys);
  if (config.failOnUpdate && plan.catalogs.length)
    lines.push('Failed: the catalogs are out of date. Run again without --fail-on-update, and commit the result.');
  if (config.failOnWarnings && count('warning'))
    lines.push(`Failed: ${counted(count('warning'), 'warning')}, with --fail-on-warnings.`);
  return { exitCode: failed ? 1 : 0, diagnostics, lines, data: { ...plan, written } };
}

export const extractCommand: Command<Flags> = {
  usage: ['extract [globs..]', '$0'],
  description: 'Find the keys in the code, and update the catalogs',
  define: (yargs) =>
    yargs
      .positional('globs', {
        type: 'string',
        array: true,
        describe: 'Globs in quotes, folders or files; a leading ! leaves out',
      })
      .options({
        'dry-run': DRY_RUN,
        cache: { type: 'boolean', describe: 'With --no-cache, scan every file anew' },
        'fail-on-update': FAIL_ON_UPDATE,
        'fail-on-warnings': { type: 'boolean', describe: 'Write nothing, and exit 1 if there is a warning' },
        'sync-primary': { type: 'boolean', describe: 'Take defaults that changed in the code into the primary locale' },
        'sync-all': { type: 'boolean', describe: 'The same, and reset their translations' },
        functions: listFlag('The functions that translate, with commas between them', 'f'),
        namespace: textFlag('The default namespace', 'n'),
        // What scripts written for the replaced tools pass.
        ci: { type: 'boolean', hidden: true },
        function: { ...listFlag(''), hidden: true },
        parser: { ...textFlag('', 'p'), hidden: true },
        recursive: { type: 'boolean', alias: 'r', hidden: true },
      })
      .example("$0 'src/**/*.{ts,tsx,html}'", 'Update locales/$LOCALE/$NAMESPACE.json')
      .example("$0 src '!**/*.test.*' -l en,de", 'Scan a folder without its tests')
      .example('$0 --fail-on-update', 'Check in CI, with the input of the config'),
  async run(flags) {
    const loaded = await configFor(flags, {
      input: flags.globs,
      functions: flags.functions ?? flags.function,
      defaultNamespace: flags.namespace,
      regex: flags.parser,
      sync: flags.syncAll ? 'all' : flags.syncPrimary ? 'primary' : undefined,
    });
    const config = {
      ...loaded,
      failOnUpdate: flags.failOnUpdate ?? flags.ci ?? loaded.failOnUpdate,
      failOnWarnings: flags.failOnWarnings ?? loaded.failOnWarnings,
    };
    const result = await runExtraction(config, { write: !flags.dryRun });
    return outcomeOf(result, config, Boolean(flags.verbose || config.verbose || flags.dryRun || config.failOnUpdate));
  },
};
