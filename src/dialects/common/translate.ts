import { resolve } from 'node:path';
import { Lines } from '../../../lexers/lines';
import { wordFinder } from '../../../lexers/names';
import { checkOptions, type OptionProblem } from '../../config/checks';
import { withFunctions, withRegex } from '../../config/lexers';
import type { ConfigFile } from '../../config/read';
import { resolveConfig } from '../../config/resolve';
import { OPTIONS, validate } from '../../config/validate';
import type { Config } from '../../model/config';
import { error, errorIn, Failure, type Place } from '../../model/diagnostics';
import type { Options, UserConfig } from '../../model/user-config';
import { toTheirs } from './conventions';
import type { Dialect, ConfigContext, Translation } from './dialect';

export function refuse(problems: OptionProblem[], source?: ConfigFile): void {
  if (!problems.length) return;
  throw new Failure(
    ...problems.map(({ option, message }) => {
      const offset = source?.text.search(wordFinder([option])) ?? -1;
      return source && offset >= 0
        ? errorIn('config', message, source.file, source.text, offset)
        : error('config', message, source);
    }),
  );
}

function placeIn(source: ConfigFile | undefined, option: string): Place | undefined {
  const offset = source?.text.search(wordFinder([option])) ?? -1;
  return source && { file: source.file, ...(offset >= 0 && new Lines(source.text).positionOf(offset)) };
}

/** Nothing for a config of our own. */
export function dialectOf(dialects: Dialect[], options: Options, source?: ConfigFile): Dialect | undefined {
  if ('conventions' in options) return undefined;
  return dialects.find(({ recognizes }) => recognizes(options, source?.file ?? '', source?.text ?? ''));
}

/** A config of ours that names a tool's conventions goes through that tool's dialect. */
function byConventions(
  dialects: Dialect[],
  ours: UserConfig,
  configContext: ConfigContext,
  source?: ConfigFile,
): Translation {
  const dialect = dialects.find(({ name }) => name === ours.conventions?.tool);
  const names = dialects.map(({ name }) => `"${name}"`).join(' or ');
  const problems = checkOptions(ours, OPTIONS);
  refuse(
    dialect || problems.length
      ? problems
      : [{ option: 'conventions', message: `"conventions.tool" must be ${names}.` }],
    source,
  );
  const { given, own } = toTheirs(ours, dialect as Dialect);
  const translation = (dialect as Dialect).translate(given, { ...configContext, cwd: configContext.root });
  return { ...translation, options: { ...translation.options, ...own } };
}

/** A config in our terms, whichever of these dialects it is in. */
export function translationOf(
  dialects: Dialect[],
  given: Options,
  configContext: ConfigContext,
  source?: ConfigFile,
): Translation {
  if ('conventions' in given) return byConventions(dialects, given, configContext, source);
  const { root, overrides } = configContext;
  const dialect =
    dialects.find(({ name, claimsConfigs }) => claimsConfigs && name === overrides.dialect) ??
    dialectOf(dialects, given, source);
  return (
    dialect?.translate(given, configContext) ?? {
      options: given,
      root,
      followsApp: true,
      adapt: (config) => withFunctions(config, overrides.functions),
    }
  );
}

/** Lays the command line over it, checks it, and fills in the defaults. */
export function resolveTranslation(
  translation: Translation,
  { overrides, cwd, files }: ConfigContext,
  source?: ConfigFile,
): Config {
  const { output, locales, defaultNamespace, input, regex, sync } = overrides;
  const flags = { output: output && !translation.takesOutputFlag && resolve(cwd, output), locales, defaultNamespace };
  const options = { ...translation.options, ...Object.fromEntries(Object.entries(flags).filter(([, value]) => value)) };
  refuse([...(translation.problems ?? []), ...validate(options)], source);
  const resolved = resolveConfig(
    { ...options, lexers: { ...overrides.lexers, ...options.lexers } },
    translation.root,
    files,
  );
  const config = withRegex(translation.adapt?.(resolved) ?? resolved, regex);
  return {
    ...config,
    app: {
      ...config.app,
      placeOf: (option) =>
        option in flags && flags[option as keyof typeof flags] ? undefined : placeIn(source, option),
      adopt: translation.followsApp ? config.app.adopt : undefined,
    },
    ...(input?.length && { input: { patterns: input, cwd }, wholeInput: config.input }),
    ...(sync && { resetDefaultValueLocale: config.primaryLocale, resetsTranslations: sync === 'all' }),
  };
}
