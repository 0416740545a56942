import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { extract } from '../../src';

export const ROOT = path.resolve(__dirname, '../..');
export const BIN = path.join(ROOT, 'bin/i18next.js');
export const EN = 'locales/en/translation.json';
export const DE = 'locales/de/translation.json';
export const DE_OLD = 'locales/de/translation_old.json';

const folders = [];
afterAll(() => folders.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

export const pretty = (value) => `${JSON.stringify(value, null, 2)}\n`;

export function flatten(value, prefix = '') {
  return Object.entries(value).flatMap(([key, child]) =>
    child && typeof child === 'object' && !Array.isArray(child)
      ? flatten(child, `${prefix}${key}.`)
      : [[prefix + key, child]],
  );
}

/** A scratch folder of real files. An object is written as JSON. */
export class Project {
  root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'keyscan-')));

  constructor(files = {}) {
    folders.push(this.root);
    this.write(files);
  }

  path(file) {
    return path.join(this.root, file);
  }

  write(files) {
    for (const [file, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
      fs.writeFileSync(
        this.path(file),
        typeof content === 'string' || Buffer.isBuffer(content) ? content : pretty(content),
      );
    }
  }

  /** Makes packages of this repository, and the product itself, importable. */
  link(...names) {
    for (const name of names) {
      const target = name === 'i18next-keyscan' ? ROOT : path.join(ROOT, 'node_modules', name);
      fs.mkdirSync(path.dirname(this.path(`node_modules/${name}`)), { recursive: true });
      fs.symlinkSync(target, this.path(`node_modules/${name}`), 'junction');
    }
    return this;
  }

  has(file) {
    return fs.existsSync(this.path(file));
  }

  bytes(file) {
    return fs.readFileSync(this.path(file));
  }

  text(file) {
    return this.bytes(file).toString();
  }

  json(file) {
    return JSON.parse(this.text(file));
  }

  snapshot(folder = '') {
    const entries = fs
      .readdirSync(this.path(folder), { withFileTypes: true })
      .filter(({ name }) => name !== 'node_modules');
    const parts = entries.map((entry) => {
      const file = folder ? `${folder}/${entry.name}` : entry.name;
      return entry.isDirectory()
        ? this.snapshot(file)
        : entry.isFile()
          ? { [file]: this.bytes(file).toString('latin1') }
          : {};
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

  run(config = {}) {
    return extract({ input: 'src', ...config }, { cwd: this.root, write: true });
  }

  /** Runs twice: there must be no error, and nothing left to do for the second run. */
  async sync(config = {}) {
    const result = await this.run(config);
    expect(result.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    expect((await this.run(config)).plan.catalogs).toEqual([]);
    return result;
  }

  node(args, options = {}) {
    const env = {
      ...process.env,
      NO_COLOR: '1',
      XDG_CACHE_HOME: this.path('node_modules/.user-cache'),
      GITHUB_WORKSPACE: this.root,
      ...options.env,
    };
    const { status, signal, stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: this.root,
      encoding: 'utf8',
      maxBuffer: 1e8,
      ...options,
      env,
    });
    return { status, signal, stdout, stderr, output: stdout + stderr };
  }

  cli(...args) {
    return this.node([BIN, ...args]);
  }

  start(...args) {
    const child = spawn(process.execPath, [BIN, ...args], {
      cwd: this.root,
      env: { ...process.env, XDG_CACHE_HOME: this.path('node_modules/.user-cache') },
    });
    const started = { child, output: '', exited: new Promise((resolve) => child.on('close', resolve)) };
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (started.output += data));
    return started;
  }
}

/** The project after a run on one source file. */
export async function extracted(source, { file = 'src/app.tsx', files = {}, ...config } = {}) {
  const project = new Project({ [file]: source, ...files });
  const { diagnostics } = await project.sync(config);
  return Object.assign(project, { diagnostics, codes: diagnostics.map(({ code }) => code) });
}

/** Rows of a name, a source, the keys (or entries) that it must give, and optionally files and config. */
export function itFinds(rows, defaults = {}) {
  it.each(rows.map(([name, source, expected, options]) => ({ name, source, expected, options })))(
    '$name',
    async ({ source, expected, options }) => {
      const project = await extracted(source, { ...defaults, ...options });
      if (typeof expected === 'string') expect(project.keys()).toEqual(expected.split(' ').filter(Boolean).sort());
      else expect(project.entries()).toEqual(expected);
    },
  );
}
