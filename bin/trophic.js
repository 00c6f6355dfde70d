#!/usr/bin/env node
if (['run', 'resume'].includes(process.argv[2])) require('./quick.js').start();
else import('../dist/main.js');
