import { execFileSync } from 'node:child_process';
import { findChromium } from './chromium.js';

export default function setup() {
  execFileSync(process.execPath, ['scripts/build.js'], { stdio: 'inherit' });
  if (findChromium()) return;
  const advice = 'Install it (Debian: apt-get install chromium), or set CHROMIUM to its path.';
  if (process.env.URSA_REQUIRE_BROWSER) throw new Error(`Chromium was not found. ${advice}`);
  console.warn(`Chromium was not found, so the browser tests are skipped. ${advice}`);
}
