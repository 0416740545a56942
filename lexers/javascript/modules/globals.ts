import { dirname, join, relative, resolve, sep } from 'node:path';
import type * as t from '@babel/types';
import { matchesOf } from '../../names';
import { isDeclarationFile, slashed } from '../../paths';
import { escapeRegExp } from '../../patterns';
import type { Module } from '../syntax/module';
import { fixedName, isCall, type Name, type Node } from '../syntax/nodes';
import { findDeclarations } from '../syntax/scopes';
import { contains, parentOf } from '../syntax/tree';
import { isInstalled, type ProjectFiles } from './project-files';
import { type TsConfig, tsConfigsFor } from './tsconfig';

const ANY_DECLARATIONS = '*.d.{ts,mts,cts}';
const REFERENCE = /^\/\/\/\s*<reference\s+path\s*=\s*["']([^"'\n]+)/gm;

/** Those that Node's own global object doesn't have. */
const STANDARD_NAME = new RegExp(
  `^(?:${[
    'window|self|document|navigator|location|history|(?:local|session)Storage|arguments|require|module|exports',
    'i18n|i18next|jest|vi|expect|cy|React|JSX|const|Element|Node|Window|Document|File(?:List|Reader)',
    '(?:HTML|SVG)\\w*Element|(?:Mouse|Keyboard|Pointer|Touch|Focus|Drag|Input)Event',
    'Record|Partial|Required|Readonly(?:Array|Set|Map)?|Pick|Omit|Exclude|Extract|NonNullable|Awaited|Iterable',
    'ReturnType|Parameters|InstanceType|(?:Upp|Low)ercase|(?:C|Unc)apitalize|(?:Array|Promise)Like|TemplateStringsArray',
  ].join('|')})$`,
);

/** Whether a project need not be searched for a name: the platform has it, or it is called, and so is no constant. */
export function needsNoSearch(id: Name): boolean {
  const parent = parentOf(id);
  return id.name in globalThis || STANDARD_NAME.test(id.name) || (isCall(parent) && parent.callee === id);
}

/** False only for a text that has no declaration of the name. It spares parsing a file that has it as a property. */
export function mayDeclare(text: string, name: string): boolean {
  const declaration = `(?:\\b(?:const|let|var|enum|namespace|class|type|interface)\\s|,)\\s*${escapeRegExp(name)}(?![\\w$])`;
  return text.includes(name) && new RegExp(declaration).test(text);
}

/** A tsconfig knows no wildcards but `*` and `?`. */
function globFrom(folder: string, path: string): string {
  return slashed(relative(folder, path) || '.').replace(/[()[\]{}!]/g, '\\$&');
}

/** The part of an entry of `include` that matches declaration files. */
function declarationGlobs(glob: string): string[] {
  if (isDeclarationFile(glob)) return [glob];
  if (/(?<!\*)\*(?:\.[cm]?ts|\.\*)?$/.test(glob)) return [glob.replace(/\*(?:\.\w+|\.\*)?$/, ANY_DECLARATIONS)];
  return /[^./]\.\w+$/.test(glob) ? [] : [`${glob}/**/${ANY_DECLARATIONS}`.replace(/^\.\//, '')];
}

function includedBy(config: TsConfig, files: ProjectFiles): string[] {
  const { folder, include = config.files ? [] : [folder], exclude = config.outDir ?? [] } = config;
  const included = include.flatMap((path) => declarationGlobs(globFrom(folder, path)));
  const excluded = exclude.map((path) => globFrom(folder, path)).flatMap((glob) => [`!${glob}`, `!${glob}/**`]);
  const listed = included.length ? files.list?.(folder, [...new Set(included), ...excluded]) : [];
  return (listed ?? []).map((path) => resolve(folder, path));
}

/** The type packages of the project's own, which `typeRoots` and `types` name. */
function typePackagesOf({ folder, typeRoots = [], types }: TsConfig, files: ProjectFiles): string[] {
  const roots = typeRoots.filter((root) => !isInstalled(root + sep));
  if (!types)
    return roots.flatMap((root) => (files.list?.(root, ['*/index.d.ts']) ?? []).map((path) => join(root, path)));
  return types
    .flatMap((name) => (name.startsWith('.') ? [folder] : roots).map((root) => join(root, name)))
    .flatMap((path) => [path, `${path}.d.ts`, join(path, 'index.d.ts')]);
}

/** The project's `.d.ts` files that TypeScript would compile a file with. */
export function declarationFilesOf(file: string, files: ProjectFiles): string[] {
  const configs = tsConfigsFor(dirname(file), files).filter(({ folder }) => file.startsWith(join(folder, sep)));
  const found = new Set(
    configs.flatMap((config) => [
      ...(config.files ?? []),
      ...includedBy(config, files),
      ...typePackagesOf(config, files),
    ]),
  );
  // A set's loop also visits what is added during it.
  for (const path of found) {
    const text = isDeclarationFile(path) && !isInstalled(path) ? files.read(path) : undefined;
    if (text === undefined) found.delete(path);
    else for (const [, other = ''] of matchesOf(REFERENCE, text)) found.add(resolve(dirname(path), other));
  }
  return [...found];
}

/** What a module declares for all others: in `declare global`, or at its top if it neither imports nor exports. */
export function globalsIn({ ast: { program } }: Module, name: string, space: 'value' | 'type'): t.Identifier[] {
  const isScript = !program.body.some(({ type }) => /^(?:Import|Export|TSExportAssignment)/.test(type));
  const blocks = program.body.flatMap((statement): Node[] =>
    statement.type === 'TSModuleDeclaration' && fixedName(statement.id) === 'global' && statement.body
      ? [statement.body]
      : [],
  );
  return (isScript ? [program, ...blocks] : blocks).flatMap((scope) =>
    findDeclarations(name, scope, space).filter((id) => contains(scope, id.start ?? 0)),
  );
}
