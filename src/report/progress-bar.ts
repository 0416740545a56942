/** A run that is over by then shows nothing. */
const QUIET_MS = 400;
const REDRAW_MS = 100;
const WIDTH = 20;

export function bar(share: number): string {
  const filled = share >= 1 ? WIDTH : Math.floor(share * WIDTH);
  return '█'.repeat(filled) + '░'.repeat(WIDTH - filled);
}

/** One line that is drawn over and over, on a terminal only. */
export class Progress {
  private nextDraw = performance.now() + QUIET_MS;
  private isShown = false;

  constructor(private readonly stream: NodeJS.WriteStream) {}

  show(done: number, total: number): void {
    if (!this.stream.isTTY || process.env.TERM === 'dumb' || performance.now() < this.nextDraw) return;
    this.nextDraw = performance.now() + REDRAW_MS;
    this.isShown = true;
    this.stream.write(`\r${bar(done / total)} ${done}/${total} files\u001b[K`);
  }

  clear(): void {
    if (this.isShown) this.stream.write('\r\u001b[K');
    this.isShown = false;
  }
}
