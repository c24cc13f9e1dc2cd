import type { Command, List } from '../syntax/tree';
import { compileArithmeticStep } from './arithmetic-command';

import { compileCase, compileIf } from './branches';
import { compileCondition } from './condition';
import { startCoprocess } from './coprocess';
import { compileDefinition } from './function';
import { compileGroup, withRedirections } from './group';
import { compileList } from './list';
import { compileArithmeticFor, compileFor, compileRepeat, compileWhile } from './loops';
import { compilePipeline } from './pipeline';
import type { Compiler, Runner } from './runner';
import { compileSimple } from './simple';
import { asStep } from './step';

export const compiler: Compiler = {
  list: (list) => compileList(list, compiler),
  pipeline: (pipeline) => compilePipeline(pipeline, compiler),
  command(command) {
    const run = compileBare(command);
    return command.kind === 'simple' || command.redirects.length === 0 ? run : withRedirections(command, run);
  },
};

function compileBare(command: Command): Runner {
  switch (command.kind) {
    case 'simple':
      return compileSimple(command);
    case 'group':
    case 'subshell':
      return compileGroup(command, compiler);
    case 'if':
      return compileIf(command, compiler);
    case 'case':
      return compileCase(command, compiler);
    case 'while':
      return compileWhile(command, compiler);
    case 'for':
    case 'select':
      return compileFor(command, compiler);
    case 'arithmetic-for':
      return compileArithmeticFor(command, compiler);
    case 'repeat':
      return compileRepeat(command, compiler);
    case 'arithmetic':
      return compileArithmeticStep(command.span, command.expression, 'command');
    case 'condition':
      return asStep('condition', command.span, compileCondition(command.condition));
    case 'function':
      return compileDefinition(command);
    case 'coproc': {
      const body = compiler.pipeline(command.body);
      return (shell) => startCoprocess(shell, command, body, command.name);
    }
  }
}

const compiled = new WeakMap<List | Command, Runner>();

/** For bodies that are reached from elsewhere, such as a function's: compiled when first run, and then kept. */
export function compiledOnce(node: List | Command): Runner {
  let run = compiled.get(node);
  if (!run) compiled.set(node, (run = 'kind' in node ? compiler.command(node) : compiler.list(node)));
  return run;
}
