#!/usr/bin/env node
// The package.json beside this file makes it CommonJS, which spares each run Node's loader of ES modules.
require('./load-cli.cjs').main(process.argv.slice(2));
