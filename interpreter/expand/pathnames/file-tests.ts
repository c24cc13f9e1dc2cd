import type { FileStatus, FileType } from '../../base/system';
import { ShellError } from '../../dialect/errors';
import { BAD_QUALIFIER_MODE } from '../../dialect/wording/pattern';

export type FileTest = (status: FileStatus, path: string) => boolean;

const TYPES: Readonly<Record<string, FileType[]>> = {
  '/': ['directory'],
  '.': ['file'],
  '@': ['link'],
  '=': ['socket'],
  p: ['fifo'],
  '%': ['block', 'character'],
  '%b': ['block'],
  '%c': ['character'],
};

const PERMISSIONS: Readonly<Record<string, number>> = {
  r: 0o400,
  w: 0o200,
  x: 0o100,
  A: 0o40,
  I: 0o20,
  E: 0o10,
  R: 4,
  W: 2,
  X: 1,
  s: 0o4000,
  S: 0o2000,
  t: 0o1000,
};
const CLASS_BITS: Readonly<Record<string, number>> = { u: 0o4700, g: 0o2070, o: 0o1007, a: 0o7777 };
const RIGHT_BITS: Readonly<Record<string, number>> = { r: 0o444, w: 0o222, x: 0o111, s: 0o6000, t: 0o1000 };

function isExecutableFile({ type, mode }: FileStatus): boolean {
  return type === 'file' && (mode & 0o111) !== 0;
}

/** The test of a qualifier that takes no argument. */
export function plainTest(qualifier: string): FileTest | undefined {
  if (Object.hasOwn(TYPES, qualifier)) return ({ type }) => TYPES[qualifier].includes(type);
  if (Object.hasOwn(PERMISSIONS, qualifier)) return ({ mode }) => (mode & PERMISSIONS[qualifier]) !== 0;
  return qualifier === '*' ? isExecutableFile : undefined;
}

/** The `f` qualifier: `70?`, `-100`, or `gu+w,o-rx`. */
export function modeTest(specification: string): FileTest {
  let wanted = 0;
  let refused = 0;
  for (const clause of specification.split(',')) {
    const numeric = /^([-+=]?)([0-7?]+)$/.exec(clause);
    const symbolic = /^([ugoa]+)([-+=])([rwxst0-7]*)$/.exec(clause);
    if (!numeric && !symbolic) throw new ShellError('glob', BAD_QUALIFIER_MODE);
    const union = (letters: string, bits: typeof CLASS_BITS): number =>
      [...letters].reduce((sum, letter) => sum | (bits[letter] ?? Number(letter) * 0o111), 0);
    const mask = numeric
      ? parseInt(numeric[2].replace(/\d/g, '7').replaceAll('?', '0'), 8)
      : union(symbolic![1], CLASS_BITS);
    const bits = mask & (numeric ? parseInt(numeric[2].replaceAll('?', '0'), 8) : union(symbolic![3], RIGHT_BITS));
    const how = numeric ? numeric[1] : symbolic![2];
    if (how === '-') refused |= bits;
    else wanted |= bits;
    if (how === '' || how === '=') refused |= mask & ~bits;
  }
  return ({ mode }) => (mode & wanted) === wanted && (mode & refused) === 0;
}

const TYPE_MARKS: Readonly<Record<FileType, string>> = {
  file: ' ',
  directory: '/',
  link: '@',
  fifo: '|',
  socket: '=',
  character: '%',
  block: '#',
};

/** As `ls -F` marks a name. */
export function typeMark(status: FileStatus): string {
  return isExecutableFile(status) ? '*' : TYPE_MARKS[status.type];
}
