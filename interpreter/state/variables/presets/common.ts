import type { Shell } from '../../shell';
import { Slot } from '../../slot';
import { format } from '../conversion';
import { Float } from '../numbers';
import { Attribute, FLOAT } from '../variable';
import type { Preset, PresetGroup } from './preset';
import { nextRandom, seedRandom } from './random';

const { integer, readonly } = Attribute;

/** When SECONDS was 0, if a script has assigned it. */
const SECONDS_START = new Slot<number | undefined>(undefined);

export const SECONDS: Preset = {
  attributes: integer,
  get(shell) {
    const seconds = (shell.system.now() - (shell.recall(SECONDS_START) ?? shell.world.startedAt)) / 1000;
    const variable = shell.variables.binding('SECONDS');
    return variable?.has(FLOAT) ? format(shell, variable, new Float(seconds)) : String(Math.floor(seconds));
  },
  set: (shell, value) => shell.remember(SECONDS_START, shell.system.now() - 1000 * (Number(value) || 0)),
};

export const parentPid = (shell: Shell): string => String(shell.system.identity().parentPid);

export function machineType(shell: Shell): string {
  const { machine, osType } = shell.system.identity();
  return `${machine}-${osType.startsWith('darwin') ? 'apple' : 'pc'}-${osType}`;
}

export function commonPresets(): PresetGroup[] {
  return [
    {
      rule: 'randomAndSeconds',
      presets: {
        RANDOM: { attributes: integer, get: nextRandom, set: (shell, value) => seedRandom(shell, Number(value)) },
        SECONDS,
      },
    },
    { rule: 'countsShellLevel', presets: { SHLVL: {} } },
    { rule: 'lineNumberVariable', presets: { LINENO: { get: (shell) => String(shell.at.line) } } },
    { rule: 'lastArgumentVariable', presets: { _: { get: (shell) => shell.underscore } } },
    {
      rule: 'machineVariables',
      presets: {
        UID: { attributes: integer | readonly, initial: (shell) => String(shell.system.identity().uid) },
        EUID: { attributes: integer | readonly, initial: (shell) => String(shell.system.identity().effectiveUid) },
        OSTYPE: { initial: (shell) => shell.system.identity().osType },
        MACHTYPE: { initial: machineType },
      },
    },
    { rule: 'optindIsInteger', presets: { OPTIND: { attributes: integer, initial: '1' } } },
    {
      rule: 'optindIsInteger',
      value: false,
      presets: {
        PS1: { initial: (shell) => (shell.system.identity().effectiveUid === 0 ? '# ' : '$ ') },
        PS2: { initial: '> ' },
      },
    },
    {
      presets: {
        IFS: { initial: (shell) => (shell.rules.ifsHasNul ? ' \t\n\0' : ' \t\n') },
        OPTIND: { initial: '1' },
        PATH: { initial: '/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin' },
        PPID: { initial: parentPid },
        PS4: { initial: '+ ' },
      },
    },
  ];
}
