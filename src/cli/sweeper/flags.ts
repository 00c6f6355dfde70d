import type { SweepPlan } from '../../config/world.js';
import type { Shard } from '../../sweep/plan/shard.js';
import type { EngineFlags, LogFlags, OutputFlags, RowFlags, WorldFlags } from '../flags.js';

export interface SweepFlags extends Omit<SweepPlan, 'vary'>, WorldFlags, RowFlags, OutputFlags, EngineFlags, LogFlags {
  vary?: string[];
  from?: string;
  jobs?: number;
  dryRun?: boolean;
  resume?: boolean;
  force?: boolean;
  shard?: Shard;
  slurm?: number;
  sbatch?: string[];
  wait?: boolean;
  frozenFiles?: string;
}

export interface MergeFlags extends OutputFlags, LogFlags {
  resume?: boolean;
  force?: boolean;
}
