import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Tool } from './tools';

export interface Sample {
  ms: number;
  megabytes: number;
}

export interface NewKey {
  key: string;
  /** With its namespace. */
  name: string;
  catalog: string;
}

const REPORT_MEMORY = `import { writeSync } from 'node:fs';
process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)));`;
const WATCH_TIMEOUT_MS = 120_000;

function environment({ cwd, cache = 'cache' }: Tool): NodeJS.ProcessEnv {
  return { ...process.env, XDG_CACHE_HOME: join(cwd, '.bench', cache) };
}

/** The whole process, from its start to its exit. */
export function run(tool: Tool, ...more: string[]): Sample {
  const preload = `data:text/javascript,${encodeURIComponent(REPORT_MEMORY)}`;
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ['--import', preload, ...tool.args, ...more], {
    cwd: tool.cwd,
    env: environment(tool),
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    maxBuffer: 1e9,
  });
  const ms = performance.now() - start;
  if (status !== 0 && !(status === 1 && tool.reports?.test(`${output[1]}${output[2]}`)))
    throw new Error(`${tool.name} failed:\n${String(output[2]).slice(-2000)}`);
  return { ms, megabytes: Number(output[3]) / 1024 };
}

/** With a cache that is empty. */
export function firstRun(tool: Tool): Sample {
  const cache = 'empty-cache';
  fs.rmSync(join(tool.cwd, '.bench', cache), { recursive: true, force: true });
  return run({ ...tool, cache });
}

function median(numbers: number[]): number {
  return numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)] ?? NaN;
}

/** Takes turns, so that a slow moment of the machine falls on all alike. */
export function interleaved<Runs extends Record<string, () => Sample>>(
  rounds: number,
  runs: Runs,
): { [Name in keyof Runs]: Sample } {
  const entries = Object.entries<() => Sample>(runs);
  const table = Array.from({ length: rounds }, () => entries.map(([, measure]) => measure()));
  const medianOf = (column: number, field: keyof Sample): number =>
    median(table.map((row) => row[column]?.[field] ?? NaN));
  const medians = entries.map(([name], column) => [
    name,
    { ms: medianOf(column, 'ms'), megabytes: medianOf(column, 'megabytes') },
  ]);
  return Object.fromEntries(medians) as { [Name in keyof Runs]: Sample };
}

async function until(isDone: () => boolean): Promise<void> {
  const deadline = performance.now() + WATCH_TIMEOUT_MS;
  while (!isDone()) {
    if (performance.now() > deadline) throw new Error('The watcher did not answer.');
    await sleep(2);
  }
}

/** From saving a file to its catalog being replaced. */
export async function watchLatency(tool: Tool, saves: number, save: () => NewKey): Promise<number> {
  const child = spawn(process.execPath, [...tool.args, '--watch'], {
    cwd: tool.cwd,
    env: environment(tool),
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const closed = new Promise((resolve) => child.on('close', resolve));
  let printed = '';
  child.stdout.on('data', (data) => (printed += data));
  const times: number[] = [];
  try {
    await until(() => printed.includes('Watching'));
    while (times.length < saves) {
      await sleep(600);
      const start = performance.now();
      const { key, catalog } = save();
      const { ino } = fs.statSync(catalog);
      await until(() => fs.statSync(catalog).ino !== ino && fs.readFileSync(catalog, 'utf8').includes(key));
      times.push(performance.now() - start);
    }
  } finally {
    child.kill('SIGINT');
    await closed;
  }
  return median(times);
}
