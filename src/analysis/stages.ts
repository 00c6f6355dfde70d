/** Shows how far one stage of some work has come. */
export type ShowStage = (total: number, unit: string) => { update(done: number, note?: string): void; stop(): void };

export const UNSHOWN: ShowStage = () => ({ update() {}, stop() {} });
