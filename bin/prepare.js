// npm runs this to build the package: after `npm ci`, before `npm pack`, and when installing from git.
const { execSync } = require('node:child_process');
const { existsSync } = require('node:fs');

const run = (command) => execSync(command, { stdio: 'inherit' });

// `npx trophic` in a checkout asks for it too. Building then would pull dist/ from under the other end of a pipe.
if (process.env.npm_command === 'exec' && existsSync('dist/main.js')) process.exit();

// `npm install -g` from git leaves out the tools that the build needs.
if (!existsSync('node_modules/typescript')) run('npm ci --global=false --prefix . --include=dev --ignore-scripts');
run('npm run --silent build');
