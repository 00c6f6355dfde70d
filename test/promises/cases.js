// What `record.js` asks of a release. A recording keeps its own copy, so a change here leaves older ones as they are.

/** Stopped while its third run is under way, so that the fourth has finished out of turn. */
const SLOW = 'sweep heath.yaml --set species.lynx.count=0 --vary ticks=10,20,30000,30 --every 10000 --jobs 2';
const GRID = 'sweep heath.yaml --vary plants.regrowth=8,16 --replicates 3';
const UNFINISHED = ['csv', 'ndjson.gz', 'parquet'].map((ending) => `unfinished.${ending}`);
const SHARDS = ['shard-1.csv', 'shard-2.ndjson.gz', 'shard-3.parquet'];

/** A checkpoint of format 2, with a layer and headings. */
const SCENTED =
  "trophic run heath.yaml --ticks 5 --set 'layers.scent={next: scent + here(hare)}' --set species.lynx.wander.turn=9 --checkpoint scented.ckpt";

/** Makes the files that a user of the release may have kept. test/fixtures has a branched run with lineage. */
export const stored = [
  'trophic init refuge -o refuge.yaml',
  'trophic validate heath.yaml --print > printed.json',
  'trophic run heath.yaml --ticks 10 --index sparse --checkpoint sparse.ckpt -o begun.csv.gz',
  SCENTED,
  `trophic ${GRID} --every 10 -o grid.csv`,
  'trophic sweep heath.yaml --sample lhs --samples 4 --vary plants.regrowth=5:30 --final -o sample.parquet',
  ...SHARDS.map((file, i) => `trophic ${GRID} --final --shard ${i + 1}/3 -o ${file}`),
  ...UNFINISHED.map(
    (file) => `"$NODE" "$BIN" ${SLOW} -o ${file} 2>/dev/null &
      until [ "$(cat ${file}.progress 2>/dev/null | wc -l)" -gt 1 ]; do kill -0 $! || exit 1; sleep 0.02; done
      kill $!; wait $! || test -s ${file}.progress`,
  ),
];

const rows = (worlds) => [
  ...worlds.map((name) => `trophic run ${name} --ticks 60 --stats all`),
  'trophic run --ticks 5',
  'trophic run - --seed 7 --every 4 --stats flows,space < heath.yaml',
  'trophic run heath.yaml --long --stats all',
  'trophic run heath.yaml --set output.long=true --no-long --format ndjson',
  'trophic run pond --ticks 20 --threads 2 --index sparse --no-progress --quiet',
  'trophic run pond --ticks 20 --threads 1 --index dense --progress --log-level debug',
  'trophic run heath.yaml --set stop.extinct=any --set species.lynx.mortality=0.3 -q',
  ...['csv', 'jsonl', 'csv.gz', 'parquet'].map(
    (end) => `trophic run heath.yaml --stats energy --output a.${end}; show a.${end}`,
  ),
  'trophic run heath.yaml -o a.csv; keys a.csv.meta.json format formatVersion ended tick; trophic run a.csv.meta.json',
  'trophic run heath.yaml -o a.csv --creatures b.csv; show b.csv',
  'trophic run arms-race --ticks 20 -o a.csv --creatures b.ndjson --creatures-every 10 --lineage; show b.ndjson',
  'trophic run heath.yaml --movie a.gif --movie-every 10 --picture a.png --color-by energy; head -c 6 a.gif a.png',
  'trophic run heath.yaml --set "layers.soil={start: x}" --picture a.png --background soil --checkpoint a.ckpt; trophic resume a.ckpt --ticks 99 --movie a.gif --background soil; head -c 6 a.gif a.png',
];

const checkpoints = [
  `test -f scented.ckpt || ${SCENTED} > /dev/null; trophic resume scented.ckpt --ticks 9 --stats traits`,
  'trophic run heath.yaml --ticks 9 --checkpoint a.ckpt --checkpoint-every 4 -o a.csv; trophic resume a.ckpt --ticks 20 -o a.csv; show a.csv',
  'trophic resume sparse.ckpt --ticks 25 --output begun.csv.gz; show begun.csv.gz',
  'trophic resume sparse.ckpt --ticks 25 --seed 3 --set params.cost=0.5 -o a.csv; show a.csv; trophic run a.csv.meta.json',
  'trophic resume sparse.ckpt --ticks 25 --every 5 --stats traits --long --format ndjson --threads 2 --index dense --quiet --no-progress',
  'trophic resume sparse.ckpt --ticks 25 --no-long --max-population 9999 --checkpoint a.ckpt --checkpoint-every 5 --progress --log-level info',
  'trophic resume sparse.ckpt --ticks 20 -o grid.csv --force --creatures a.csv --creatures-every 5; show grid.csv; show a.csv',
  'trophic resume sparse.ckpt --ticks 20 --movie a.gif --movie-every 5 --picture a.png --color-by size; head -c 6 a.gif a.png',
  "trophic run heath.yaml --set 'layers.h={start: x / 3, next: h + y}' --ticks 2 --checkpoint a.ckpt --save-layer h=a.asc; trophic resume a.ckpt --ticks 3 --save-layer h=b.csv; cat a.asc b.csv",
  'trophic run heath.yaml --ticks 5 --lineage --creatures a.csv --checkpoint a.ckpt; trophic resume a.ckpt --ticks 9 --lineage --creatures b.csv; show b.csv',
];

const sweeps = [
  'trophic sweep enrichment --ticks 20',
  'trophic sweep enrichment --ticks 20 --no-final --every 10 --no-long --jobs 1 --threads 2 --index sparse --no-progress',
  `trophic ${GRID} --vary world.edges=wrap,wall --seed 5 --seeds distinct --final --long --stats all -j 2 --quiet`,
  "trophic sweep heath.yaml --vary params.cost=0.2:0.3:0.05 --vary 'species.lynx.upkeep=2,max(1, size/3)' --mean-from 10",
  "trophic sweep heath.yaml --vary world.width+world.height=20,30 --vary 'species.*.energy=[5,10],20' --final --format ndjson",
  ...['lhs', 'sobol', 'random'].map(
    (how) =>
      `trophic sweep heath.yaml --sample ${how} --samples 4 --vary plants.regrowth=5:30 --vary params.cost=0.1:2 --final`,
  ),
  'trophic sweep heath.yaml --table design.csv --replicates 2 --final --progress --log-level info',
  'trophic sweep heath.yaml --table design.csv --seeds shared --final --output grid.csv --force; show grid.csv',
  'trophic sweep --from sparse.ckpt --ticks 20 --vary plants.regrowth=5,20 --replicates 2 --set params.cost=0.5',
  `trophic ${GRID} --final -o a.csv; keys a.csv.meta.json format formatVersion ended failed.count sweep.{varied,design,rows,runs,replicates}`,
  `trophic ${GRID} --shard 2/2 --final`,
  `trophic ${GRID} --dry-run > plan.txt`,
  `trophic ${GRID} --slurm 2 --sbatch '-p short' --wait --dry-run -o a.csv > plan.txt`,
];

const files = [
  'trophic run refuge.yaml --ticks 20',
  'trophic run printed.json',
  'trophic sweep grid.csv.meta.json',
  'trophic sweep sample.parquet.meta.json',
  `trophic ${GRID} --every 10 -o grid.csv --resume; show grid.csv`,
  ...UNFINISHED.map((file) => `trophic ${SLOW} -o ${file} --resume; show ${file}; keys ${file}.meta.json ended`),
  `trophic merge ${SHARDS.join(' ')} --format ndjson --quiet --no-progress`,
  `trophic merge ${SHARDS.join(' ')} --output grid.csv --force --progress --log-level info; trophic merge shard-?.{csv,ndjson.gz,parquet} -o grid.csv --resume; show grid.csv`,
  `trophic ${GRID} --final --shard 2/3 -o new.csv; trophic merge shard-1.csv new.csv shard-3.parquet`,
];

const summaries = [
  'trophic summarize grid.csv',
  'trophic summarize grid.csv --from-tick 10 --columns hare,born --format ndjson --quiet',
  'trophic summarize - --by-tick --log-level error < grid.csv',
  'trophic summarize grid.csv --output a.parquet; show a.parquet',
  'trophic summarize sample.parquet',
  `printf 'site,params.cost\\nnorth,1\\nsouth,2\\n' > sites.csv
    trophic sweep heath.yaml --table sites.csv --keep site --replicates 2 --final -o a.csv
    trophic summarize a.csv --by site; trophic plot a.csv --by site | grep -c "^<svg"`,
  'trophic summarize begun.csv.gz',
  // Without the last column, in which 0.1.0 wrongly counts the lynx that never lived as extinct.
  'trophic summarize unfinished.csv | sed "s/,[^,]*$//"',
  `trophic ${GRID} --long --stats all | trophic summarize --from-tick 5`,
  `trophic ${GRID} --mean-from 10 | trophic summarize`,
  `trophic ${GRID} --set stop.extinct=any --set species.lynx.mortality=0.1 -o a.csv; trophic summarize a.csv --by-tick`,
  'trophic sweep heath.yaml --ticks 3 --replicates 600 --final | trophic summarize',
  'trophic plot grid.csv --from-tick 10 --y hare,lynx_extinct --log --quiet | grep -c "^<svg"',
  'trophic plot grid.csv --kind phase --x hare --y lynx --log-level error --output a.png; head -c 6 a.png',
  'for kind in series response; do trophic plot - --kind $kind < grid.csv | grep -c "^<svg"; done',
  `trophic ${GRID} --vary params.cost=1,2 --final | trophic plot --kind heatmap -o a.svg; grep -c "^<svg" a.svg`,
  'trophic plot grid.csv --runs --title Heath --x-label Regrowth --y-label Count --width 85mm --height 4in -o a.pdf; head -c 5 a.pdf',
  'printf "tick,hare\\n5,40\\n" > seen.csv; trophic plot grid.csv begun.csv.gz --data seen.csv --width 600 | grep -c "^<svg"',
];

const others = [
  'trophic validate heath.yaml refuge.yaml --set ticks=5 > said.txt',
  'trophic validate heath.yaml --print --set params.cost=2 > a.json; keys a.json ticks seed params.cost species.hare.count',
  'trophic init > a.yaml; trophic init seasons --output a.json; trophic run a.yaml --ticks 5; trophic run a.json --ticks 5',
  'trophic describe heath.yaml --set params.cost=2 --ticks 5 --seed 3 --output a.md; tail -n 2 a.md',
  'trophic list | grep -o "^ *wolf-sheep"',
  'trophic inspect heath.yaml --json --set ticks=5 --lineage --index sparse --threads 2 | grep -c \'"totalBytes"\'',
  'trophic inspect sparse.ckpt > said.txt',
  'trophic --version | grep -cE "^[0-9]+[.][0-9]+[.][0-9]+"',
  'tsc program.mts; "$NODE" program.mjs',
  'tsc types.mts; "$NODE" types.mjs',
];

const births = [
  'trophic run heath.yaml --births a.csv -o b.csv; show a.csv',
  'trophic run heath.yaml --ticks 9 --births a.csv --checkpoint a.ckpt; trophic resume a.ckpt --ticks 20 --births a.csv; show a.csv',
];

const FIT = 'heath.yaml --vary params.cost=0.5:2 --samples 5 --runs 40';
const analyses = [
  `trophic sweep heath.yaml --sample saltelli --samples 8 --vary params.cost=0.5:2 --vary plants.regrowth=5:20 --outcome 'peak=max(hare)' -o a.csv
    cat a.csv; trophic summarize a.csv --columns peak; trophic sensitivity a.csv --quiet --no-progress --format ndjson`,
  'trophic sweep heath.yaml --sample morris --samples 4 --vary params.cost=0.5:2 --final | trophic sensitivity',
  'trophic sensitivity grid.csv --from-tick 10 --columns hare --progress --log-level info --output a.csv; cat a.csv',
  `printf 'tick,hare,hare_cells\\n5,60,50\\n10,70,NA\\n' > seen.csv
    trophic fit ${FIT} --data seen.csv --error hare=poisson --stats space --jobs 2 --resume --output a.csv --progress --log-level info
    cat a.csv; trophic sweep heath.yaml --table a.csv --final`,
  `trophic fit ${FIT} --target 'max(hare)=90' --ticks 8 --seed 2 --set plants.regrowth=9 --max-population 5000 --format ndjson --force --quiet --no-progress`,
  'trophic fit --among sample.parquet --target hare=50 --samples 2',
];

const engines = [
  'trophic run heath.yaml --engine js > a.csv; trophic run heath.yaml --engine wasm | cmp - a.csv; cat a.csv',
  'trophic resume sparse.ckpt --ticks 20 --engine js',
  `trophic ${GRID} --final --engine js`,
  'trophic inspect heath.yaml --engine js --json | grep -c totalBytes',
];

const exitCodes = [
  'trophic run --ticks 1e6 | head -n 3',
  'trophic run heath.yaml --set "species.hare.upkeep=1 / (3 - tick)"',
  'trophic run heath.yaml --max-population 120',
  'trophic sweep heath.yaml --vary species.hare.count=10,900 --max-population 800 --final',
  'trophic run --nothing',
  'trophic run missing.yaml',
  'trophic run heath.yaml -o heath.yaml',
  'trophic validate heath.yaml --set species.hare.count=-1',
  'trophic init -o heath.yaml',
  'trophic resume heath.yaml',
  `trophic ${GRID} -o grid.csv`,
  'trophic merge shard-1.csv shard-3.parquet',
  'trophic summarize design.csv',
  'trophic plot grid.csv --y nobody',
  ...['INT', 'TERM'].map(
    (signal) => `set -m; "$NODE" "$BIN" run --ticks 1e8 -o a.csv &
      until [ "$(cat a.csv 2>/dev/null | wc -l)" -gt 1 ]; do kill -0 $!; sleep 0.02; done; kill -${signal} $!; wait $!`,
  ),
];

/** Scripts that have to keep their stdout and their exit code. Each starts among the inputs and the stored files. */
export function scripts(worlds) {
  return [
    ...rows(worlds),
    ...checkpoints,
    ...sweeps,
    ...files,
    ...summaries,
    ...others,
    ...births,
    ...engines,
    ...analyses,
    ...exitCodes,
  ];
}
