import { SystemError } from '../../base/system';
import { WHERE_AM_I } from '../../dialect/wording/builtins/directories';
import { print, warn } from '../../state/io';
import type { Builtin } from '../../state/world';
import { parseFlags } from '../flags';
import { misuse } from '../mistakes';
import { enterDirectory, findDirectory, followsLinks, runDirectoryHooks } from './change';
import { targetOf } from './target';
import { moveAsZsh } from './zsh-stack';

const runCd: Builtin['run'] = (shell, call) => {
  const isUnusual = shell.options.has('autopushd') || call.args.some((argument) => /^[-+](?!-?$)/.test(argument));
  if (isUnusual && shell.rules.cdKnowsStack) return moveAsZsh(shell, call);
  const flags = parseFlags(shell, call, { letters: { sh: 'LP', bash: 'LPe' }, keepsDash: true });
  const target = targetOf(shell, flags.operands);
  const { path, wasSearched } = findDirectory(shell, target.path, followsLinks(shell, flags));
  enterDirectory(shell, path);
  if ((target.isImplied || wasSearched) && shell.rules.cdPrintsDirectory) print(shell, `${path}\n`);
  return runDirectoryHooks(shell);
};

const pwd: Builtin = {
  name: 'pwd',
  run(shell, call) {
    const flags = parseFlags(shell, call, { letters: { bash: 'LP', zsh: 'LPr' } });
    if (flags.operands.length > 0 && shell.rules.countsOperands) throw misuse('too many arguments');
    let path = shell.directory;
    try {
      if (flags.has('r') || followsLinks(shell, flags)) path = shell.system.realPath(path);
      else if (!shell.system.stat(path) && shell.rules.pwdChecksDirectory) shell.system.realPath(path);
    } catch (error) {
      if (!(error instanceof SystemError)) throw error;
      const response = shell.rules.pwdOfRemovedDirectory;
      if (response === 'fails') throw misuse(WHERE_AM_I, error.message);
      if (response === 'blank') warn(shell, WHERE_AM_I, error.message);
      if (response === 'blank') path = '';
    }
    if (path !== shell.directory && path !== '' && shell.rules.physicalPwdIsKept) {
      shell.directory = path;
      shell.variables.set('PWD', path);
    }
    print(shell, `${path}\n`);
    return 0;
  },
};

export const cdBuiltins: Builtin[] = [{ name: 'cd', run: runCd }, { name: 'chdir', rule: 'hasChdir', run: runCd }, pwd];
