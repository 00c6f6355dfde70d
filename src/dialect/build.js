// Compiles kernels to WebAssembly. README.md beside this file has the rules that they follow.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';

const FLAGS = [
  ...['-O3', '--enable', 'simd,threads', '--noAssert', '--runtime', 'stub', '--use', 'abort='],
  ...['--importMemory', '--sharedMemory', '--initialMemory', '1', '--maximumMemory', '65536', '--memoryBase', '4096'],
  // Keeps the names of functions, for profiles.
  '--debug',
];
const CACHE = 'node_modules/.cache/trophic';

/** The rewrites that turn TypeScript as Trophic writes it into what AssemblyScript parses. */
function toAssemblyScript(text) {
  const rewriteImport = (line) =>
    line
      .replace(/\btype /g, '')
      .replace(/\b(i32|f64)\b,?/g, '')
      .replace(/\/js\//, '/wasm/')
      .replace(/\.js'/, "'");
  return text
    .replace(/^(import|export) [^;=(]*from '[^']*';/gm, rewriteImport)
    .replace(/@inline\s*\*\/\n/g, '*/\n@inline ');
}

/** The text of a file and of all that it imports, by path. */
function sourcesOf(file, sources = new Map()) {
  if (sources.has(file)) return sources;
  const text = readFileSync(file, 'utf8');
  if (!text.startsWith('// Kernel.') && !file.includes('/wasm/')) {
    throw new Error(`${file} is imported by a kernel, but does not start with "// Kernel."`);
  }
  sources.set(file, toAssemblyScript(text));
  for (const [, path] of sources.get(file).matchAll(/from '([^']*)';/g)) {
    sourcesOf(posix.join(posix.dirname(file), `${path}.ts`), sources);
  }
  return sources;
}

/** Only what is marked `@inline` is merged. A small function gets its registers to itself, and a line in a profile. */
function keepFunctionsApart(binaryen) {
  return {
    afterCompile(module) {
      // Nothing lies below 1024, which lets a small constant in an address become part of the instruction.
      binaryen.setLowMemoryUnused(true);
      for (let i = 0; i < module.getNumFunctions(); i++) {
        const { name } = binaryen.getFunctionInfo(module.getFunctionByIndex(i));
        // Each field has a getter and a setter with a # in its name, and those must be merged.
        if (!name.startsWith('src/') || name.includes('#')) continue;
        binaryen.setPassArgument('no-inline', name);
        module.runPasses(['no-inline']);
      }
    },
  };
}

/**
 * Makes each `for` a `do` behind an `if`. V8 takes work that never changes out of a loop only if every way through the
 * loop comes to it, which is not so while the test stands at the top.
 */
function testLoopsAtTheEnd({ Node, NodeKind }) {
  const rewrite = (node) => {
    for (const key of ['statements', 'cases']) if (node[key]) node[key] = node[key].map(rewrite);
    for (const key of ['body', 'ifTrue', 'ifFalse']) if (node[key]) node[key] = rewrite(node[key]);
    if (node.kind !== NodeKind.For || !node.condition) return node;
    const { initializer, condition, incrementor, body, range } = node;
    const goesOn = incrementor ? Node.createCommaExpression([incrementor, condition], range) : condition;
    const loop = Node.createIfStatement(condition, Node.createDoStatement(body, goesOn, range), null, range);
    return Node.createBlockStatement(initializer ? [initializer, loop] : [loop], range);
  };
  return {
    afterParse({ sources }) {
      for (const source of sources) if (!source.isLibrary) rewrite(source);
    },
  };
}

async function compile(entry, sources) {
  const [asc, syntax, { default: binaryen }] = await Promise.all([
    import('assemblyscript/asc'),
    import('assemblyscript'),
    import('assemblyscript/binaryen'),
  ]);
  let module;
  const { error, stderr } = await asc.main([entry, '-o', 'kernels.wasm', ...FLAGS], {
    transforms: [testLoopsAtTheEnd(syntax), keepFunctionsApart(binaryen)],
    readFile: (name) => sources.get(posix.normalize(name.replaceAll('\\', '/'))) ?? null,
    writeFile: (_, bytes) => {
      module = bytes;
    },
  });
  if (error || stderr.toString()) throw new Error(`The kernels do not compile cleanly.\n${stderr.toString() || error}`);
  return module;
}

/** The bytes of the module. Compiling takes some seconds, so the last result is kept. */
export async function compileKernels(entry) {
  const sources = sourcesOf(entry);
  const { devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const all = JSON.stringify([
    [...sources],
    devDependencies.assemblyscript,
    readFileSync(fileURLToPath(import.meta.url), 'utf8'),
  ]);
  const file = join(CACHE, `${createHash('sha256').update(all).digest('hex')}.wasm`);
  if (existsSync(file)) return readFileSync(file);
  const module = await compile(entry, sources);
  rmSync(CACHE, { recursive: true, force: true });
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(file, module);
  return module;
}
