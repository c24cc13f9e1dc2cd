// bash's prompt escapes.
import { byteCharacter, joinRawBytes } from '../../base/bytes';
import { REAL_SHELLS } from '../../dialect/dialects';
import { abbreviatePath } from '../../state/directories';
import type { Shell } from '../../state/shell';
import { formatTime } from '../../state/time';
import { tailOf } from '../paths';

const TIMES: Readonly<Record<string, string>> = {
  d: '%a %b %d',
  t: '%H:%M:%S',
  T: '%I:%M:%S',
  '@': '%I:%M %p',
  A: '%H:%M',
};
const FIXED: Readonly<Record<string, string>> = {
  a: '\x07',
  e: '\x1b',
  n: '\n',
  r: '\r',
  '\\': '\\',
  '"': '"',
  '[': '',
  ']': '',
  '!': '1',
  '#': '1',
  l: 'tty',
};

/** What it puts in is protected from the expansion that follows. */
export function expandBackslashes(shell: Shell, text: string): string {
  const protect = (value: string): string =>
    shell.rules.promptExpandsParameters ? value.replace(/[$`\\]/g, '\\$&') : value;
  const decoded = text.replace(
    /\\(?:([0-7]{1,3})|D\{([^}]*)\}?|(.))/gs,
    (all, octal?: string, format?: string, letter: string = '') => {
      if (octal) return byteCharacter(parseInt(octal, 8) & 0xff).replace('\0', '');
      const time = format === undefined ? TIMES[letter] : format || '%X';
      const value = time ? formatTime(shell, time, shell.system.now() / 1000) : valueOf(shell, letter);
      return value === undefined ? (FIXED[letter] ?? all) : protect(value);
    },
  );
  return joinRawBytes(decoded);
}

/** Keeps the last `count` folders, where that saves room. */
function trimmed(path: string, count: number): string {
  const home = path.startsWith('~/') ? '~/' : '';
  const tail = count >= 1 ? tailOf(path, count) : path;
  return path.length - home.length - tail.length > 4 ? `${home}.../${tail}` : path;
}

function valueOf(shell: Shell, letter: string): string | undefined {
  const { variables } = shell;
  const { userName, hostName, effectiveUid } = shell.system.identity();
  const directory = (): string => abbreviatePath(shell, variables.text('PWD') ?? shell.directory);
  const version = (parts: number): string =>
    (variables.text('BASH_VERSION')?.match(/\d+/g) ?? []).slice(0, parts).join('.');
  switch (letter) {
    case 'u':
      return userName;
    case 'h':
      return hostName.split('.')[0];
    case 'H':
      return hostName;
    case 's':
      return REAL_SHELLS[shell.dialect].program;
    case 'v':
      return version(2);
    case 'V':
      return version(3);
    case 'w':
      return trimmed(directory(), Number(variables.text('PROMPT_DIRTRIM')));
    case 'W':
      return tailOf(directory(), 1) || '/';
    case 'j':
      return String(shell.process.jobs.length);
    case '$':
      return effectiveUid === 0 ? '#' : '$';
    default:
      return undefined;
  }
}
