import { execFileSync } from 'node:child_process';
import { findChromium } from './chromium.js';
import { findMediaWiki, MEDIAWIKI_PACKAGES } from './find-mediawiki.js';

function lacks(program, tests, advice, isRequired) {
  if (isRequired) throw new Error(`${program} was not found. ${advice}`);
  console.warn(`${program} was not found, so ${tests} are skipped. ${advice}`);
}

export default function setup() {
  execFileSync(process.execPath, ['scripts/build.js'], { stdio: 'inherit' });
  if (!findChromium()) {
    const advice =
      'Install it (Debian: apt-get install chromium-headless-shell), or set CHROMIUM to its path.';
    lacks('Chromium', 'the browser tests', advice, process.env.URSA_REQUIRE_BROWSER);
  }
  if (!findMediaWiki()) {
    const advice = `On Debian: apt-get install --no-install-recommends ${MEDIAWIKI_PACKAGES}`;
    lacks('MediaWiki', 'the tests against a real wiki', advice, process.env.URSA_REQUIRE_MEDIAWIKI);
  }
}
