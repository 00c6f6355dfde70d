#!/usr/bin/env node
// Of all that Trophic needs from Node, this came last.
if (!process.getBuiltinModule) {
  console.error(
    `Trophic cannot run on Node ${process.versions.node}. Use Node 20.19, 22.12, 24, or a later release of one.`,
  );
  process.exitCode = 1;
} else if (['run', 'resume'].includes(process.argv[2])) require('./quick.js').start();
else import('../dist/main.js');
