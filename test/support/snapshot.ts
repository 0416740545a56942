import path from 'node:path';
import { Overlay } from '../../src/files/overlay';
import { Project } from '../../src/project/project';
import { configFromOptions } from '../../src/workspace/load';

/** The product's project for a folder. `more` may have `files` in place of the disk. */
export function open(root, options = {}, more = {}) {
  const configure = (files) =>
    configFromOptions({ input: 'src', ...options }, { root, cwd: root, files, overrides: {} });
  return new Project(configure, more);
}

export const IN_MEMORY = path.resolve('/app');

/** A project that is on no disk, and the files that it lexes. An object is written as JSON. */
export function inMemory(contents, options = {}) {
  const [files, lexed] = [new Overlay(), []];
  const at = (file) => path.join(IN_MEMORY, file);
  const write = (more) =>
    Object.entries(more).map(([file, content]) => {
      const isJson = typeof content === 'object' && !Buffer.isBuffer(content);
      files.set(at(file), isJson ? `${JSON.stringify(content, null, 2)}\n` : content);
      return at(file);
    });
  write(contents);
  const onLex = (file) => lexed.push(path.relative(IN_MEMORY, file).replaceAll(path.sep, '/'));
  const project = open(IN_MEMORY, options, { files, cache: 'process', onLex });
  return { project, files, at, write, lexed, save: (more) => project.changed(write(more)) };
}
