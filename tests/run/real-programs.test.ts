// Large scripts that other people wrote, run by Nacre in its sandbox and by the real shell in the same kind.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, describe, expect, test } from 'vitest';
import type { Dialect } from '../../interpreter/dialect/dialects';
import { decode } from '../../interpreter/base/bytes';
import { createRunner } from '../../main/runs/runner';

const runner = createRunner();
afterAll(() => runner.close());

const read = (file: string) => fs.readFileSync(file, 'utf8');

async function expectSame(dialect: Dialect, script: string, args: string[], contents: Record<string, string> = {}) {
  const files = Object.entries(contents).map(([name, content]) => ({ path: name, content }));
  const inputs = { script, name: 'program', args, stdin: '', files, environment: {} };
  const [own, real] = [false, true].map((isReal) => runner.start(inputs, { dialect, real: isReal }));
  await Promise.all([own.done, real.done]);
  const [seenOwn, seenReal] = [own, real].map(({ result, stdout, stderr, fileChanges }) => ({
    result,
    stdout: stdout.replace(/0x[0-9a-f]+/g, 'ADDRESS'),
    stderr,
    files: fileChanges.map(({ path: name, change, after }) => [name, change, name.endsWith('.h') && after?.text]),
  }));
  expect(seenReal.stdout).not.toBe('');
  expect(seenOwn).toEqual(seenReal);
}

function makeConfigure() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'nacre-autoconf-'));
  const source = `AC_INIT([sample], [1.0])
AC_CONFIG_HEADERS([config.h])
AC_ARG_ENABLE([extra], [AS_HELP_STRING([--enable-extra], [more])], [AC_DEFINE_UNQUOTED([EXTRA], ["$enableval"], [More])])
AC_PROG_CC
AC_PROG_SED
AC_CHECK_HEADERS([no_such_header.h])
AC_CHECK_FUNCS([strdup])
AC_CONFIG_FILES([made.h])
AC_OUTPUT
`;
  try {
    fs.writeFileSync(path.join(folder, 'configure.ac'), source);
    for (const program of ['autoconf', 'autoheader']) execFileSync(program, { cwd: folder });
    return { script: read(path.join(folder, 'configure')), template: read(path.join(folder, 'config.h.in')) };
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

describe.runIf(fs.existsSync('/etc/debian_version'))('real programs', () => {
  test.each(['sh', 'bash', 'ksh', 'zsh'] as const)('config.guess in %s', (dialect) =>
    expectSame(dialect, read('/usr/share/misc/config.guess'), []),
  );

  test.each(['sh', 'bash', 'ksh'] as const)('zgrep in %s', (dialect) =>
    expectSame(dialect, read('/usr/bin/zgrep'), ['-n', '-e', "it's", 'a b.gz', 'plain'], {
      'a b.gz': decode(gzipSync("one\nit's two\n")),
      plain: "it's plain\n",
    }),
  );

  test('ldd', () => expectSame('bash', read('/usr/bin/ldd'), ['/usr/bin/dash', 'missing']));

  test.each(['sh', 'bash', 'ksh', 'zsh'] as const)('gettext.sh in %s', (dialect) =>
    expectSame(
      dialect,
      `. /usr/bin/gettext.sh\nn=2 who='Kim Lee'\neval_gettext 'Hello, $who'\neval_ngettext '$n file' '$n files' $n`,
      [],
    ),
  );

  test('zmv -n', () =>
    expectSame('zsh', `autoload -Uz zmv\nzmv -n '(*).txt' '\${(U)1}.md'\nzmv -n -W '*.txt' 'old-*.txt'`, [], {
      'a b.txt': '',
      'c.txt': '',
    }));

  // Without the variable, configure would hand itself to another shell.
  test.each(['sh', 'bash'] as const)('a configure script in %s', async (dialect) => {
    const { script, template } = makeConfigure();
    const files = { 'config.h.in': template, 'made.h.in': '@PACKAGE_STRING@ @CC@ @SED@ @prefix@\n' };
    await expectSame(
      dialect,
      `_as_can_reexec=no CONFIG_SHELL=/bin/sh\n${script}`,
      ['--enable-extra=a b', '--prefix=/opt/x'],
      files,
    );
  });
});
