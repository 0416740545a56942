import { existsSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import fastGlob from 'fast-glob';
import { DEFAULT_LEXERS } from '../../lexers/builtin';
import { isRecord } from '../config/checks';
import type { Options } from '../config/dialect';
import { majorOf, manifestIn, pluralFormatOf } from '../config/project';
import { DEFAULT_OUTPUT, resolveOutput } from '../config/resolve';
import type { UserConfig } from '../config/user-config';
import { OPTIONS } from '../config/validate';
import { variantChain } from '../keys/languages';
import { BLANK_HINT } from '../report/status-lines';
import { counted, shownPath } from '../report/terminal';
import { findCatalogs, hasNamespacesOnTop, hasTextsAsKeys, treesOf } from './find-catalogs';
import { findRuntimeOptions, NEXT_CONFIG, NOT_KNOWN } from './runtime-options';

/** A config, and in words what it rests on. */
export interface Proposal {
  options: UserConfig;
  found: string[];
}

const BUILT = ['node_modules', 'dist', 'build', 'out', 'coverage', 'vendor', 'storybook-static'];
const NOT_SOURCE_FOLDER = /^(?:tests?|e2e|cypress|docs?|scripts|static|public|__\w+__)$/;
const WORKSPACE_PACKAGE = /^(?:packages|apps|libs)\/[^/]+\//;
const TESTS = /\.(?:test|spec)\.\w+$/;
const FRAMEWORKS = {
  next: 'Next.js',
  react: 'React',
  vue: 'Vue',
  svelte: 'Svelte',
  astro: 'Astro',
  '@angular/core': 'Angular',
  aurelia: 'Aurelia',
  'aurelia-framework': 'Aurelia',
  'ember-source': 'Ember',
};
const RENAMED: Record<string, keyof UserConfig> = { defaultNS: 'defaultNamespace', nsSeparator: 'namespaceSeparator' };
const INTERPOLATION =
  /^(?:prefix|suffix|formatSeparator|unescapePrefix|nesting(?:Prefix|Suffix|OptionsSeparator)|defaultVariables)$/;

function listFiles(root: string): string[] {
  const ignored = existsSync(join(root, '.gitignore'))
    ? readFileSync(join(root, '.gitignore'), 'utf8').split(/\r?\n/)
    : [];
  const folders = ignored.flatMap((line) => /^\/?([\w.-]+)\/?$/.exec(line)?.[1] ?? []);
  const ignore = [...BUILT.map((name) => `**/${name}/**`), ...folders.map((name) => `${name}/**`)];
  return fastGlob.sync('**/*', { cwd: root, ignore, followSymbolicLinks: false, suppressErrors: true }).sort();
}

function choices(items: string[]): string {
  const names = [...new Set(items)].sort();
  return names.length > 1 ? `{${names.join(',')}}` : (names[0] ?? '');
}

function findSources(paths: string[]): { files: string[]; input: string[] } {
  const all = paths.filter(
    (path) =>
      Object.hasOwn(DEFAULT_LEXERS, extname(path).slice(1)) && !/\.(?:config|d|min)\.\w+$|^\w+file\.\w+$/.test(path),
  );
  const topOf = (path: string): string => (path.includes('/') ? (path.split('/')[0] ?? '') : '');
  const likely = all.filter((path) => !NOT_SOURCE_FOLDER.test(topOf(path)));
  const files = (likely.length ? likely : all).filter((path) => !TESTS.test(path));
  const nested = files.filter(topOf);
  const loose = files.filter((path) => !topOf(path));
  // A script of a kind that the project has none of yet must not go unseen later.
  const extensions = (list: string[]): string =>
    choices(['js', 'jsx', 'ts', 'tsx', ...list.map((path) => extname(path).slice(1))]);
  const tops = [...new Set(nested.map(topOf))];
  const input = [
    ...tops.map((top) => `${top}/**/*.${extensions(nested)}`),
    ...(loose.length ? [`*.${extensions(loose)}`, '!*.config.*'] : []),
    ...(all.some((path) => TESTS.test(path)) ? ['!**/*.{test,spec}.*'] : []),
    // The packages of a workspace have their builds inside them.
    ...(files.some((path) => WORKSPACE_PACKAGE.test(path)) ? [`!**/${choices(BUILT.slice(1))}/**`] : []),
  ];
  return { files, input: files.length ? input : ['src/**/*.{js,jsx,ts,tsx,html}'] };
}

function isKnown(value: unknown): boolean {
  return value !== NOT_KNOWN && (typeof value !== 'object' || Object.values(value ?? {}).every(isKnown));
}

/** Our options for those of `i18next.init`, and the names of the ones that have to be set by hand. */
function fromRuntime({ ns, supportedLngs, backend, interpolation, ...given }: Options): {
  options: Options;
  open: string[];
} {
  // With no default namespace, i18next takes the first that is listed.
  const listed = [ns ?? 'translation'].flat();
  if (given.defaultNS === undefined && !listed.includes('translation')) given.defaultNS = listed[0];
  if (Array.isArray(given.defaultNS)) [given.defaultNS] = given.defaultNS;
  const syntax = Object.entries(isRecord(interpolation) ? interpolation : {}).filter(([name]) =>
    INTERPOLATION.test(name),
  );
  if (syntax.length) given.interpolation = Object.fromEntries(syntax);
  const entries = Object.entries(given).map(
    ([name, value]) => [RENAMED[name] ?? (name as keyof UserConfig), value] as const,
  );
  const usable = entries.filter(([name, value]) => isKnown(value) && OPTIONS[name].test(value));
  return {
    options: Object.fromEntries(usable),
    open: entries.filter(([, value]) => !isKnown(value)).map(([name]) => name),
  };
}

/** Where a backend loads catalogs from: a URL is served from `public`, where there is one. */
function outputOfBackend(backend: unknown, root: string): string | undefined {
  const path = isRecord(backend) && typeof backend.loadPath === 'string' ? backend.loadPath.replace(/\?.*/, '') : '';
  if (!path.includes('{{lng}}') || path.includes('//')) return undefined;
  const folder = path.startsWith('/') ? ['public', 'static'].find((name) => existsSync(join(root, name))) : undefined;
  return [
    folder ?? [],
    path
      .replace(/^\.?\//, '')
      .replace('{{lng}}', '$LOCALE')
      .replace('{{ns}}', '$NAMESPACE'),
  ]
    .flat()
    .join('/');
}

export function surveyProject(root: string): Proposal {
  const paths = listFiles(root);
  const [catalogs, ...otherCatalogs] = findCatalogs(root, paths);
  // A package of a workspace that has catalogs of its own must not feed ours.
  const packageOf = (path = ''): string | undefined => WORKSPACE_PACKAGE.exec(path)?.[0];
  const foreign = [...new Set(otherCatalogs.flatMap(({ output }) => packageOf(output) ?? []))].filter(
    (folder) => folder !== packageOf(catalogs?.output),
  );
  const sources = findSources(
    paths.filter((path) => !catalogs?.files.includes(join(root, path)) && !foreign.includes(packageOf(path) ?? '')),
  );
  const { files } = sources;
  const input = [...sources.input, ...foreign.map((folder) => `!${folder}**`)];
  const { dependencies, devDependencies } = manifestIn(root) ?? {};
  const frameworks = [
    ...new Set(
      Object.entries(FRAMEWORKS)
        .filter(([name]) => name in { ...dependencies, ...devDependencies })
        .map(([, label]) => label),
    ),
  ];
  const runtime = findRuntimeOptions(
    [...paths.filter((path) => NEXT_CONFIG.test(path) && !path.includes('/')), ...files].map((file) =>
      join(root, file),
    ),
  );
  const { options: stated, open } = fromRuntime(runtime?.options ?? {});
  const supported = [runtime?.options.supportedLngs]
    .flat()
    .filter((code): code is string => typeof code === 'string' && code !== 'cimode');
  const listed = [...new Set([...(catalogs?.locales ?? []), ...supported])];
  const fallback = [stated.fallbackLng]
    .flat()
    .find((code): code is string => typeof code === 'string' && code !== 'dev');
  // The language that all fall back to is that of the code, even if it has no catalog yet.
  const isListed = listed.some((code) => variantChain(code).at(-1) === variantChain(fallback ?? code).at(-1));
  const locales = isListed ? listed : [fallback ?? 'en', ...listed];
  const primary = [fallback, 'en', locales[0]].find((code) => locales.includes(code ?? '')) ?? 'en';
  const output = catalogs?.output ?? outputOfBackend(runtime?.options.backend, root) ?? DEFAULT_OUTPUT;
  const defaultNamespace = String(stated.defaultNamespace ?? 'translation');
  const trees = treesOf([resolveOutput(output, root)(primary, defaultNamespace)]);
  const major = majorOf('i18next', root);
  // From version 24 there is only v4, whatever the options say; before 21, only v3.
  const byVersion = major && (major < 21 ? 'v3' : major >= 24 ? 'v4' : undefined);
  const format =
    byVersion || stated.compatibilityJSON || (major || runtime ? 'v4' : pluralFormatOf(catalogs?.files ?? [])) || 'v4';
  const options = {
    input,
    output,
    locales,
    ...(primary !== (locales.includes('en') ? 'en' : locales[0]) && { primaryLocale: primary }),
    ...stated,
    compatibilityJSON: format === 'v3' ? format : undefined,
    ...(!output.includes('$NAMESPACE') &&
      trees.some((tree) => hasNamespacesOnTop(tree, defaultNamespace)) && { mergeNamespaces: true }),
    ...(hasTextsAsKeys(trees) && { useKeysAsDefaultValue: true }),
    ...(frameworks.includes('Aurelia') && { lexers: { html: ['AureliaLexer'] } }),
  } as UserConfig;
  const found = [
    files.length
      ? `Sources: ${counted(files.length, 'file')}${frameworks.length ? ` (${frameworks.join(', ')})` : ''}`
      : 'Sources: none yet',
    catalogs
      ? `Catalogs: ${counted(catalogs.files.length, 'file')} at ${output}, in ${catalogs.locales.join(', ')}`
      : 'Catalogs: none yet',
    ...otherCatalogs.map((other) => `Left out: the catalogs at ${other.output}. They need a config of their own.`),
    `i18next: ${major ? `version ${major}` : 'not among the dependencies'}, so plurals in the ${String(format)} format`,
    runtime
      ? `Its options: in ${shownPath(runtime.file)}`
      : 'Its options: no i18next.init found, so the defaults are assumed',
    ...((stated.returnEmptyString ?? (major ?? Infinity) < 27) && locales.length > 1 ? [BLANK_HINT] : []),
    ...(open.length ? [`Known only at run time, so set them by hand: ${open.join(', ')}`] : []),
  ];
  return { options, found };
}
