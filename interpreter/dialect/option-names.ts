import type { Dialect, PerDialect } from './dialects';
import type { Options } from './options';
import type { Rules } from './table';
import { names, optionsOnIn, ZSH_LETTERS, ZSH_OPTION_ALIASES, ZSH_OPTIONS, ZSH_POSIX_LETTERS } from './zsh-options';

/** What a spelling of an option means: `clobber` is the stored name `noclobber`, off. */
export interface OptionSetting {
  name: string;
  isOn: boolean;
}

/** The names that `set -o` lists, in its order. */
export const SET_OPTIONS: PerDialect<readonly string[]> = {
  sh: names(`
  errexit noglob ignoreeof interactive monitor noexec stdin xtrace verbose vi emacs noclobber allexport notify nounset
  privileged nolog debug`),
  bash: names(`
  allexport braceexpand emacs errexit errtrace functrace hashall histexpand history ignoreeof interactive-comments
  keyword monitor noclobber noexec noglob nolog notify nounset onecmd physical pipefail posix privileged verbose vi
  xtrace`),
  ksh: names(`
  allexport backslashctrl bgnice braceexpand clobber emacs errexit exec functrace glob globcasedetect globstar gmacs
  histexpand histreedit histverify ignoreeof interactive keyword letoctal log login_shell markdirs monitor multiline
  notify pipefail posix privileged rc restricted showme trackall unset verbose vi viraw xtrace`),
  zsh: ZSH_OPTIONS,
};

export const SHOPT_OPTIONS = names(`
  autocd assoc_expand_once cdable_vars cdspell checkhash checkjobs checkwinsize cmdhist compat31 compat32 compat40
  compat41 compat42 compat43 compat44 complete_fullquote direxpand dirspell dotglob execfail expand_aliases extdebug
  extglob extquote failglob force_fignore globasciiranges globskipdots globstar gnu_errfmt histappend histreedit
  histverify hostcomplete huponexit inherit_errexit interactive_comments lastpipe lithist localvar_inherit
  localvar_unset login_shell mailwarn no_empty_cmd_completion nocaseglob nocasematch noexpand_translation nullglob
  patsub_replacement progcomp progcomp_alias promptvars restricted_shell shift_verbose sourcepath varredir_close
  xpg_echo`);

/** ksh and zsh name these by their opposites. */
const STORED_NEGATED = ['clobber', 'exec', 'glob', 'log', 'unset'];

/** The stored form of a name in `SET_OPTIONS` or `SHOPT_OPTIONS`. */
export function storedOption(listed: string, isOn = true): OptionSetting {
  if (STORED_NEGATED.includes(listed)) return { name: `no${listed}`, isOn: !isOn };
  return { name: listed === 'interactive-comments' ? 'interactive_comments' : listed, isOn };
}

export function holds(options: Options, { name, isOn }: OptionSetting): boolean {
  return options.has(name) === isOn;
}

/** The options that are on when a script starts, by their stored names. */
export const DEFAULT_OPTIONS: PerDialect<readonly string[]> = {
  sh: [],
  bash: names(`
  braceexpand hashall checkwinsize cmdhist complete_fullquote extquote force_fignore globasciiranges globskipdots
  hostcomplete interactive_comments patsub_replacement progcomp promptvars sourcepath`),
  ksh: names('backslashctrl braceexpand multiline trackall viraw'),
  zsh: optionsOnIn('zsh').filter((name) => ![...STORED_NEGATED, 'hashdirs', 'rcs'].includes(name)),
};

function exactOption(dialect: Dialect, spelling: string): OptionSetting | undefined {
  return SET_OPTIONS[dialect].includes(spelling) ? storedOption(spelling) : undefined;
}

function withNo(spelling: string, find: (name: string) => OptionSetting | undefined): OptionSetting | undefined {
  const opposite = spelling.startsWith('no') ? find(spelling.slice(2)) : undefined;
  return opposite ? { name: opposite.name, isOn: !opposite.isOn } : find(spelling);
}

/** zsh ignores case and underscores. */
function zshOption(spelling: string): OptionSetting | undefined {
  return withNo(spelling.toLowerCase().replaceAll('_', ''), (name) =>
    Object.hasOwn(ZSH_OPTION_ALIASES, name) ? zshOption(ZSH_OPTION_ALIASES[name]) : exactOption('zsh', name),
  );
}

/** ksh ignores dashes and underscores, and takes any start of a name that is not ambiguous. */
function kshOption(spelling: string): OptionSetting | undefined {
  const plain = (name: string): string => name.replace(/[-_]/g, '');
  if (plain(spelling) === 'no') return undefined;
  return withNo(plain(spelling), (name) => {
    const longer = SET_OPTIONS.ksh.filter((listed) => plain(listed).startsWith(name));
    return exactOption('ksh', name) ?? (longer.length === 1 ? storedOption(longer[0]) : undefined);
  });
}

/** What `set -o SPELLING` asks for. */
export function findOption(dialect: Dialect, spelling: string): OptionSetting | undefined {
  if (dialect === 'zsh') return zshOption(spelling);
  return dialect === 'ksh' ? kshOption(spelling) : exactOption(dialect, spelling);
}

/** In the order of `$-`. `(command)` and `(stdin)` say how the script was given. */
const LETTERS = {
  sh: `
    p=privileged u=nounset b=notify a=allexport C=noclobber E=emacs V=vi v=verbose x=xtrace s=stdin s=(stdin) n=noexec
    m=monitor i=interactive I=ignoreeof f=noglob e=errexit`,
  bash: `
    a=allexport b=notify e=errexit f=noglob h=hashall k=keyword m=monitor n=noexec p=privileged r=restricted t=onecmd
    u=nounset v=verbose x=xtrace B=braceexpand C=noclobber E=errtrace H=histexpand P=physical T=functrace c=(command)
    s=(stdin)`,
  ksh: `
    c=(command) r=restricted a=allexport b=notify e=errexit f=noglob h=trackall k=keyword m=monitor n=noexec
    p=privileged s=(command) s=(stdin) t=onecmd u=nounset v=verbose x=xtrace B=braceexpand C=noclobber G=globstar
    H=histexpand`,
  zsh: ZSH_LETTERS.replace('s=shinstdin', '$& s=(stdin)'),
  zshPosix: ZSH_POSIX_LETTERS,
};

/** These mean the same in every shell. */
const COMMON_LETTERS = 'aemnuvxC';

type LetterTable = readonly (readonly [letter: string, setting: OptionSetting])[];

const letterTables: Partial<Record<keyof typeof LETTERS, LetterTable>> = {};

/** What the letters of a shell's options depend on. */
interface Lettered {
  options: Options;
  rules: Pick<Rules, 'optionLetters'>;
  input: 'file' | 'command' | 'stdin';
}

function letterTable(dialect: Dialect, options: Options): LetterTable {
  const key = dialect === 'zsh' && options.has('shoptionletters') ? 'zshPosix' : dialect;
  return (letterTables[key] ??= names(LETTERS[key]).map((entry) => {
    const [letter, name] = entry.split('=');
    return [letter, findOption(dialect, name) ?? { name, isOn: true }];
  }));
}

/** What `set -LETTER` asks for. */
export function optionForLetter(options: Options, letter: string, rules = options.rules): OptionSetting | undefined {
  const table = letterTable(COMMON_LETTERS.includes(letter) ? options.dialect : rules.optionLetters, options);
  return table.find((entry) => entry[0] === letter && !entry[1].name.startsWith('('))?.[1];
}

/** `$-`. */
export function optionLetters({ options, rules, input }: Lettered): string {
  const table = letterTable(rules.optionLetters, options);
  const on = table.filter(([, setting]) => holds(options, setting) || setting.name === `(${input})`);
  return [...new Set(on.map(([letter]) => letter))].join('');
}
