import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { decode } from '../../interpreter/base/bytes';
import { DIALECTS, isDialect, REAL_SHELLS, type Dialect } from '../../interpreter/dialect/dialects';
import { Options } from '../../interpreter/dialect/options';
import { word } from '../../interpreter/dialect/wording';
import { ShellSyntaxError } from '../../interpreter/syntax/error';
import { parseAll, staticHost } from '../../interpreter/syntax/parser';

const FOLDERS = ['/usr/bin', '/usr/sbin', '/usr/lib', '/usr/libexec', '/usr/share', '/etc', '/var/lib/dpkg/info'];
const SHEBANG = /^#! ?\S*\/(?:env +)?(?:sh|dash|bash|ksh|ksh93|zsh)\b/;
const SCRIPT_PATH =
  /\.(?:sh|bash|ksh|zsh)$|\/zsh\/(?:vendor-)?(?:functions|completions)\/|\/bash-completion\/completions\//;
const VERDICTS = path.join(os.homedir(), '.cache', 'nacre-parse-corpus.json');

function hasShebang(file: string): boolean {
  const descriptor = fs.openSync(file, 'r');
  const start = Buffer.alloc(64);
  fs.readSync(descriptor, start);
  fs.closeSync(descriptor);
  return SHEBANG.test(start.toString('latin1'));
}

function isReadable(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.R_OK);
    return true;
  } catch {
    return false;
  }
}

function* scriptsUnder(folder: string): Generator<string> {
  for (const entry of isReadable(folder) ? fs.readdirSync(folder, { withFileTypes: true }) : []) {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory()) yield* scriptsUnder(file);
    if (!entry.isFile() || file.endsWith('.zwc') || !isReadable(file)) continue;
    if (SCRIPT_PATH.test(file) || (!/\.(?:h|py|pyc|js|gz|html|png|pm|mo)$/.test(file) && hasShebang(file))) yield file;
  }
}

/** The real shell's complaint, or '' if it accepts the file. */
function realVerdict(dialect: Dialect, file: string, scratch: string): string {
  const { program } = REAL_SHELLS[dialect];
  const flags = dialect === 'zsh' ? ['-f', '-n'] : ['-n'];
  const env = { PATH: process.env.PATH, LC_ALL: 'C.UTF-8' };
  const { stderr, error } = spawnSync(program, [...flags, file], {
    cwd: scratch,
    env,
    encoding: 'utf8',
    timeout: 20_000,
  });
  if (error) throw new Error(`cannot run ${program} on ${file}: ${error.message}`);
  // The status does not tell: bash gives 0 after an error in `[[ ]]`, and zsh gives 1 after a last `! command`.
  return stderr.split('\n').find((line) => line !== '' && !line.includes('warning: ')) ?? '';
}

function ownVerdict(dialect: Dialect, text: string): string {
  try {
    parseAll({ kind: 'script', name: '', text }, staticHost(dialect, Options.initial(dialect).with('noexec', true)));
    return '';
  } catch (error) {
    if (!(error instanceof ShellSyntaxError)) throw error;
    return `line ${error.span.line}: ${word(error.wording, dialect, error.values)}`;
  }
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    show: { type: 'string', default: '5' },
    min: { type: 'string', default: '99.5' },
    dialect: { type: 'string', multiple: true },
  },
});
const scripts = new Map<string, { file: string; text: string }>();
for (const folder of positionals.length > 0 ? positionals : FOLDERS) {
  for (const file of scriptsUnder(path.resolve(folder))) {
    const bytes = fs.readFileSync(file);
    if (!bytes.includes(0)) scripts.set(createHash('sha1').update(bytes).digest('hex'), { file, text: decode(bytes) });
  }
}
if (scripts.size === 0) throw new Error('no shell script was found');

const verdicts: Record<string, string> = fs.existsSync(VERDICTS) ? JSON.parse(fs.readFileSync(VERDICTS, 'utf8')) : {};
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'nacre-corpus-'));
try {
  for (const dialect of values.dialect?.filter(isDialect) ?? DIALECTS) {
    const differences: string[] = [];
    let rejected = 0;
    let sameWords = 0;
    for (const [hash, { file, text }] of scripts) {
      const real = (verdicts[`${dialect} ${hash}`] ??= realVerdict(dialect, file, scratch));
      const own = ownVerdict(dialect, text);
      if (real !== '') rejected++;
      if (real !== '' && own !== '' && real.endsWith(own.replace(/^line \d+: /, ''))) sameWords++;
      if ((real === '') !== (own === ''))
        differences.push(
          `  ${file}\n    real:  ${real.replace(file, '') || 'accepted'}\n    Nacre: ${own || 'accepted'}`,
        );
    }
    const agreed = scripts.size - differences.length;
    const percent = (100 * agreed) / scripts.size;
    console.log(
      `${dialect}: ${agreed} of ${scripts.size} files agree (${percent.toFixed(2)}%); the real shell rejects ${rejected}, and Nacre words ${sameWords} of those alike`,
    );
    for (const difference of differences.slice(0, Number(values.show))) console.log(difference);
    if (percent < Number(values.min)) process.exitCode = 1;
  }
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
  fs.mkdirSync(path.dirname(VERDICTS), { recursive: true });
  fs.writeFileSync(VERDICTS, JSON.stringify(verdicts));
}
