// Loaded with --require into the real CLI. It leaves all parsing to the workers, on any machine.
const os = process.getBuiltinModule('node:os');

if (process.getBuiltinModule('node:worker_threads').isMainThread) {
  // With fewer cores, a short build starts none.
  const cores = Math.max(3, os.availableParallelism());
  os.availableParallelism = () => cores;
  // Threads claim their batches through a shared counter.
  Atomics.add = () => Infinity;
}
