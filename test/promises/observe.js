// Looks at a built checkout from outside, in the same way when recording a release and when checking today's code.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const HERE = fileURLToPath(new URL('.', import.meta.url));

// `show` prints what a table holds, since the bytes of gzip and Parquet belong to their libraries.
const PRELUDE = `set -eo pipefail
trophic() { "$NODE" "$BIN" "$@"; }
show() { case $1 in *.parquet) "$NODE" "$HERE/show-parquet.js" "$1" ;; *) gzip -cdf "$1" ;; esac; }
keys() {
  "$NODE" -p 'const [, file, ...paths] = process.argv, json = JSON.parse(fs.readFileSync(file));
    JSON.stringify(paths.map((path) => path.split(".").reduce((value, key) => value[key], json)))' "$@"
}
tsc() { "$HERE/../../node_modules/.bin/tsc" --strict --skipLibCheck --module nodenext --target es2023 "$@"; }
`;

export function runScript(checkout, script, cwd) {
  // An empty configuration keeps `--slurm --dry-run` from asking a real Slurm for its limits.
  const env = {
    ...process.env,
    SLURM_CONF: '/dev/null',
    NODE: process.execPath,
    BIN: join(checkout, 'bin', 'trophic.js'),
    HERE,
  };
  return spawnSync('bash', ['-c', PRELUDE + script], { cwd, env, maxBuffer: 1 << 28, timeout: 120_000 });
}

/** Runs a script in a copy of the files of these folders, with the checkout installed as the library. */
export function outcomeOf(checkout, script, ...folders) {
  const cwd = mkdtempSync(join(tmpdir(), 'trophic-'));
  try {
    for (const folder of folders) cpSync(folder, cwd, { recursive: true });
    mkdirSync(join(cwd, 'node_modules'));
    symlinkSync(checkout, join(cwd, 'node_modules', 'trophic'));
    const { status, stdout, stderr } = runScript(checkout, script, cwd);
    const sha256 = createHash('sha256').update(stdout).digest('hex').slice(0, 24);
    return { outcome: { status, bytes: stdout.length, sha256 }, stderr: String(stderr) };
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

/** All that a program can name. A later release may add to each list. */
export function namesOf(checkout) {
  const print = (script) => String(runScript(checkout, script, checkout).stdout);
  const found = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
  const commands = found(print('trophic --help').split('Commands:')[1].split('\n\n')[0], /^ {2}(?!help)(\w+)/gm);
  const flags = commands.flatMap((command) =>
    found(print(`trophic help ${command}`), /^ {2}((?:-\w, )?--[\w-]+(?: <)?)/gm).flatMap((line) =>
      found(line, /(-[\w-]+)/g).map((flag) => `${command} ${flag}${line.endsWith('<') ? ' VALUE' : ''}`),
    ),
  );
  return {
    commands,
    flags,
    worlds: found(print('trophic list'), /^ *([a-z-]+) {2}/gm),
    keys: [...new Set(keysOf(JSON.parse(print('trophic schema'))))],
    exports: print(`"$NODE" -e 'import("trophic").then((all) => console.log(...Object.keys(all)))'`).match(/\w+/g),
  };
}

/** The flags among `names` that none of the scripts uses. */
export function untriedFlags(names, all) {
  return names.flags.filter((entry) => {
    const [command, flag] = entry.split(' ');
    const use = new RegExp(`trophic ${command} ([^;|]* )?${flag}(?![\\w-])`);
    return /^--(?!help)/.test(flag) && !all.some((script) => use.test(script));
  });
}

/** The paths that a JSON Schema allows, and the words that they may be set to. */
function* keysOf(root, schema = root, path = '') {
  if (typeof schema !== 'object') return;
  const target = schema.$ref
    ?.split('/')
    .slice(1)
    .reduce((node, key) => node[key], root);
  for (const other of [target ?? [], schema.anyOf ?? [], schema.oneOf ?? [], schema.allOf ?? []].flat()) {
    yield* keysOf(root, other, path);
  }
  for (const word of schema.enum ?? []) yield `${path}=${word}`;
  const inner = { ...schema.properties, '*': schema.additionalProperties ?? schema.items };
  for (const [key, child] of Object.entries(inner)) {
    if (key !== '*') yield `${path}/${key}`;
    if (child) yield* keysOf(root, child, `${path}/${key}`);
  }
}
