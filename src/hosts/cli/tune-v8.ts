import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { discardCompiledCode } from '../../files/code-cache';

/** Fits V8 to a run of a few seconds. It complains of a flag that it doesn't know, so newer versions are left alone. */
export function tuneV8(): void {
  const version = parseInt(process.versions.v8, 10);
  if (version > 13) return;
  discardCompiledCode();
  // Inlining into the parser costs more time and memory than it saves.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
  // One object that is taken for long-lived keeps its whole syntax tree past the quick garbage collections.
  setFlagsFromString('--no-allocation-site-pretenuring');
  if (availableParallelism() > 2) return;
  // Node gives V8 four helper threads, however few the cores, and they crowd out the main one.
  setFlagsFromString('--no-parallel-scavenge');
  if (version >= 12) setFlagsFromString('--concurrent-turbofan-max-threads=1');
}
