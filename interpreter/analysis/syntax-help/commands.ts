import type { Command, Redirect } from '../../syntax/tree';
import { code } from '../phrases';
import { lookUp, NOT_SH, type Entry } from './help';

const STREAMS = ['input', 'output', 'error output'];

export const OPERATORS: Record<string, Entry> = {
  '|': ['A pipe: the output of the command before it is the input of the one after it. Both run at the same time.'],
  '|&': ['In bash and zsh, a pipe that also carries error output. In ksh it starts a coprocess instead.', NOT_SH],
  '&&': ['Runs what follows only if what came before succeeded.'],
  '||': ['Runs what follows only if what came before failed.'],
  '&': ['Starts the command in the background, and goes on without waiting for it.'],
  '!': ['Turns success into failure, and failure into success.'],
  ';;': ['Ends this branch, and with it the `case`.'],
  ';&': ['Goes on into the next branch, without testing its pattern.', NOT_SH],
  ';;&': ['Goes on to test the patterns of the following branches.', ['bash']],
  ';|': ['Goes on to test the patterns of the following branches.', ['zsh']],
};

export const TESTS: Record<string, Entry> = {
  '-e': ['True if the file exists.'],
  '-f': ['True if it is a regular file.'],
  '-d': ['True if it is a folder.'],
  '-L': ['True if it is a symbolic link.'],
  '-s': ['True if the file exists and is not empty.'],
  '-r': ['True if the file may be read.'],
  '-w': ['True if the file may be written.'],
  '-x': ['True if the file may be run.'],
  '-t': ['True if this descriptor is a terminal.'],
  '-n': ['True if the text is not empty.'],
  '-z': ['True if the text is empty.'],
  '-v': ['True if the variable is set.', NOT_SH],
  '=': ['True if the texts are equal. In `[[ ]]`, an unquoted right side is a pattern.'],
  '==': ['The same as `=`. In `[ ]`, only bash and ksh accept it.', NOT_SH],
  '!=': ['True if the texts differ.'],
  '=~': ['True if the text matches the regular expression.', NOT_SH],
  '-eq': ['True if the numbers are equal.'],
  '-ne': ['True if the numbers differ.'],
  '-lt': ['True if the left number is less.'],
  '-le': ['True if the left number is less or equal.'],
  '-gt': ['True if the left number is greater.'],
  '-ge': ['True if the left number is greater or equal.'],
  '-nt': ['True if the left file is newer.'],
  '-ot': ['True if the left file is older.'],
};

export const BUILTINS: Record<string, Entry> = {
  '[': ['The command `test`, which ends with `]`. Its parts are ordinary arguments, so they need spaces and quotes.'],
  ':': ['Does nothing and succeeds, after its arguments are expanded.'],
  '.': ['Runs the commands of a file in this shell.'],
  source: ['Runs the commands of a file in this shell, as `.` does.', NOT_SH],
  eval: ['Joins its arguments and reads them again as a script, so everything is expanded twice.'],
  exec: ['Replaces the shell with a command. With only redirections, it makes them last.'],
  shift: ['Drops the first argument, so that `$2` becomes `$1`.'],
  set: ['Turns shell options on or off. Words after `--` become the arguments `$1`, `$2` and so on.'],
  getopts: ['Takes the next option from the arguments, and keeps its place in OPTIND.'],
  local: ['Makes variables that belong to this call of the function.', ['sh', 'bash', 'zsh']],
  typeset: ['Declares variables and their attributes.', NOT_SH],
  declare: ['Declares variables and their attributes.', ['bash', 'zsh']],
  export: ['Passes variables on to the programs that the shell starts.'],
  read: ['Reads a line and cuts it into variables at the characters in IFS.'],
  trap: ['Names commands to run when a signal arrives, or when the script ends.'],
};

export function describeRedirect(
  { descriptor, operator, document, variable }: Redirect,
  source: string,
  target: string,
): Entry | undefined {
  const stream = (usual: number): string => STREAMS[descriptor ?? usual] ?? `descriptor ${descriptor}`;
  if (variable) return [`Opens a free descriptor, and puts its number in ${code(variable)}.`, NOT_SH];
  if (document) {
    const expansion = document.quoted
      ? 'Its end word is quoted, so nothing in it is expanded.'
      : '`$` and backquotes work in it.';
    const stripping = {
      none: '',
      tabs: ' The dash strips tabs, but not spaces, from the start of each line.',
      indent: " The first line's indentation is stripped from each line.",
    }[document.strip];
    return [
      `A here-document: the lines up to ${code(document.delimiter)} are the input.${stripping} ${expansion}`,
      document.strip === 'indent' ? ['ksh'] : undefined,
    ];
  }
  if (operator === '>&' || operator === '<&') {
    const own = stream(operator === '>&' ? 1 : 0);
    if (target === '-') return [`Closes ${own}.`];
    if (/^\d+$/.test(target)) {
      const other = STREAMS[Number(target)] ?? `descriptor ${target}`;
      return [`Points ${own} at the place where ${other} leads at this moment, so the order of redirections matters.`];
    }
    return source.startsWith('>&') && !target.startsWith('$')
      ? ['Sends output and error output to the file.', ['bash', 'zsh']]
      : undefined;
  }
  const file = target === '/dev/null' ? '`/dev/null`, which discards it' : 'the file';
  const entries: Record<string, Entry> = {
    '<': [target === '/dev/null' ? `Makes ${stream(0)} empty.` : `Takes ${stream(0)} from the file.`],
    '>': [
      `Sends ${stream(1)} to ${file}${target === '/dev/null' ? '' : ', which is emptied before the command starts'}.`,
    ],
    '>|': [`Sends ${stream(1)} to ${file}, even under \`noclobber\`.`],
    '>>': [`Adds ${stream(1)} to the end of the file.`],
    '<>': ['Opens the file for both reading and writing, without emptying it.'],
    '&>': [`Sends output and error output to ${file}. sh reads it as \`&\` and then \`>\`.`, NOT_SH],
    '&>>': ['Adds output and error output to the end of the file.', ['bash', 'zsh']],
    '<<<': ['A here-string: this word, and a newline, are the input.', NOT_SH],
    '>;': ['Writes to a new file, which replaces the old one only if the command succeeds.', ['ksh']],
  };
  return lookUp(entries, operator);
}

export function describeCommand(command: Command, source: string): Entry | undefined {
  switch (command.kind) {
    case 'for':
      if (command.names.length > 1 || /^\w+\s+\w+\s*\(/.test(source))
        return ['A loop over the words in parentheses.', ['zsh']];
      return [
        command.words
          ? `Runs its body once for each word, with that word in ${code(command.names[0])}.`
          : 'Without `in`, the loop runs over the arguments, as if `in "$@"` were written.',
      ];
    case 'select':
      return ['Shows the words as a numbered menu, and runs its body for each answer.', NOT_SH];
    case 'arithmetic-for':
      return ['A counting loop: a start, a condition, and a step after each pass.', NOT_SH];
    case 'while':
      return [`Repeats its body ${command.until ? 'until its condition succeeds' : 'while its condition succeeds'}.`];
    case 'repeat':
      return ['Runs its body a given number of times.', ['zsh']];
    case 'if':
      return ['Runs the commands after `if`, and takes the `then` branch if they end with status 0.'];
    case 'case':
      return ['Tries the word against each pattern in turn, and runs the first branch that matches.'];
    case 'group':
      return command.always
        ? ['The second block runs however the first one ends.', ['zsh']]
        : ['Groups commands, which run in this shell.'];
    case 'subshell':
      return ['Runs commands in a subshell: a copy of the shell, whose variables and folder are lost at the end.'];
    case 'condition':
      return ['A test that is part of the syntax, so its words are not split or matched against files.', NOT_SH];
    case 'arithmetic':
      return ['Does arithmetic, and succeeds if the result is not zero. sh reads it as two subshells.', NOT_SH];
    case 'function':
      if (command.names.length === 0) return ['A function without a name, which runs at once.', ['zsh']];
      return ['Defines a function. Its arguments are `$1`, `$2` and so on.', command.keyword ? NOT_SH : undefined];
    case 'coproc':
      return ['Starts a command in the background, with pipes to its input and from its output.', ['bash', 'zsh']];
    case 'simple':
      return undefined;
  }
}
