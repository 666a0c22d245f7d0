// Loaded with --require. It leaves to the workers all that they can do, and then notes how much of the
// processor time the main thread took. Linux only.
const { readFileSync, writeFileSync } = require('node:fs');
const { isMainThread } = require('node:worker_threads');
require('../support/parse-in-workers.cjs');

if (isMainThread) {
  process.on('exit', () => {
    const [nanoseconds] = readFileSync(`/proc/self/task/${process.pid}/schedstat`, 'utf8').split(' ');
    const { user, system } = process.cpuUsage();
    writeFileSync(process.env.SHARE_FILE, String(nanoseconds / 1000 / (user + system)));
  });
}
