import type { Summary } from '../../../analysis/summary/summary.js';
import { counted } from '../../../text/words.js';
import { showNumber } from '../../labels.js';

/** A run that was stopped cannot lose a species later on, so a chart of extinctions says how many there were. */
export function extinctionNotes(summary: Summary, names: string[]): string[] {
  const list = summary.doubtfulExtinctions(summary.first.species.filter((each) => names.includes(`${each}_extinct`)));
  return list ? [`Extinctions may be too few: a stop left ${list}.`] : [];
}

/** Early endings bias a mean, so every chart that has them says so. */
export function endingNotes(runs: number, stopped: number, failed: number, fate = ''): string[] {
  if (runs === 1) {
    if (failed > 0) return ['The run failed or broke off.'];
    return stopped > 0 ? ['The run stopped early.'] : [];
  }
  return [
    ...(stopped > 0 ? [`${showNumber(stopped)} of ${counted(runs, 'run')} stopped early${fate}.`] : []),
    ...(failed > 0 ? [`Left out: ${counted(failed, 'run')} that failed or broke off.`] : []),
  ];
}

/** Such as "5 runs", or "3 to 5 runs". */
export function runsBetween(counts: number[]): string {
  const most = counts.reduce((a, b) => Math.max(a, b), 0);
  const fewest = counts.reduce((a, b) => (b > 0 ? Math.min(a, b) : a), most);
  return fewest === most ? counted(most, 'run') : `${showNumber(fewest)} to ${counted(most, 'run')}`;
}
