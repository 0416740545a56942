import { dirname, relative } from 'node:path';
import {
  dependenciesOf,
  foldersUpFrom,
  manifestIn,
  type ProjectFiles,
} from '../../../../lexers/javascript/modules/project-files';
import type { Module } from '../../../../lexers/javascript/syntax/module';

const SERVER_RENDERERS = /^(?:waku|@vitejs\/plugin-rsc|@parcel\/rsc|react-server-dom-)/;
const LISTS = ['dependencies', 'devDependencies', 'peerDependencies'];
const APP_FOLDERS = ['app', 'src/app'];
/** React has these only in the client. */
const CLIENT_HOOK = /\buse(?:State|Reducer|Ref|Context|(?:Layout)?Effect)\s*[(<]/;

/** The folders that have a manifest, the nearest first. */
export function packageFoldersOf(file: string, files: ProjectFiles): string[] {
  return foldersUpFrom(dirname(file)).filter((folder) => manifestIn(folder, files));
}

function dependenciesAround(file: string, files: ProjectFiles): string[] {
  return foldersUpFrom(dirname(file)).flatMap((folder) =>
    Object.keys(dependenciesOf(manifestIn(folder, files), LISTS)),
  );
}

export function dependsOn(file: string, name: string, files: ProjectFiles): boolean {
  return dependenciesAround(file, files).includes(name);
}

/** Where there are server components, a file is one unless it shows otherwise. */
export function mayRunOnServer({ file, source, ast }: Module, files: ProjectFiles): boolean {
  const directives = ast.program.directives.map(({ value }) => value.value);
  if (directives.includes('use client')) return false;
  if (directives.includes('use server') || /\bimport\s*['"]server-only['"]/.test(source)) return true;
  const dependencies = dependenciesAround(file, files);
  const isServed = (folder: string): boolean =>
    Boolean(files.list?.(folder, APP_FOLDERS).length) && !/^(?:src[/\\])?pages[/\\]/.test(relative(folder, file));
  const hasServerComponents =
    dependencies.some((name) => SERVER_RENDERERS.test(name)) ||
    (dependencies.includes('next') && packageFoldersOf(file, files).some(isServed));
  return hasServerComponents && !CLIENT_HOOK.test(source);
}
