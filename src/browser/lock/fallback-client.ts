// Browsers offer Web Crypto only over HTTPS, localhost and file://. Elsewhere a worker runs crypto-js.
import { word } from '../words.js';
import type { Bytes, Primitives } from './cryptography.js';

export interface FallbackRequest {
  id: number;
  operation: keyof Primitives;
  inputs: Bytes[];
  rounds?: number;
}

export type FallbackReply = { id: number; progress: number } | { id: number; result: Bytes };

export function fallbackCrypto(script: URL): Primitives {
  let worker: Worker | undefined;
  let lastId = 0;

  const ask = (request: Omit<FallbackRequest, 'id'>, onProgress?: (share: number) => void): Promise<Bytes> =>
    new Promise((resolve, reject) => {
      const id = ++lastId;
      worker ??= new Worker(script);
      worker.addEventListener('error', () => {
        worker = undefined;
        reject(new Error(word('unlockFailed')));
      });
      worker.addEventListener('message', ({ data }: MessageEvent<FallbackReply>) => {
        if (data.id !== id) return;
        if ('result' in data) resolve(data.result);
        else onProgress?.(data.progress);
      });
      worker.postMessage({ id, ...request });
    });

  return {
    pbkdf2: (password, salt, rounds, onProgress) =>
      ask({ operation: 'pbkdf2', inputs: [password, salt], rounds }, onProgress),
    hmac: (key, data) => ask({ operation: 'hmac', inputs: [key, data] }),
    decrypt: (key, iv, data) => ask({ operation: 'decrypt', inputs: [key, iv, data] }),
  };
}
