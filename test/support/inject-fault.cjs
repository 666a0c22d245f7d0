// Loaded with --require into the real CLI. FAULT is JSON: { call, path, argument, nth, effect, inWorker }.
// The nth call of fs[call] whose argument (the first) matches `path` meets `effect`: "kill", "exit" or an error code.
const fs = process.getBuiltinModule('node:fs');
const { isMainThread } = process.getBuiltinModule('node:worker_threads');
const { call, path, argument = 0, nth = 1, effect, inWorker = false } = JSON.parse(process.env.FAULT);

const original = fs[call];
let seen = 0;

fs[call] = function (...args) {
  const file = args[argument];
  if (isMainThread !== inWorker && new RegExp(path).test(String(file)) && ++seen >= nth) {
    if (effect === 'kill') process.kill(process.pid, 'SIGKILL');
    if (effect === 'exit') process.exit(3);
    throw Object.assign(new Error(effect), { code: effect, syscall: call, path: String(file) });
  }
  return original.apply(this, args);
};
process.getBuiltinModule('node:module').syncBuiltinESMExports();
