import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { extract } from '../../src';
import { BaseProject, NO_VERSION, scratchFolder } from './base-project';

export { flatten, pretty } from './base-project';

export const ROOT = path.resolve(__dirname, '../..');
export const BIN = path.join(ROOT, 'bin/i18next.js');
export const EN = 'locales/en/translation.json';
export const DE = 'locales/de/translation.json';
export const DE_OLD = 'locales/de/translation_old.json';

/** A scratch folder of real files, for tests of the command line and of the disk. */
export class Project extends BaseProject {
  constructor(files = {}) {
    super(scratchFolder());
    this.write(files);
  }

  protected put(file, bytes) {
    fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
    fs.writeFileSync(this.path(file), bytes);
  }

  protected entriesOf(folder) {
    return fs
      .readdirSync(this.path(folder), { withFileTypes: true })
      .map((entry) => ({ name: entry.name, kind: entry.isDirectory() ? 'folder' : entry.isFile() ? 'file' : 'other' }));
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

  run(config = {}) {
    return extract({ input: 'src', ...config }, { cwd: this.root, write: true });
  }

  commandOf(bin, ...args) {
    // So that the cache goes here, and not to the user's folder.
    fs.mkdirSync(this.path('node_modules'), { recursive: true });
    return super.commandOf(bin, ...args);
  }

  /** Node reads extra certificates at each start, which takes as long as the start itself. */
  private env() {
    return { ...process.env, NODE_EXTRA_CA_CERTS: undefined, XDG_CACHE_HOME: this.path('node_modules/.user-cache') };
  }

  node(args, options = {}) {
    const env = { ...this.env(), NO_COLOR: '1', GITHUB_WORKSPACE: this.root, ...options.env };
    const { status, signal, stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: this.root,
      encoding: 'utf8',
      maxBuffer: 1e8,
      ...options,
      env,
    });
    return { status, signal, stdout, stderr: stderr.replace(NO_VERSION, ''), output: stdout + stderr };
  }

  cli(...args) {
    return this.node([BIN, ...args]);
  }

  start(...args) {
    const child = spawn(process.execPath, [BIN, ...args], {
      cwd: this.root,
      env: this.env(),
    });
    const started = { child, output: '', exited: new Promise((resolve) => child.on('close', resolve)) };
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (started.output += data));
    return started;
  }
}
