// A text that grows in a loop is a chain of parts, and reading any of it copies all of it. So that a trace can show how
// it starts without doing that on every pass, the start is handed on from each text to the next.
import { joinRawBytes } from './bytes';

export const LONGEST_START = 10_000;
const MOST_REMEMBERED = 16;

const remembered: { text: string; start: string }[] = [];

function knownStart(text: string): string | undefined {
  return remembered.findLast((entry) => entry.text === text)?.start;
}

function remember(text: string, start: string): string {
  if (remembered.push({ text, start }) > MOST_REMEMBERED) remembered.shift();
  return start;
}

/** The first `LONGEST_START` characters, copied so that they do not keep the whole alive. */
export function startOfText(text: string): string {
  if (text.length <= LONGEST_START) return text;
  return knownStart(text) ?? remember(text, ` ${text.slice(0, LONGEST_START)}`.slice(1));
}

/** Raw bytes that meet may make a character. */
export function concatenate(left: string, right: string): string {
  if (left === '') return right;
  const whole = left + right;
  if ((right.charCodeAt(0) & 0xffc0) === 0xdc80) return joinRawBytes(whole);
  const start = left.length > LONGEST_START ? knownStart(left) : undefined;
  if (start) remember(whole, start);
  return whole;
}
