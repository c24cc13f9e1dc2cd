// Portable ways to write functions, loops and pipelines.
import type { Command, FunctionDefinition, List, Pipeline } from '../../../syntax/tree';
import { contains, replaceWith, type Edit, type Range } from '../../edit';
import { portableArithmetic } from './conditions';
import { between, indentOf, named, written, wordsRange } from './script';

function bodyText({ statements }: List): string {
  if (statements.length === 0) return ':';
  const [only] = statements[0].first.commands;
  if (statements.length === 1 && only?.kind === 'group' && written(only) === written(statements[0]))
    return bodyText(only.body);
  return between(statements[0].span, statements[0].span.start, statements[statements.length - 1].span.end).replace(
    /;\s*$/,
    '',
  );
}

function loop(command: Command, header: string, ...bodies: string[]): string {
  if (!written(command).includes('\n')) return `${header}; do ${bodies.join('; ')}; done`;
  const indent = indentOf(command.span);
  return `${header}; do\n${bodies.map((body) => `${indent}  ${body}\n`).join('')}${indent}done`;
}

function loopRewrites(command: Command): Edit[] {
  const rewrite = (text: string, label: string): Edit[] => [
    replaceWith(command.span, [text, ...command.redirects.map(written)].join(' '), label),
  ];
  if (command.kind === 'for' && command.names.length === 1) {
    const isPortable =
      /^for\s+\w+\s*(?:in\b|;|do\b|\n)/.test(written(command)) && /\bdone\b[^\n]*$/.test(written(command));
    const header = ['for', command.names[0], ...(command.words ? ['in', ...command.words.map(written)] : [])].join(' ');
    return isPortable ? [] : rewrite(loop(command, header, bodyText(command.body)), 'Write it with do and done');
  }
  if (command.kind === 'repeat') {
    const header = `pass=0; while [ $((pass += 1)) -le ${written(command.count)} ]`;
    return rewrite(loop(command, header, bodyText(command.body)), 'Change to a while loop');
  }
  // `continue` would skip the step at the end of the body.
  if (command.kind === 'arithmetic-for' && !/\bcontinue\b/.test(written(command))) {
    const [start, condition, step] = [command.start, command.condition, command.step].map((word) =>
      written(word).trim() === '' ? ':' : portableArithmetic(written(word)),
    );
    return rewrite(
      loop(command, `${start}; while ${condition}`, bodyText(command.body), step),
      'Change to a while loop',
    );
  }
  return [];
}

/** A body in parentheses keeps its variables to itself in every shell. */
function subshellBody({ body }: FunctionDefinition, commands: readonly Command[], cause: Range): Edit[] {
  const locals = commands
    .flatMap((command) => named(command, 'local', 'typeset', 'declare') ?? [])
    .filter(({ span }) => contains(body.span, span));
  const hasFlags = locals.some(({ words }) => words.length < 2 || written(words[1]).startsWith('-'));
  if (
    body.kind !== 'group' ||
    body.redirects.length > 0 ||
    hasFlags ||
    !locals.some(({ span }) => contains(span, cause))
  )
    return [];
  const plain = locals.map((command) => ({
    ...wordsRange(command),
    text: command.words
      .slice(1)
      .map((word) => (written(word).includes('=') ? written(word) : `${written(word)}=`))
      .join(' '),
  }));
  const { start, end } = body.span;
  const replacements = [{ start, end: start + 1, text: '(' }, ...plain, { start: end - 1, end, text: ')' }];
  return [{ label: 'Run the function in a subshell', replacements }];
}

export function compoundRewrites(command: Command, commands: readonly Command[], cause: Range): Edit[] {
  if (command.kind !== 'function') return loopRewrites(command);
  const header = { start: command.span.start, end: command.body.span.start };
  const name = command.keyword && command.names.length === 1 ? `${written(command.names[0])}()` : undefined;
  return [
    ...(name ? [replaceWith(header, `${name} `, `Change to ${name}`)] : []),
    ...subshellBody(command, commands, cause),
  ];
}

/** Takes the last stage out of the pipeline, so that what it sets is kept. */
function unpiped({ commands, span }: Pipeline): Edit[] {
  const last = commands[commands.length - 1];
  const producer = between(span, commands[0].span.start, commands[commands.length - 2].span.end);
  const variable = /^read(?: -r)? ([A-Za-z_]\w*)$/.exec(written(last))?.[1];
  const lineEnd = span.source.text.indexOf('\n', span.end);
  const end = lineEnd < 0 ? span.source.text.length : lineEnd;
  const replacements = [
    { start: commands[0].span.start, end: span.end, text: `${written(last)} <<EOF` },
    { start: end, end, text: `\n$(${producer})\nEOF` },
  ];
  const document = /\bread\b/.test(written(last)) ? [{ label: 'Read from a here-document', replacements }] : [];
  return variable ? [replaceWith(span, `${variable}=$(${producer})`), ...document] : document;
}

export function pipelineRewrites(pipeline: Pipeline): Edit[] {
  if (pipeline.commands.length < 2) return [];
  const { start } = pipeline.span;
  const both = [...written(pipeline).matchAll(/\|&/g)].map(({ index }) => ({
    start: start + index,
    end: start + index + 2,
    text: '2>&1 |',
  }));
  return both.length > 0 ? [{ label: 'Change |& to 2>&1 |', replacements: both }] : unpiped(pipeline);
}
