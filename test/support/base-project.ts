import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { runLine } from '../../src/hosts/cli/main';

const folders = [];
afterAll(() => folders.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

/** It is removed after the tests of the file. */
export function scratchFolder() {
  folders.push(fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'keyscan-'))));
  return folders.at(-1);
}

export const pretty = (value) => `${JSON.stringify(value, null, 2)}\n`;

export function flatten(value, prefix = '') {
  return Object.entries(value).flatMap(([key, child]) =>
    child && typeof child === 'object' && !Array.isArray(child)
      ? flatten(child, `${prefix}${key}.`)
      : [[prefix + key, child]],
  );
}

/** Most projects of the tests name no version of i18next, and are told so. `output` and test/plan/blanks.test.ts keep that line. */
export const NO_VERSION = /^(?:info: )?No version of i18next was found\..*\n?/m;

/** What a test does with a project, on the disk or in memory. Paths are relative to its root. */
export abstract class BaseProject {
  /** `files` is the product's `Files`, in place of the disk. */
  constructor(
    readonly root,
    readonly files?,
  ) {}

  abstract has(file);
  abstract bytes(file);
  /** Extracts, and writes. */
  abstract run(config?);
  protected abstract put(file, bytes);
  /** The `name` and the `kind` of all that is in a folder. */
  protected abstract entriesOf(folder);

  path(file) {
    return path.join(this.root, file);
  }

  /** An object is written as JSON. */
  write(files) {
    for (const [file, content] of Object.entries(files))
      this.put(file, Buffer.from(typeof content === 'string' || Buffer.isBuffer(content) ? content : pretty(content)));
  }

  text(file) {
    return this.bytes(file).toString();
  }

  json(file) {
    return JSON.parse(this.text(file));
  }

  snapshot(folder = '') {
    const entries = this.entriesOf(folder).filter(({ name }) => name !== 'node_modules');
    const parts = entries.map(({ name, kind }) => {
      const file = folder ? `${folder}/${name}` : name;
      if (kind === 'folder') return this.snapshot(file);
      return kind === 'file' ? { [file]: this.bytes(file).toString('latin1') } : {};
    });
    return Object.assign({}, ...parts);
  }

  /** Every English entry, as `namespace:key`, with `translation:` left off. */
  entries() {
    const files = Object.keys(this.snapshot()).filter((file) => /^locales\/en\/.*(?<!_old)\.json$/.test(file));
    const prefix = (file) => `${file.slice('locales/en/'.length, -5)}:`.replace(/^translation:/, '');
    return Object.fromEntries(files.flatMap((file) => flatten(this.json(file), prefix(file))));
  }

  keys() {
    return Object.keys(this.entries()).sort();
  }

  /** Runs twice: there must be no error, and nothing left to do for the second run. */
  async sync(config = {}) {
    const result = await this.run(config);
    expect(result.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    expect((await this.run(config)).plan.catalogs).toEqual([]);
    return result;
  }

  command(...args) {
    return this.commandOf('i18next', ...args);
  }

  /** Runs a bin's command in this process. That moves to the project's folder, so only one can run at a time. */
  async commandOf(bin, ...args) {
    const printed = { stdout: '', stderr: '' };
    const stream = (kind) => ({ write: (text) => (printed[kind] += text) });
    const before = process.cwd();
    process.chdir(this.root);
    try {
      const status = await runLine(args, bin, { stdout: stream('stdout'), stderr: stream('stderr') }, this.files);
      return {
        status,
        ...printed,
        stderr: printed.stderr.replace(NO_VERSION, ''),
        output: printed.stdout + printed.stderr,
      };
    } finally {
      process.chdir(before);
    }
  }
}
