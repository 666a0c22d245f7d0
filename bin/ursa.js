#!/usr/bin/env node
// The package.json beside this file makes it CommonJS, which spares each run Node's loader of ES modules.
const { existsSync } = require('node:fs');
const { join } = require('node:path');

const cli = join(__dirname, '../dist/cli.cjs');
if (!existsSync(cli)) {
  console.error('Ursa has not been compiled yet. Run "npm ci" in its folder.');
  process.exit(2);
}
require(cli).main(process.argv.slice(2));
