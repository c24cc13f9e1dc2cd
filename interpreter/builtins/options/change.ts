import { UnsupportedError } from '../../base/limits';
import { holds, type OptionSetting } from '../../dialect/option-names';
import type { Shell } from '../../state/shell';
import { complain } from '../mistakes';

/** Options that would change what a script does, and that nothing here obeys. */
const UNSUPPORTED = new Set(['restricted', 'onecmd', 'singlecommand', 'showme', 'rematchpcre']);

/** The options that another turns on with itself, turns off with itself, or turns off as it comes on. */
interface Companions {
  on?: readonly string[];
  off?: readonly string[];
  excludes?: readonly string[];
}

const COMPANIONS: Readonly<Record<string, Companions | undefined>> = {
  'bash posix': {
    on: ['expand_aliases', 'inherit_errexit', 'shift_verbose'],
    off: ['expand_aliases', 'shift_verbose'],
  },
  'bash extdebug': { on: ['errtrace', 'functrace'], off: ['errtrace', 'functrace'] },
  'ksh posix': { on: ['letoctal'], off: ['letoctal'], excludes: ['braceexpand'] },
};
const EDITING_MODES = ['vi', 'emacs', 'gmacs'];
const OF_THE_SESSION = ['interactive', 'shinstdin', 'zle'];

/** Gives a status. */
export function changeOption(shell: Shell, setting: OptionSetting): number {
  if (holds(shell.options, setting)) return 0;
  const { name, isOn } = setting;
  if (isOn && UNSUPPORTED.has(name)) throw new UnsupportedError(`the option \`${name}\``);
  const lacksTerminal = name === 'monitor' && !shell.descriptors.get(0)?.handle.isTerminal();
  if ((lacksTerminal || OF_THE_SESSION.includes(name)) && shell.rules.sessionOptionsAreFixed) {
    return complain(shell, "can't change option: {0}", name);
  }
  const {
    on = [],
    off = [],
    excludes = EDITING_MODES.includes(name) ? EDITING_MODES : [],
  } = COMPANIONS[`${shell.dialect} ${name}`] ?? {};
  let { options } = shell;
  for (const other of isOn ? excludes : []) options = options.with(other, false);
  for (const other of [name, ...(isOn ? on : off)]) options = options.with(other, isOn);
  shell.setOptions(options);
  if (name === 'posix' && shell.rules.bashVariables) {
    if (isOn) shell.variables.set('POSIXLY_CORRECT', 'y');
    else shell.variables.unset('POSIXLY_CORRECT');
  }
  return 0;
}
