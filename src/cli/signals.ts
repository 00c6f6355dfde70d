import type { Interrupt } from '../run/output/audience.js';
import { log } from './terminal/log.js';

const EXIT_CODES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 } as const;
/** After a signal, a reader gets this long to take the rows that are waiting for it. */
const PATIENCE_MS = 400;

/**
 * From now on these signals only ask the command to stop, and set its exit code. They are seen when the event loop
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
  return {
    signal: controller.signal,
    wait: waiter(controller.signal),
    onWait: (host, seconds) =>
      log.warn(`A process on ${host} had this file. Waiting up to ${seconds}s for a sign of life.`),
  };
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
