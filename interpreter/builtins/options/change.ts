import { UnsupportedError } from '../../base/limits';
import type { PerDialect } from '../../dialect/dialects';
import { holds, type OptionSetting } from '../../dialect/option-names';
import { FIXED_OPTION, STAYS_RESTRICTED } from '../../dialect/wording/builtins/arguments';
import { names } from '../../dialect/zsh-options';
import { warn } from '../../state/io';
import type { Shell } from '../../state/shell';
import { Attribute } from '../../state/variables';
import { usageError } from '../flags';
import { complain } from '../mistakes';

/** Settings that would change what a script does, and that nothing here obeys. `-name` is an option turned off. */
const UNSUPPORTED = names(`
  compat31 compat32 compat40 compat41 compat42 compat43 compat44 -extquote
  showme rematchpcre trapsasync`);

/** The options that follow another when it is turned on, and when it is turned off. `-name` goes the other way. */
const COMPANIONS: Readonly<Record<string, { on: string; off?: string } | undefined>> = {
  'bash posix': { on: 'expand_aliases inherit_errexit shift_verbose', off: 'expand_aliases shift_verbose' },
  'bash extdebug': { on: 'errtrace functrace', off: 'errtrace functrace' },
  'bash vi': { on: '-emacs' },
  'bash emacs': { on: '-vi' },
  'ksh posix': { on: 'letoctal -braceexpand', off: 'letoctal -braceexpand' },
  'ksh vi': { on: '-emacs -gmacs' },
  'ksh emacs': { on: '-vi -gmacs' },
  'ksh gmacs': { on: '-vi -emacs' },
  'zsh vi': { on: '-emacs' },
  'zsh emacs': { on: '-vi' },
};
const OF_THE_SESSION = ['interactive', 'shinstdin', 'singlecommand', 'zle'];

/** The variables that bash sets while an option is on. */
const SHOWN_IN: Readonly<Record<string, readonly [name: string, value: string] | undefined>> = {
  posix: ['POSIXLY_CORRECT', 'y'],
  ignoreeof: ['IGNOREEOF', '10'],
};

/** What decides which programs a restricted shell can run. */
const PROTECTED: PerDialect<string> = {
  sh: '',
  bash: 'PATH SHELL ENV BASH_ENV HISTFILE',
  ksh: 'PATH SHELL ENV FPATH',
  zsh: 'PATH path SHELL MODULE_PATH module_path HISTFILE HISTSIZE',
};

/** The status, if the shell will not make this change. */
function refusal(shell: Shell, { name, isOn }: OptionSetting): number | undefined {
  if (name === 'restricted' && !isOn) throw usageError(shell, 'set', STAYS_RESTRICTED);
  if (OF_THE_SESSION.includes(name) && shell.rules.fixedOptions === 'refused')
    return complain(shell, FIXED_OPTION, name);
  if (name === 'privileged' && isOn) {
    const { uid, effectiveUid, gid, effectiveGid } = shell.system.identity();
    if (uid === effectiveUid && gid === effectiveGid && shell.rules.privilegedNeedsSetuid) return 0;
  }
  if (name !== 'monitor' || !isOn || shell.descriptors.get(0)?.handle.isTerminal()) return undefined;
  const response = shell.rules.monitorWithoutTerminal;
  if (response === 'works') return undefined;
  warn(shell, FIXED_OPTION, name);
  return response === 'fails' ? 1 : 0;
}

function showInVariables(shell: Shell, { name, isOn }: OptionSetting): void {
  const { variables } = shell;
  const shown = SHOWN_IN[name];
  if (shown && shell.rules.bashVariables) {
    if (isOn) variables.set(...shown);
    else variables.unset(shown[0]);
  }
  if (name !== 'restricted') return;
  for (const variable of names(PROTECTED[shell.dialect])) variables.declare(variable, { add: Attribute.readonly });
}

function checkSupported({ name, isOn }: OptionSetting): void {
  if (UNSUPPORTED.includes(isOn ? name : `-${name}`))
    throw new UnsupportedError(`${isOn ? '' : 'turning off '}the option \`${name}\``);
  if (name === 'interactive' && isOn) throw new UnsupportedError('interactive use');
}

/** For a caller that sets the option itself. Reports a refusal. */
export function mayChangeOption(shell: Shell, setting: OptionSetting): boolean {
  if (holds(shell.options, setting)) return true;
  if (refusal(shell, setting) !== undefined) return false;
  checkSupported(setting);
  return true;
}

/** Gives a status. */
export function changeOption(shell: Shell, setting: OptionSetting): number {
  if (holds(shell.options, setting)) return 0;
  const status = refusal(shell, setting);
  if (status !== undefined) return status;
  checkSupported(setting);
  const { name, isOn } = setting;
  let options = shell.options.with(name, isOn);
  for (const other of COMPANIONS[`${shell.dialect} ${name}`]?.[isOn ? 'on' : 'off']?.split(' ') ?? []) {
    options = options.with(other.replace('-', ''), other.startsWith('-') !== isOn);
  }
  if (options.has('history') && options.has('histexpand')) throw new UnsupportedError('history expansion');
  shell.setOptions(options);
  showInVariables(shell, setting);
  return 0;
}
