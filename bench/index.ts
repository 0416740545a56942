import fs from 'node:fs';
import os from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import fastGlob from 'fast-glob';
import { firstRun, interleaved, type NewKey, run, type Sample, watchLatency } from './measure';
import { addTexts, copy, generate, mentionTenth, type Project, type Shape } from './project';
import { cli, keysOf, linter, namespacesOf, ours, parser, scanner, type Tool, withWords } from './tools';
import { asWorkspace } from './workspace';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    input: { type: 'string', default: 'src/**/*.{js,jsx,ts,tsx}' },
    'namespace-separator': { type: 'string', default: ':' },
    'key-separator': { type: 'string', default: '.' },
    'default-namespace': { type: 'string', default: 'translation' },
    lint: { type: 'boolean', default: false },
    workspace: { type: 'boolean', default: false },
    against: { type: 'string' },
    rounds: { type: 'string', default: '5' },
  },
});
const rounds = Number(flags.rounds);
const scratch = fs.realpathSync(fs.mkdtempSync(join(os.tmpdir(), 'keyscan-bench-')));
const [named] = positionals;
/** On real code the tools differ in what they understand. On generated code they must not. */
const MIN_SHARED_KEYS = named ? 0.9 : 1;

function resolved(...parts: string[]): string {
  return resolve(process.env.INIT_CWD ?? '.', ...parts);
}

function generated(shape: Shape): Project {
  return generate(fs.mkdtempSync(join(scratch, 'generated-')), shape);
}

function copied(from: string): Project {
  const folder = fs.mkdtempSync(join(scratch, 'copy-'));
  copy(resolved(from), folder);
  return {
    folder,
    input: flags.input,
    locales: ['en'],
    namespaceSeparator: flags['namespace-separator'],
    keySeparator: flags['key-separator'] !== 'false' && flags['key-separator'],
    defaultNamespace: flags['default-namespace'],
  };
}

/** It also writes the catalogs, so that every measured run finds them there. */
function checkKeys(us: Tool, peer: Tool): void {
  run(peer);
  // i18next-scanner doesn't read the namespace of a hook.
  const withNamespaces = !named || peer.name !== 'i18next-scanner';
  const [own, theirs] = [keysOf(us, withNamespaces), keysOf(peer, withNamespaces)];
  const shared = [...theirs].filter((key) => own.has(key)).length;
  console.log(`${peer.name}: ${theirs.size} keys, ${shared} of them among our ${own.size}`);
  if (!shared || shared / Math.max(own.size, theirs.size) < MIN_SHARED_KEYS)
    throw new Error('The key sets differ, so the times would not compare. Check the separators and the input.');
}

function row(name: string, ratio: number, target: number | undefined, detail: string): void {
  const verdict = target === undefined ? '' : `target ${target} ${ratio <= target ? 'met' : 'MISSED'}`;
  console.log(`${name.padEnd(42)} ${ratio.toFixed(3).padStart(7)}  ${verdict.padEnd(19)} ${detail}`);
}

function timeRow(name: string, own: number, other: number, target?: number): void {
  row(name, own / other, target, `${own.toFixed(0)} ms / ${other.toFixed(0)} ms`);
}

function memoryRow(name: string, own: Sample, other: Sample, target?: number): void {
  row(
    name,
    own.megabytes / other.megabytes,
    target,
    `${own.megabytes.toFixed(0)} MB / ${other.megabytes.toFixed(0)} MB`,
  );
}

/** Each call puts a new key in place of the last one, in a file of middling size among those that have keys. */
function keyReplacer({ folder, input, namespaceSeparator }: Project, us: Tool): () => NewKey {
  const files = fastGlob
    .sync(input, { cwd: folder, absolute: true })
    .filter((file) => /\bt\(/.test(fs.readFileSync(file, 'utf8')));
  const file = files.sort((a, b) => fs.statSync(a).size - fs.statSync(b).size)[Math.floor(files.length / 2)] ?? '';
  const [[namespace], text] = [namespacesOf(us), fs.readFileSync(file, 'utf8')];
  let count = 0;
  return () => {
    const key = `benchmarkKey${++count}x`;
    const name = `${namespace}${namespaceSeparator}${key}`;
    fs.writeFileSync(file, `${text}\ni18next.t('${name}');\n`);
    return { key, name, catalog: join(us.output, 'en', `${namespace}.json`) };
  };
}

async function compare(project: Project): Promise<void> {
  const us = ours(project);
  run(us);
  const peers = { parser: parser(project), cli: cli(project), scanner: scanner(project, namespacesOf(us)) };
  for (const peer of Object.values(peers)) checkKeys(us, peer);
  run(us);
  const replaceKey = keyReplacer(project, us);
  let { name } = replaceKey();
  run(us);
  const earlier = flags.against
    ? { ...us, args: [resolved(flags.against, 'bin/i18next.js'), ...us.args.slice(1)] }
    : undefined;
  const times = interleaved(rounds, {
    warm: () => (({ name } = replaceKey()), run(us)),
    rename: () => run(withWords(us, 'rename', name, 'renamedKey'), '--dry-run'),
    cold: () => run(us, '--no-cache'),
    first: () => firstRun(us),
    ...(earlier && { earlier: () => run(earlier, '--no-cache'), earlierFirst: () => firstRun(earlier) }),
    parser: () => run(peers.parser),
    cli: () => run(peers.cli),
    scanner: () => run(peers.scanner),
  });
  timeRow('cold / i18next-parser', times.cold.ms, times.parser.ms);
  timeRow('cold / i18next-cli', times.cold.ms, times.cli.ms);
  timeRow('cold / i18next-scanner, Trans off', times.cold.ms, times.scanner.ms);
  timeRow('cold, filling the cache / with no cache', times.first.ms, times.cold.ms);
  timeRow('warm, a key replaced / i18next-parser', times.warm.ms, times.parser.ms, 0.12);
  timeRow('watch, save to catalog / i18next-parser', await watchLatency(us, 11, replaceKey), times.parser.ms, 0.02);
  timeRow('rename, warm and dry / i18next-parser', times.rename.ms, times.parser.ms, 0.25);
  memoryRow('peak memory, cold / i18next-parser', times.cold, times.parser);
  if (!times.earlier || !times.earlierFirst) return;
  timeRow('cold / the other build', times.cold.ms, times.earlier.ms, 1);
  timeRow('cold, filling the cache / the other build', times.first.ms, times.earlierFirst.ms);
  memoryRow('peak memory, cold / the other build', times.cold, times.earlier, 1.1);
}

interface Subject {
  project: Project;
  tool: Tool;
  replaceKey(): unknown;
}

/** Two copies that are in step with the same catalogs. */
function compareMentions(make: () => Project): void {
  const [used, mentioned] = [make(), make()].map((project) => {
    const tool = ours(project);
    run(tool);
    return { project, tool, replaceKey: keyReplacer(project, tool) };
  }) as [Subject, Subject];
  mentionTenth(mentioned.project);
  run(mentioned.tool, '--fail-on-update');
  const warm =
    ({ tool, replaceKey }: Subject): (() => Sample) =>
    () => (replaceKey(), run(tool));
  const times = interleaved(rounds, {
    warm: warm(used),
    warmMentioned: warm(mentioned),
    cold: () => run(used.tool, '--no-cache'),
    coldMentioned: () => run(mentioned.tool, '--no-cache'),
  });
  timeRow('cold, a tenth only mentioned / all used', times.coldMentioned.ms, times.cold.ms);
  timeRow('warm, a tenth only mentioned / all used', times.warmMentioned.ms, times.warm.ms);
}

/** The same 3,000 files as one project and as twenty. */
function compareWorkspace(make: () => Project): void {
  const subject = (project: Project, tool: Tool, input = project.input): Subject => {
    run(tool);
    return { project, tool, replaceKey: keyReplacer({ ...project, input }, tool) };
  };
  const whole = make();
  const one = subject(whole, ours(whole));
  for (const isShared of [false, true]) {
    const project = make();
    const many = subject(project, asWorkspace(project, 20, isShared), `apps/app0/${project.input}`);
    const warm = ({ tool, replaceKey }: Subject): Sample => (replaceKey(), run(tool));
    const times = interleaved(rounds, {
      warmOne: () => warm(one),
      warm: () => warm(many),
      coldOne: () => run(one.tool, '--no-cache'),
      cold: () => run(many.tool, '--no-cache'),
    });
    const name = `20 projects${isShared ? ', shared catalogs' : ''} / one`;
    timeRow(`cold, ${name}`, times.cold.ms, times.coldOne.ms, 1.3);
    timeRow(`warm, ${name}`, times.warm.ms, times.warmOne.ms, 1.3);
  }
}

function compareSmall(): void {
  const project = generated({ files: 10, keysPerFile: 8, locales: 2 });
  const [us, peer] = [ours(project), parser(project)];
  run(us);
  checkKeys(us, peer);
  const times = interleaved(rounds * 2 + 1, { own: () => run(us, '--no-cache'), other: () => run(peer) });
  timeRow('ten files, cold / i18next-parser', times.own.ms, times.other.ms, 0.4);
}

function compareLint(project: Project): void {
  const [us, peer] = [linter(ours(project)), linter(cli(project))];
  // Both read the catalogs.
  run(ours(project));
  run(cli(project));
  run(us);
  const times = interleaved(rounds, { cold: () => run(us, '--no-cache'), warm: () => run(us), cli: () => run(peer) });
  timeRow('lint, cold / i18next-cli', times.cold.ms, times.cli.ms, 1);
  timeRow('lint, warm / i18next-cli', times.warm.ms, times.cli.ms);
}

function scale(name: string, small: Shape, large: Shape, toolFor: (project: Project) => Tool = ours): void {
  const cold = (shape: Shape): (() => Sample) => {
    const us = toolFor(generated(shape));
    run(us, '--no-cache');
    return () => run(us, '--no-cache');
  };
  const { one, ten } = interleaved(Math.min(rounds, 3), { one: cold(small), ten: cold(large) });
  const [after, before] = [ten, one].map(({ ms, megabytes }) => `${ms.toFixed(0)} ms, ${megabytes.toFixed(0)} MB`);
  row(name, ten.ms / one.ms, 11, `${after} / ${before}`);
}

async function main(): Promise<void> {
  console.log(`Node ${process.versions.node}, ${os.availableParallelism()} cores of ${os.cpus()[0]?.model}`);
  const make = (): Project => (named ? copied(named) : generated({ files: 3000, keysPerFile: 8, locales: 2 }));
  if (flags.workspace) return compareWorkspace(make);
  if (parseInt(process.versions.node, 10) < 22) throw new Error('i18next-cli needs Node 22 or later.');
  if (flags.lint) {
    compareLint(named ? make() : addTexts(make()));
    const [small, large] = [1000, 10_000].map((files) => ({ files, keysPerFile: 8, locales: 2 })) as [Shape, Shape];
    if (!named) scale('lint, 10,000 files / 1,000', small, large, (project) => linter(ours(addTexts(project))));
    return;
  }
  await compare(make());
  compareMentions(make);
  if (named) return;
  compareSmall();
  compareWorkspace(make);
  scale(
    '10,000 files / 1,000',
    { files: 1000, keysPerFile: 8, locales: 2 },
    { files: 10_000, keysPerFile: 8, locales: 2 },
  );
  scale(
    '20,000 keys / 2,000, in 30 locales',
    { files: 250, keysPerFile: 20, locales: 30 },
    { files: 250, keysPerFile: 200, locales: 30 },
  );
  scale(
    '100,000 keys / 10,000, in 2 locales',
    { files: 1250, keysPerFile: 20, locales: 2 },
    { files: 1250, keysPerFile: 200, locales: 2 },
  );
}

main()
  .catch((thrown: Error) => {
    console.error(thrown.message);
    process.exitCode = 1;
  })
  .finally(() => fs.rmSync(scratch, { recursive: true, force: true }));
