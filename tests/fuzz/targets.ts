// What the fuzzer does with an input. Each must give a result or a shell's error; anything else is a finding.
import os from 'node:os';
import { LimitError, UnsupportedError } from '../../interpreter/base/limits';
import type { Source, Span } from '../../interpreter/base/span';
import { DIALECTS, type Dialect } from '../../interpreter/dialect/dialects';
import { ShellError } from '../../interpreter/dialect/errors';
import { Options } from '../../interpreter/dialect/options';
import { compilePattern, hasPattern, patternSyntax } from '../../interpreter/pattern';
import { compileRegex } from '../../interpreter/pattern/regex';
import { parseAll, staticHost } from '../../interpreter/syntax/parser';
import { printCommand } from '../../interpreter/syntax/print';
import { walk } from '../../interpreter/syntax/walk';
import { runInProcess } from '../support/run';
import { Inputs } from './inputs';

export const TARGETS = ['parser', 'patterns', 'arithmetic', 'printf'] as const;
export type Target = (typeof TARGETS)[number];

export interface Finding {
  dialect: Dialect;
  input: string[];
  problem: string;
}

export const ROUND_SIZE = 100;

const ALIASES = new Map([
  ['a', { text: 'b ' }],
  ['b', { text: 'a $x' }],
  ['loop', { text: 'for i in 1\ndo loop; done; a' }],
  ['open', { text: 'a "' }],
  ['blank', { text: '| a ', global: true }],
]);
const SUBJECTS = ['', 'a', 'ab', '.ab', 'aabab/b', 'é😀\udcff', '12', 'a{b"}"}'];

const optionsByKey = new Map<string, Options>();

function optionsOf(dialect: Dialect, isExtended: boolean) {
  const key = `${dialect} ${isExtended}`;
  const names = isExtended ? ['extglob', 'extendedglob', 'kshglob', 'expand_aliases'] : [];
  if (!optionsByKey.has(key))
    optionsByKey.set(
      key,
      names.reduce((options, name) => options.with(name, true), Options.initial(dialect)),
    );
  return optionsByKey.get(key)!;
}

function checkSpan({ source, start, end }: Span) {
  if (!(start >= 0 && start <= end && end <= source.text.length))
    throw new Error(`a span of ${start} to ${end} lies outside its text`);
}

function parse(text: string, options: Options) {
  const source: Source = { kind: 'script', name: '', text };
  const list = parseAll(source, { ...staticHost(options.dialect, options), alias: (name) => ALIASES.get(name) });
  const check = ({ span }: { span: Span }) => checkSpan(span);
  walk(list, { statement: check, command: check, word: check, part: check, redirect: check });
  for (const { first } of list.statements) for (const command of first.commands) printCommand(command, options.rules);
}

/** The ways of asking must agree with each other. */
function match([glob, regex]: string[], options: Options) {
  for (const subject of SUBJECTS) compileRegex(regex, { perlEscapes: options.rules.kshPatterns })?.exec(subject);
  const syntax = patternSyntax({ rules: options.rules, options }, 'parameter');
  hasPattern(glob, syntax);
  const pattern = compilePattern(glob, syntax);
  for (const subject of SUBJECTS) {
    const matches = pattern.matches(subject);
    const agrees =
      matches === (pattern.matchSuffix(subject, true) === 0) &&
      matches === (pattern.captures(subject) !== undefined) &&
      (matches || !pattern.matchesName(subject) || subject.startsWith('.')) &&
      pattern.matchAt(subject, 0, false) <= pattern.matchAt(subject, 0, true);
    if (!agrees) throw new Error(`the matchers disagree about ${JSON.stringify(subject)}`);
  }
}

function problemOf(error: unknown) {
  const isExpected = error instanceof ShellError || error instanceof LimitError || error instanceof UnsupportedError;
  return isExpected ? undefined : String((error as Error).stack ?? error);
}

// The input arrives as arguments, each in a subshell so that a fatal error does not hide the next.
const SCRIPTS = {
  arithmetic: 'self=self x=3 y=x+1; while [ $# -gt 0 ]; do ( : $(( $1 )) ); shift; done',
  printf: 'while [ $# -gt 0 ]; do ( printf "$1" "$2" "$3" ); shift 3; done',
};

async function run(target: keyof typeof SCRIPTS, inputs: string[][], dialect: Dialect): Promise<Finding[]> {
  try {
    const settings = {
      dialect,
      directory: os.tmpdir(),
      environment: { PATH: '', LC_ALL: 'C.UTF-8' },
      limits: { string: 1 << 20 },
    };
    const { stopped } = await runInProcess({ script: SCRIPTS[target], args: inputs.flat() }, settings);
    if (stopped?.reason === 'request') throw new Error('it did not finish');
    if (!stopped || inputs.length === 1) return [];
  } catch (error) {
    if (inputs.length === 1) return [{ dialect, input: inputs[0], problem: String((error as Error).stack ?? error) }];
  }
  // One input ended the run early, so the halves are run apart.
  const middle = inputs.length >> 1;
  return [
    ...(await run(target, inputs.slice(0, middle), dialect)),
    ...(await run(target, inputs.slice(middle), dialect)),
  ];
}

/** A subscript or a numeric argument is expanded, so nothing that could start a command is left in. */
function withoutCommands(text: string) {
  return text.replace(/[$`]/g, '').replace(/([<>=])\(/g, '$1 (');
}

export function inputsOf(target: Target, seed: number): string[][] {
  const inputs = new Inputs(seed);
  const symbols = {
    parser: ['script'],
    patterns: ['glob', 'regex'],
    arithmetic: ['sum'],
    printf: ['format', 'value', 'value'],
  }[target];
  const next = (symbol: string) => (target in SCRIPTS ? withoutCommands(inputs.any(symbol)) : inputs.any(symbol));
  return Array.from({ length: ROUND_SIZE }, () => symbols.map(next));
}

/** The seed also chooses the dialect, and whether the extended patterns are on. */
export async function fuzzRound(target: Target, seed: number): Promise<Finding[]> {
  const dialect = DIALECTS[seed % DIALECTS.length];
  const inputs = inputsOf(target, seed);
  if (target === 'arithmetic' || target === 'printf') return run(target, inputs, dialect);
  const options = optionsOf(dialect, seed % 8 >= 4);
  return inputs.flatMap((input) => {
    try {
      if (target === 'parser') parse(input[0], options);
      else match(input, options);
      return [];
    } catch (error) {
      const problem = problemOf(error);
      return problem ? [{ dialect, input, problem }] : [];
    }
  });
}
