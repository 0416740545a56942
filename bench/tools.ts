import fs from 'node:fs';
import { join } from 'node:path';
import type { Project } from './project';

/** An extractor, set up for one project. */
export interface Tool {
  name: string;
  /** The arguments of `node`. */
  args: string[];
  cwd: string;
  /** The folder of its catalogs. */
  output: string;
  /** The name of its cache's folder. */
  cache?: string;
  /** What a linter prints when it exits with 1 for its findings, and not for a fault. */
  reports?: RegExp;
}

function setUp(name: string, project: Project, bin: string[], configOf: (output: string) => object): Tool {
  const output = join(project.folder, '.bench', name);
  // The name tells our dialects apart, and is where i18next-cli looks.
  const file = name === 'i18next-cli' ? 'i18next.config.ts' : `bench-${name}.cjs`;
  const start = name === 'i18next-cli' ? 'export default' : 'module.exports =';
  fs.writeFileSync(join(project.folder, file), `${start} ${JSON.stringify(configOf(output))};\n`);
  const [script = '', ...words] = bin;
  return { name, args: [join(__dirname, script), ...words, '--config', file], cwd: project.folder, output };
}

/** With another command. */
export function withWords(tool: Tool, ...words: string[]): Tool {
  return { ...tool, args: [...tool.args.slice(0, 1), ...words, ...tool.args.slice(1)] };
}

export function ours(project: Project): Tool {
  const { input, locales, namespaceSeparator, keySeparator, defaultNamespace } = project;
  return setUp('i18next-keyscan', project, ['../bin/i18next.js'], (output) => ({
    ...{ input, locales, namespaceSeparator, keySeparator, defaultNamespace },
    output: `${output}/$LOCALE/$NAMESPACE.json`,
  }));
}

export function parser(project: Project): Tool {
  const { input, locales, namespaceSeparator, keySeparator, defaultNamespace } = project;
  return setUp('i18next-parser', project, ['node_modules/i18next-parser/bin/cli.js', '--silent'], (output) => ({
    ...{ input: [input], locales, namespaceSeparator, keySeparator, defaultNamespace },
    output: `${output}/$LOCALE/$NAMESPACE.json`,
  }));
}

export function cli(project: Project): Tool {
  const { input, locales, namespaceSeparator: nsSeparator, keySeparator, defaultNamespace: defaultNS } = project;
  return setUp('i18next-cli', project, ['node_modules/i18next-cli/dist/esm/cli.js', 'extract'], (output) => ({
    locales,
    extract: { input, nsSeparator, keySeparator, defaultNS, output: `${output}/{{language}}/{{namespace}}.json` },
  }));
}

/** It has to be told the namespaces. Its `Trans` parser reads no TypeScript, so that is off. */
export function scanner(project: Project, ns: string[]): Tool {
  const { input, locales: lngs, namespaceSeparator: nsSeparator, keySeparator, defaultNamespace: defaultNs } = project;
  return setUp('i18next-scanner', project, ['node_modules/i18next-scanner/bin/cli.js'], (output) => {
    const path = `${output}/{{lng}}/{{ns}}.json`;
    const func = { list: ['t', 'i18next.t', 'i18n.t'], extensions: ['.js', '.jsx', '.ts', '.tsx'] };
    const resource = { loadPath: path, savePath: path };
    const reading = { func, trans: false, attr: false, compatibilityJSON: 'v4' };
    return { input: [input], options: { lngs, ns, defaultNs, nsSeparator, keySeparator, resource, ...reading } };
  });
}

/** The same tool's `lint`, with the same config. */
export function linter(tool: Tool): Tool {
  const [script = '', ...rest] = tool.args.filter((word) => word !== 'extract');
  return { ...tool, args: [script, 'lint', ...rest], reports: /\d+ (?:findings? in|potential issues)/ };
}

function idsIn(value: unknown, id: string): string[] {
  if (typeof value !== 'object' || value === null) return [id];
  return Object.entries(value).flatMap(([name, child]) => idsIn(child, `${id}\0${name}`));
}

export function namespacesOf({ output }: Tool): string[] {
  return fs.readdirSync(join(output, 'en')).flatMap((name) => /^(.*)(?<!_old)\.json$/.exec(name)?.[1] ?? []);
}

/** The English keys that a tool wrote. The tools spell plurals differently, so the forms of a key count as one. */
export function keysOf(tool: Tool, withNamespaces: boolean): Set<string> {
  const ids = namespacesOf(tool).flatMap((namespace) =>
    idsIn(
      JSON.parse(fs.readFileSync(join(tool.output, 'en', `${namespace}.json`), 'utf8')),
      withNamespaces ? namespace : '',
    ),
  );
  return new Set(ids.map((id) => id.replace(/_(?:one|other|plural)$/, '')));
}
