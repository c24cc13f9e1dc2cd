import { SET_OPTIONS, SHOPT_OPTIONS, storedOption } from '../../dialect/option-names';
import { print, warn } from '../../state/io';
import type { Builtin } from '../../state/world';
import { parseFlags } from '../flags';
import { misuse } from '../mistakes';
import { changeOption } from './change';
import { commandLine, isListedOn, stateLine } from './listing';

/** These say how bash was started, and it ignores a change. */
const FIXED = ['login_shell', 'restricted_shell'];

export const shopt: Builtin = {
  name: 'shopt',
  rule: 'hasShopt',
  run(shell, call) {
    const flags = parseFlags(shell, call, { letters: 'pqsuo' });
    if (flags.has('s') && flags.has('u')) throw misuse('cannot set and unset shell options simultaneously');
    const ofSet = flags.has('o');
    const known = ofSet ? SET_OPTIONS.bash : SHOPT_OPTIONS;
    const wanted = flags.last('su') ? flags.has('s') : undefined;
    const show = (name: string): void => {
      const isOn = isListedOn(shell, name);
      const command = ofSet ? commandLine(name, isOn) : `shopt -${isOn ? 's' : 'u'} ${name}\n`;
      if (!flags.has('q')) print(shell, flags.has('p') ? command : stateLine(name, isOn, 'tabbed'));
    };
    if (flags.operands.length === 0) known.filter((name) => wanted !== !isListedOn(shell, name)).forEach(show);
    let status = 0;
    for (const name of flags.operands) {
      if (!known.includes(name)) {
        warn(shell, ofSet ? '{0}: invalid option name' : '{0}: invalid shell option name', name);
        if (!ofSet || wanted === undefined) status = 1;
      } else if (wanted === undefined) {
        show(name);
        if (!isListedOn(shell, name)) status = 1;
      } else if (!FIXED.includes(name)) {
        changeOption(shell, storedOption(name, wanted));
      }
    }
    return status;
  },
};
