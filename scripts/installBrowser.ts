// Installs Debian's Chromium on a machine that has no browser, if this runs as root, as in a container.
// Anywhere else the system is left alone, and the browser tests say what they need.
import { execSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { findBrowser } from './browser'

if (!findBrowser() && process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
  execSync('apt-get update -qq && apt-get install -qq --no-install-recommends chromium', {
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    stdio: 'inherit',
  })
}
