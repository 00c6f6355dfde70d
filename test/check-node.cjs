// Vitest needs more of Node than Trophic does, and fails obscurely without it.
const [major, minor] = process.versions.node.split('.').map(Number);
if (!(major >= 24 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19))) {
  console.error(`The tests need Node ${require('../package.json').engines.node}, and this is ${process.version}.`);
  process.exit(1);
}
