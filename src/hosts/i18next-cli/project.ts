import {
  boolean,
  type Check,
  checkOptions,
  either,
  integer,
  isRecord,
  listOf,
  name,
  names,
  oneOf,
  text,
} from '../../config/checks';
import { DIALECTS } from '../../dialects';
import type { CliConfig } from '../../dialects/common/cli-contract';
import { toTheirs } from '../../dialects/common/conventions';
import type { Config } from '../../model/config';
import { error, Failure } from '../../model/diagnostics';
import type { Options, UserConfig } from '../../model/user-config';
import type { CommonFlags, InputFlags } from '../cli/command';
import { loaderFor } from '../cli/open-project';

export const TOOL = 'i18next-cli';

const SECTIONS: Record<'status' | 'types', Record<string, Check>> = {
  status: { ignoreKeys: listOf(text), checkIdentical: either(boolean, oneOf('off', 'warn', 'error')) },
  types: {
    input: names,
    basePath: text,
    output: name,
    resourcesFile: name,
    enableSelector: either(boolean, oneOf('optimize', 'strict')),
    indentation: either(integer, text),
  },
};

export interface CliProject {
  config: Config;
  /** The config in i18next-cli's terms, unless it is one of ours or another tool's. */
  given?: CliConfig;
  file?: string;
}

function inItsTerms(options: Options): CliConfig | undefined {
  const dialect = DIALECTS.find((item) => item.name === TOOL);
  const isConverted = dialect && (options as UserConfig).conventions?.tool === TOOL;
  if (isConverted) return { extract: {}, ...toTheirs(options, dialect).given } as CliConfig;
  return isRecord(options.extract) ? (options as CliConfig) : undefined;
}

export function projectOf(config: Config, source = config.origin): CliProject {
  return { config, given: source && inItsTerms(source.options), file: source?.file };
}

export async function projectFor(flags: CommonFlags & InputFlags): Promise<CliProject> {
  return projectOf(await loaderFor(flags, { input: flags.input }).loadOne());
}

/** Options that we don't know are passed over, as i18next-cli does. */
export function sectionOf<Name extends keyof typeof SECTIONS>(
  { given, file }: CliProject,
  section: Name,
): NonNullable<CliConfig[Name]> {
  const checks = SECTIONS[section];
  const known = Object.entries(given?.[section] ?? {}).filter(([option, value]) => option in checks && value !== null);
  const options = Object.fromEntries(known);
  const problems = checkOptions(options, checks, `${section}.`);
  if (problems.length) throw new Failure(...problems.map(({ message }) => error('config', message, { file })));
  return options;
}
