// Writes docs/gallery.md from the built-in worlds, and draws the pictures that are missing.
// `npm run gallery -- NAME...` draws those again too, and `npm run gallery -- all` every one.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { devNull } from 'node:os';
import { parse } from 'node:path';
import { fileURLToPath } from 'node:url';
import { loadWorld } from '../../dist/index.js';

/** A world is drawn at its last tick, unless it has flags here. */
const FLAGS = {
  ants: '--ticks 200 --background scent',
  'arms-race': '--color-by size',
  dispersal: '--color-by tendency',
  drift: '--color-by maternal',
  epidemic: '--ticks 50',
  fire: '--background ash',
  fragmentation: '--background habitat',
  frontier: '--ticks 100',
  hilltopping: '--ticks 60 --background height',
  invasion: '--ticks 220',
  life: '--background alive',
  moths: '--ticks 500 --background bark --color-by shade',
  pond: '--ticks 300',
  sugarscape: '--background sugar --color-by metabolism',
};

const OPENING = `# Gallery

Each of these worlds comes with Trophic. \`trophic run NAME\` runs one, and \`trophic init NAME -o my.yaml\` copies it for
you to change. Its file begins with what to look for and what to try.

| Picture | World |
| ------- | ----- |
`;

process.chdir(fileURLToPath(new URL('../..', import.meta.url)));
mkdirSync('docs/images/gallery', { recursive: true });
const asked = process.argv.slice(2);
const files = readdirSync('configs').filter((file) => /\.(yaml|json)$/.test(file));
const unknown = asked.filter((name) => name !== 'all' && !files.some((file) => parse(file).name === name));
if (unknown.length > 0) throw new Error(`There is no built-in world ${unknown.join(' or ')}.`);

const rows = files.sort().map((file) => {
  const { name } = parse(file);
  const picture = `images/gallery/${name}.png`;
  const command = `run ${name} ${FLAGS[name] ?? ''}`.trim();
  if (asked.includes('all') || asked.includes(name) || !existsSync(`docs/${picture}`)) {
    const args = ['bin/trophic.js', ...command.split(' '), '--picture', `docs/${picture}`, '-o', devNull];
    execFileSync(process.execPath, args, { stdio: 'inherit' });
  }
  const words = `**[${name}](../configs/${file})**<br>${loadWorld(name).description}`;
  return `| <img src="${picture}" width="300" alt="${name}"> | ${words}<br><br>\`trophic ${command} --picture ${name}.png\` |\n`;
});
writeFileSync('docs/gallery.md', OPENING + rows.join(''));
