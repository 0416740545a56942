import { dirname, join, relative } from 'node:path';
import {
  fieldsOf,
  foldersUpFrom,
  type ProjectFiles,
  readJson,
} from '../../../../lexers/javascript/modules/project-files';
import type { Module } from '../../../../lexers/javascript/syntax/module';

const SERVER_RENDERERS = /^(?:waku|@vitejs\/plugin-rsc|@parcel\/rsc|react-server-dom-)/;
const APP_FOLDERS = ['app', 'src/app'];
/** React has these only in the client. */
const CLIENT_HOOK = /\buse(?:State|Reducer|Ref|Context|(?:Layout)?Effect)\s*[(<]/;

interface Dependent {
  folder: string;
  dependencies: string[];
}

/** Nearest first. */
export function packagesAround(file: string, files: ProjectFiles): Dependent[] {
  return foldersUpFrom(dirname(file)).flatMap((folder) => {
    const manifest = readJson(join(folder, 'package.json'), files);
    const lists = [manifest?.dependencies, manifest?.devDependencies, manifest?.peerDependencies];
    return manifest ? { folder, dependencies: lists.flatMap((list) => Object.keys(fieldsOf(list))) } : [];
  });
}

export function dependsOn(file: string, name: string, files: ProjectFiles): boolean {
  return packagesAround(file, files).some(({ dependencies }) => dependencies.includes(name));
}

/** Where there are server components, a file is one unless it shows otherwise. */
export function mayRunOnServer({ file, source, ast }: Module, files: ProjectFiles): boolean {
  const directives = ast.program.directives.map(({ value }) => value.value);
  if (directives.includes('use client')) return false;
  if (directives.includes('use server') || /\bimport\s*['"]server-only['"]/.test(source)) return true;
  const packages = packagesAround(file, files);
  const dependencies = packages.flatMap((item) => item.dependencies);
  const isServed = ({ folder }: Dependent): boolean =>
    Boolean(files.list?.(folder, APP_FOLDERS).length) && !/^(?:src[/\\])?pages[/\\]/.test(relative(folder, file));
  const hasServerComponents =
    dependencies.some((name) => SERVER_RENDERERS.test(name)) ||
    (dependencies.includes('next') && packages.some(isServed));
  return hasServerComponents && !CLIENT_HOOK.test(source);
}
