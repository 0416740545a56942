import fs from 'node:fs';
import { runRename } from '../../src/features/rename';
import { Overlay } from '../../src/files/overlay';
import { Failure } from '../../src/model/diagnostics';
import { failedResult, runExtraction } from '../../src/project/extraction';
import { BaseProject, NO_VERSION, scratchFolder } from './base-project';
import { Project } from './project';
import { open } from './snapshot';

/** A command needs a working folder. All projects share this one, and nothing may reach it. */
const EMPTY = scratchFolder();
afterEach(() => expect(fs.readdirSync(EMPTY)).toEqual([]));

function diagnosticsOf(thrown) {
  if (thrown instanceof Failure) return thrown.diagnostics;
  throw thrown;
}

/** A project that is on no disk, for tests of logic. Its config can't be a script, which Node would have to load. */
export class MemoryProject extends BaseProject {
  constructor(files = {}) {
    super(EMPTY, new Overlay());
    this.write(files);
  }

  protected put(file, bytes) {
    this.files.set(this.path(file), bytes);
  }

  protected entriesOf(folder) {
    if (folder && !this.has(folder)) throw new Error(`There is no folder ${folder}.`);
    return this.files.entriesOf(this.path(folder)).sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  has(file) {
    return this.files.exists(this.path(file));
  }

  bytes(file) {
    if (!this.has(file)) throw new Error(`There is no file ${file}.`);
    return this.files.read(this.path(file)).bytes;
  }

  /** The product's project on these files. */
  open(config = {}, more = {}) {
    return open(this.root, config, { files: this.files, ...more });
  }

  run(config = {}) {
    return runExtraction(this.open(config), { write: true }).catch((thrown) => failedResult(diagnosticsOf(thrown)));
  }

  rename(config, from, to, { force = false } = {}) {
    return runRename(this.open(config).workspace, [from, to], { write: true, force }).catch((thrown) => ({
      diagnostics: diagnosticsOf(thrown),
      written: false,
    }));
  }

  commandOf(bin, ...args) {
    return super.commandOf(bin, ...args, ...(args[0] === 'init' ? [] : ['--no-cache']));
  }

  /** A copy in real files, for another program. */
  onDisk() {
    return new Project(Object.fromEntries(Object.keys(this.snapshot()).map((file) => [file, this.bytes(file)])));
  }
}

/** The project after a run on one source file. */
export async function extracted(source, { file = 'src/app.tsx', files = {}, ...config } = {}) {
  const project = new MemoryProject({ [file]: source, ...files });
  const diagnostics = (await project.sync(config)).diagnostics.filter(({ message }) => !NO_VERSION.test(message));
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
