// What the single letters of parameter expansions do.
import { code } from '../phrases';

const FLAGS: Record<string, string> = {
  '@': 'keeps the elements apart, even in double quotes',
  '#': 'turns a number into the character with that code',
  '%': 'expands prompt escapes',
  A: 'makes an array',
  a: 'sorts by index',
  b: 'quotes pattern characters',
  C: 'capitalises each word',
  c: 'counts the characters of all elements',
  D: 'writes the home folder as `~`',
  e: 'expands the value again',
  F: 'joins the elements with newlines',
  f: 'splits at newlines',
  g: 'reads backslash escapes',
  i: 'sorts, ignoring case',
  k: 'takes the keys',
  L: 'changes to lower case',
  M: 'keeps what matched instead of removing it',
  n: 'sorts as numbers',
  O: 'sorts downwards',
  o: 'sorts upwards',
  P: 'takes the value as the name of another variable',
  p: 'reads backslash escapes in the flags that follow',
  Q: 'removes one level of quotes',
  q: 'quotes special characters',
  S: 'looks for the pattern anywhere in the text',
  t: 'gives the type of the variable',
  U: 'changes to upper case',
  u: 'drops repeated elements',
  V: 'makes invisible characters visible',
  v: 'takes the values',
  W: 'counts words, empty ones too',
  w: 'counts words',
  Z: 'splits as the shell splits a command line',
  z: 'splits as the shell splits a command line',
  '0': 'splits at null bytes',
};

const MODIFIERS: Record<string, string> = {
  A: 'makes the path absolute and follows links',
  a: 'makes the path absolute',
  c: 'looks the command up in PATH',
  e: 'keeps only the extension',
  h: 'keeps the folder and drops the last part of the path',
  l: 'changes to lower case',
  P: 'makes the path absolute and follows links',
  Q: 'removes one level of quotes',
  q: 'quotes special characters',
  r: 'drops the extension',
  s: 'replaces text',
  t: 'keeps only the last part of the path',
  u: 'changes to upper case',
};

const TRANSFORMS: Record<string, string> = {
  A: 'written as the assignment that would make it',
  a: 'its attributes',
  E: 'with backslash escapes read',
  K: 'its keys and values, quoted',
  k: 'its keys and values',
  L: 'in lower case',
  P: 'expanded as a prompt',
  Q: 'quoted so that the shell can read it back',
  U: 'in upper case',
  u: 'with its first letter in upper case',
};

/** For a flag of zsh as written, such as `l:5::0:`. */
export function describeFlag(written: string): string {
  const letter = written.charAt(0);
  const [first = '', , second] = written
    .slice(2)
    .split(/[([{<]/.test(written.charAt(1)) ? /[()[\]{}<>]/ : written.charAt(1));
  if (letter === 'j') return `joins the elements with ${code(first)}`;
  if (letter === 's') return first ? `splits at each ${code(first)}` : 'splits into characters';
  if (letter === 'l' || letter === 'r') {
    return `pads on the ${letter === 'l' ? 'left' : 'right'} with ${second ? code(second) : 'spaces'} to a width of ${first}`;
  }
  return FLAGS[letter] ?? 'changes how the value is expanded';
}

/** For a modifier of zsh as written, such as `:t` or `:gs/a/b/`. */
export function describeModifier(written: string): string {
  return MODIFIERS[written.replace(/^:?g?/, '').charAt(0)] ?? 'changes the value';
}

/** For the letter in bash's `${name@Q}`. */
export function describeTransform(letter: string): string {
  return TRANSFORMS[letter] ?? 'transformed';
}
