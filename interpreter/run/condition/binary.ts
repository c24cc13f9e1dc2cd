import { compareText } from '../../pattern/order';
import type { Shell } from '../../state/shell';
import { toFloat, type ArithmeticValue } from '../../state/variables/numbers';
import { fileStatus } from './unary';

type Comparison = (left: number | bigint, right: number | bigint) => boolean;

export const NUMBER_TESTS: ReadonlyMap<string, Comparison> = new Map<string, Comparison>([
  ['-eq', (left, right) => left <= right && left >= right],
  ['-ne', (left, right) => !(left <= right && left >= right)],
  ['-lt', (left, right) => left < right],
  ['-le', (left, right) => left <= right],
  ['-gt', (left, right) => left > right],
  ['-ge', (left, right) => left >= right],
]);

export function compareNumbers(holds: Comparison, left: ArithmeticValue, right: ArithmeticValue): boolean {
  if (typeof left !== 'object' && typeof right !== 'object') return holds(left, right);
  const [first, second] = [toFloat(left), toFloat(right)];
  return first.value === second.value ? holds(first.low, second.low) : holds(first.value, second.value);
}

function isNewer(shell: Shell, path: string, otherPath: string): boolean {
  const file = fileStatus(shell, path);
  const other = fileStatus(shell, otherPath);
  if (!file) return false;
  return other ? file.modifiedMs > other.modifiedMs : shell.rules.missingFileIsOlder;
}

function isSameFile(shell: Shell, path: string, otherPath: string): boolean {
  const file = fileStatus(shell, path);
  const other = fileStatus(shell, otherPath);
  return file !== undefined && file.device === other?.device && file.inode === other.inode;
}

type TextTest = (shell: Shell, left: string, right: string) => boolean;

/** The comparisons that take both sides as they are, in `[` and in `[[`. */
export const TEXT_TESTS: ReadonlyMap<string, TextTest> = new Map<string, TextTest>([
  ['<', (_, left, right) => compareText(left, right) < 0],
  ['>', (_, left, right) => compareText(left, right) > 0],
  ['-nt', isNewer],
  ['-ot', (shell, left, right) => isNewer(shell, right, left)],
  ['-ef', isSameFile],
]);
