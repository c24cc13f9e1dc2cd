import type { Shell } from '../../state/shell';

export interface OptionSpec {
  /** What `getopts` reports: a letter, or in ksh a number. */
  key: string;
  takes: 'nothing' | 'text' | 'number';
  isOptional?: boolean;
  longNames?: readonly string[];
  /** ksh: a flag that is described in brackets sets OPTARG to 1, or to 0 for `--noflag`. */
  isSwitch?: boolean;
}

export interface Specification {
  options: readonly OptionSpec[];
  /** With a leading colon, mistakes are left to the script. */
  isSilent: boolean;
  takesPlus: boolean;
  takesLongNames: boolean;
}

const GROUP = String.raw`\[(?:[^\]]|\]\])*\]`;
const KSH_ENTRY = String.raw`(?:(${GROUP})|([^\s{}]))([:#]?)(\??)((?:\([^)]*\))*)`;

/** A loop asks for the same one again and again. */
let latest: { text: string; isDescribed: boolean; specification: Specification } | undefined;

export function parseSpecification(shell: Shell, text: string): Specification {
  const isDescribed = /[[(#+]|:\?/.test(text) && shell.rules.getoptsLongOptions;
  if (latest?.text !== text || latest.isDescribed !== isDescribed)
    latest = { text, isDescribed, specification: parse(text, isDescribed) };
  return latest.specification;
}

function parse(text: string, isDescribed: boolean): Specification {
  const isSilent = /^\+?:/.test(text);
  if (isDescribed) {
    const options = describedOptions(text.replace(/^[+:]+/, '').split('\n\n')[0]);
    return { options, isSilent, takesPlus: /^:?\+/.test(text), takesLongNames: /[[(]/.test(text) };
  }
  const options = Array.from(text.matchAll(/([^:])(:?)/gu), ([, key, colon]): OptionSpec => ({
    key,
    takes: colon ? 'text' : 'nothing',
  }));
  return { options, isSilent, takesPlus: false, takesLongNames: false };
}

/** ksh: `o:(output)`, `n#`, and `[o:output?Help.]:[file]`. */
function describedOptions(text: string): OptionSpec[] {
  const options: OptionSpec[] = [];
  let mayNameValue = false;
  for (const [, group, letter, mark, optional, aliases] of text.matchAll(new RegExp(KSH_ENTRY, 'gu'))) {
    const isValueName = mayNameValue && group !== undefined;
    mayNameValue = mark !== '';
    if (isValueName || /^\[[-+]/.test(group ?? '')) continue;
    const [key, names = ''] = group ? group.slice(1, -1).split('?')[0].split(':') : [letter, aliases.slice(1, -1)];
    const number = /^\d\d+$/.test(key) ? key : key.split('=')[1];
    options.push({
      key: number ?? key.charAt(0),
      takes: mark === ':' ? 'text' : mark === '#' ? 'number' : 'nothing',
      isOptional: optional !== '',
      longNames: names
        .replaceAll('*', '')
        .split(/\||\)\(/)
        .filter(Boolean),
      isSwitch: group !== undefined,
    });
  }
  return options;
}

/** A long name may be cut short where that is not ambiguous. */
export function findLongOption({ options }: Specification, name: string): OptionSpec | undefined {
  const plain = (text: string): string => text.replace(/[-_]/g, '');
  const starting = options.filter(({ longNames }) => longNames?.some((long) => plain(long).startsWith(plain(name))));
  return starting.length === 1 ? starting[0] : starting.find(({ longNames }) => longNames?.includes(name));
}
