import { parentPort, workerData } from 'node:worker_threads';
import { invert, type PageEntries } from './inversion.js';

const inversion = invert(workerData as PageEntries[]);
parentPort?.postMessage(inversion, [inversion.text.buffer as ArrayBuffer]);
