import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

export const MEDIAWIKI_PACKAGES =
  'mediawiki php-cli php-sqlite3 php-mbstring php-xml php-intl php-luasandbox';

/** The folder of a MediaWiki that can run here, with SQLite and Lua. */
export function findMediaWiki() {
  const folder = process.env.MW_INSTALL_PATH ?? '/usr/share/mediawiki';
  if (!existsSync(join(folder, 'api.php'))) return undefined;
  const modules = String(spawnSync('php', ['-m']).stdout).split('\n');
  return ['sqlite3', 'luasandbox'].every((name) => modules.includes(name)) ? folder : undefined;
}
