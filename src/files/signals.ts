import { setImmediate as nextTurn } from 'node:timers/promises';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

let holders = 0;

/** Waits until the event loop has polled for signals and file events. The first turn may be the rest of one that has. */
export async function nextPoll(): Promise<void> {
  await nextTurn();
  await nextTurn();
}

function raiseAgain(signal: NodeJS.Signals): void {
  process.off(signal, raiseAgain);
  if (!process.listenerCount(signal)) process.kill(process.pid, signal);
}

/**
 * Lets synchronous work end before Ctrl-C or SIGTERM takes effect. Node calls a listener only between turns of the event
 * loop, so any listener will do: ours stands in where the host has none, and then ends the process by the same signal.
 */
export async function uninterrupted<Result>(work: () => Result): Promise<Result> {
  holders += 1;
  for (const signal of SIGNALS) if (!process.listenerCount(signal)) process.on(signal, raiseAgain);
  try {
    return work();
  } finally {
    // A signal that is still waiting would go with the listener.
    await nextPoll();
    holders -= 1;
    if (!holders) for (const signal of SIGNALS) process.off(signal, raiseAgain);
  }
}
