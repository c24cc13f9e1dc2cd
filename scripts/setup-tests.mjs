// Gets what the tests need besides npm's packages. On Debian it installs what is missing; elsewhere it names it.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Each program, and the Debian package that has it. */
const NEEDED = {
  dash: 'dash',
  bash: 'bash',
  ksh93: 'ksh93u+m',
  zsh: 'zsh',
  bwrap: 'bubblewrap',
  chromium: 'chromium',
  Xvfb: 'xvfb',
  xauth: 'xauth',
  git: 'git',
  less: 'less',
  ps: 'procps',
  perl: 'perl',
  autoconf: 'autoconf',
  'gettext.sh': 'gettext-base',
  cc: 'gcc',
};

const isInstalled = (program) =>
  (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, program)));

export function requirePrograms(programs) {
  const packages = Object.entries(programs)
    .filter(([program]) => !isInstalled(program))
    .map(([, name]) => name);
  if (packages.length === 0) return;
  if (!existsSync('/etc/debian_version')) {
    console.error(`The tests need these, by their Debian names: ${packages.join(', ')}. Install them and try again.`);
    process.exit(1);
  }
  console.log(`Installing ${packages.join(', ')}`);
  const asRoot = process.getuid?.() === 0 ? [] : ['sudo'];
  for (const args of [
    ['update', '-qq'],
    ['install', '-y', '-qq', ...packages],
  ]) {
    const [program, ...rest] = [...asRoot, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', ...args];
    if (spawnSync(program, rest, { stdio: 'inherit' }).status !== 0) {
      console.error(`Could not install ${packages.join(', ')}.`);
      process.exit(1);
    }
  }
}

export function setUpTests() {
  requirePrograms(NEEDED);
}
