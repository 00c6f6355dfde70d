const EXIT_CODES = { SIGINT: 130, SIGTERM: 143 } as const;
/** After a signal, a reader gets this long to take the rows that are waiting for it. */
const PATIENCE_MS = 400;

export interface Interrupt {
  /** Aborted by the first SIGINT or SIGTERM, whose name is its reason. */
  readonly signal: AbortSignal;
  /** Waits for a write, but not for long once a signal has come. False means that it gave up. */
  wait(work: Promise<unknown>): Promise<boolean>;
}

/**
 * From now on SIGINT and SIGTERM only ask the command to stop, and set its exit code. They are seen when the event loop
 * gets a turn. A second Ctrl-C, for one who will not wait for a checkpoint, ends the process there and then.
 */
export function watchSignals(): Interrupt {
  const controller = new AbortController();
  let firstAt = 0;
  for (const [name, code] of Object.entries(EXIT_CODES)) {
    process.on(name, () => {
      // npm and schedulers pass on a signal that we were also sent, so two in quick succession count as one.
      if (controller.signal.aborted && name === 'SIGINT' && performance.now() - firstAt > 1000) process.exit(code);
      if (controller.signal.aborted) return;
      firstAt = performance.now();
      process.exitCode = code;
      controller.abort(name);
    });
  }
  return { signal: controller.signal, wait: waiter(controller.signal) };
}

function waiter(signal: AbortSignal): Interrupt['wait'] {
  let patience = PATIENCE_MS;
  return (work) =>
    new Promise((resolve, reject) => {
      let timer: NodeJS.Timeout | undefined;
      const countDown = (): void => {
        timer = setTimeout(() => {
          patience = 0;
          resolve(false);
        }, patience);
      };
      if (signal.aborted) countDown();
      else signal.addEventListener('abort', countDown);
      work
        .then(() => resolve(true), reject)
        .finally(() => {
          clearTimeout(timer);
          signal.removeEventListener('abort', countDown);
        });
    });
}

/** Lets signals, timers and finished writes be seen. */
export function eventLoopTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}
