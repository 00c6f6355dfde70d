/** Shows how far one stage of some work has come. `start` was done by an earlier attempt. */
export type ShowStage = (
  total: number,
  unit: string,
  start?: number,
) => { update(done: number, note?: string): void; stop(): void };

export const UNSHOWN: ShowStage = () => ({ update() {}, stop() {} });
