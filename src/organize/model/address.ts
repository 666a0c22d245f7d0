// Where Ollama listens, read as its own tools read OLLAMA_HOST.
import { isIPv6 } from 'node:net';
import { Refusal } from '../../problems/problems.js';
import { DEFAULT_OLLAMA_HOST, DEFAULT_OLLAMA_PORT } from './defaults.js';

/** People set these to make the server listen on every address. Windows cannot connect to them. */
const LOOPBACK_FOR = new Map([
  ['0.0.0.0', DEFAULT_OLLAMA_HOST],
  ['[::]', '[::1]'],
]);

/** Without a scheme, the port is Ollama's. With one, it is the scheme's. */
function withScheme(address: string): string {
  if (address.includes('://')) return address;
  const [authority = '', ...path] = address.split('/');
  const [, host, port = DEFAULT_OLLAMA_PORT] = isIPv6(authority)
    ? [authority, `[${authority}]`]
    : (/^(.*?)(?::(\d+))?$/s.exec(authority) ?? []);
  return [`http://${host || DEFAULT_OLLAMA_HOST}:${port}`, ...path].join('/');
}

/** `given` is --ollama-url, which wins over the environment. */
export function ollamaEndpoint(given: string | undefined, environment = process.env): URL {
  const typed = given ?? environment.OLLAMA_HOST ?? '';
  const address = withScheme(typed.replace(/^[\s"']+|[\s"']+$/g, ''));
  if (!URL.canParse(address) || !/^https?:/i.test(address)) {
    const origin = given === undefined ? 'OLLAMA_HOST' : '--ollama-url';
    throw new Refusal(`${origin}: "${typed}" is not an http address.`);
  }
  const endpoint = new URL(address);
  endpoint.hostname = LOOPBACK_FOR.get(endpoint.hostname) ?? endpoint.hostname;
  endpoint.pathname = `${endpoint.pathname.replace(/(?:\/api(?:\/chat)?)?\/*$/, '')}/api/chat`;
  return endpoint;
}
