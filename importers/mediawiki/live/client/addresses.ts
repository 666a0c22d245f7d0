// Where a wiki may send us. It names the URLs of its API, redirects and files, and must not be able to
// make us fetch from the user's own machine or network.
import { BlockList, isIPv6 } from 'node:net';

export type AddressKind = 'public' | 'private' | 'loopback' | 'reserved';

/** IPv4 ranges also match their IPv4-mapped IPv6 forms. */
const RANGES: [AddressKind, string][] = [
  ['loopback', '127.0.0.0/8 ::1/128'],
  ['private', '10.0.0.0/8 172.16.0.0/12 192.168.0.0/16 100.64.0.0/10 fc00::/7 fec0::/10'],
  ['reserved', '0.0.0.0/8 169.254.0.0/16 192.0.0.0/24 198.18.0.0/15 224.0.0.0/3'],
  ['reserved', '::/96 fe80::/10 ff00::/8 64:ff9b:1::/48 2001::/32 2002::/16'],
];
/** On a network without IPv4, a gateway stands for each IPv4 address under this prefix. */
const NAT64 = '64:ff9b::';
const NAT64_BITS = 96;

function blockList(ranges: string): BlockList {
  const list = new BlockList();
  for (const range of ranges.split(' ')) {
    const [network = '', bits] = range.split('/');
    if (isIPv6(network)) {
      list.addSubnet(network, Number(bits), 'ipv6');
    } else {
      list.addSubnet(network, Number(bits), 'ipv4');
      list.addSubnet(NAT64 + network, NAT64_BITS + Number(bits), 'ipv6');
    }
  }
  return list;
}

const LISTS = RANGES.map(([kind, ranges]) => ({ kind, list: blockList(ranges) }));

function addressKind(address: string): AddressKind {
  const family = isIPv6(address) ? 'ipv6' : 'ipv4';
  return LISTS.find(({ list }) => list.check(address.replace(/%.*/, ''), family))?.kind ?? 'public';
}

/** Both are IP addresses: the one at which the user's wiki was reached, and one that it sends us to. */
export function mayConnect(wiki: string, target: string): boolean {
  const [from, to] = [addressKind(wiki), addressKind(target)];
  if (to === 'public' || wiki === target) return true;
  if (to === 'reserved') return false;
  return from === to || from === 'loopback';
}

/**
 * Why a password must not go to `api`, or undefined where it may. `typed` is the URL that the user gave, and
 * `address` the IP address at which it was reached.
 */
export function reasonToKeepPassword(
  typed: URL,
  api: URL,
  address: string,
  allowHttp = false,
): string | undefined {
  const isUpgrade = api.protocol === 'https:' && api.host === typed.host;
  if (api.origin !== typed.origin && !isUpgrade)
    return `${typed.origin} leads to ${api.origin}, and the password goes only to the address that you give. If that is your wiki, give ${api.href}.`;
  if (api.protocol === 'https:' || allowHttp || addressKind(address) === 'loopback') return undefined;
  return `The password would cross the network unencrypted. Give the wiki's https:// address, or add --allow-http-login.`;
}
