// Loading modules and compiling them takes longer than a short run. So `run` and `resume` are also built as one
// script, whose bytecode the build saves. Node 20 can load that only through `vm`, and only without ES modules.
const { existsSync, readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');

const filename = join(__dirname, '..', 'dist', 'quick.js');
// Any other Node finds none, and compiles the script as usual.
const bytecodeFile = `${filename}.${process.version}-${process.platform}-${process.arch}.bin`;

// commander asks for child_process at once, for a kind of subcommand that Trophic does not have.
function requireLazily(name) {
  return name === 'node:child_process' ? new Proxy({}, { get: (_, key) => require(name)[key] }) : require(name);
}

function start() {
  const cachedData = existsSync(bytecodeFile) ? readFileSync(bytecodeFile) : undefined;
  const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
  script.runInThisContext()(requireLazily, pathToFileURL(filename).href);
  return script;
}

// The build runs this file, and gets the bytecode of every function that its sample run has called.
if (require.main === module) {
  const script = start();
  process.on('exit', () => writeFileSync(bytecodeFile, script.createCachedData()));
}

module.exports = { start };
