import { SET_OPTIONS, SHOPT_OPTIONS, storedOption } from '../../dialect/option-names';
import { format } from './conversion';
import { SharedMap } from '../shared-map';
import type { Shell } from '../shell';
import { valueOf } from './read';
import { Attribute, elementOf, JUSTIFIED, type Variable } from './variable';

function exportedText(shell: Shell, name: string): string | undefined {
  let variable: Variable | undefined = shell.variables.binding(name);
  // In bash, a local without a value lets the exported variable behind it through.
  while (variable?.outer && variable.value === undefined && variable.has(Attribute.exported)) variable = variable.outer;
  // So does one that `local +x` made.
  while (variable?.outer && !variable.has(Attribute.exported) && variable.isSet && shell.rules.localKeepsExport)
    variable = variable.outer;
  if (!variable?.has(Attribute.exported) || variable.has(Attribute.withheld)) return undefined;
  const value = valueOf(shell, variable);
  if (typeof value === 'object') return shell.rules.arraysExportFirstElement ? elementOf(value, 0) : undefined;
  const { unformatted } = variable;
  if (!variable.has(JUSTIFIED) || unformatted === undefined || shell.rules.exportsPadding) return value;
  const unpadded = variable.holding(undefined);
  unpadded.attributes &= ~JUSTIFIED;
  return format(shell, unpadded, unformatted);
}

/** The entries that programs get, worked out again only after an exported variable changes. */
export class Environment {
  /** Every name that was ever exported, so that the cost does not grow with the other variables. */
  private readonly names: SharedMap<string, true>;
  private cached: readonly string[] | undefined;
  /** Entries whose names no variable can have, which pass through unchanged. */
  foreign: readonly string[];

  constructor(parent?: Environment) {
    this.names = parent?.names.fork() ?? new SharedMap();
    this.cached = parent?.cached;
    this.foreign = parent?.foreign ?? [];
  }

  release(): void {
    this.names.release();
  }

  add(name: string): void {
    if (!this.names.has(name)) this.names.set(name, true);
    this.forget();
  }

  forget(): void {
    this.cached = undefined;
  }

  forgetIfExported(name: string): void {
    if (this.names.has(name)) this.forget();
  }

  entries(shell: Shell): readonly string[] {
    if (this.names.has('SHELLOPTS') || this.names.has('BASHOPTS')) this.forget();
    this.cached ??= this.names
      .keys()
      .flatMap((name) => {
        const text = exportedText(shell, name);
        // What a ksh namespace exports goes by its plain name.
        return text === undefined ? [] : `${name.slice(name.lastIndexOf('.') + 1)}=${text}`;
      })
      .concat(this.foreign);
    return this.cached;
  }
}

function importOptions(shell: Shell, name: string, text: string): void {
  const known = name === 'BASHOPTS' ? SHOPT_OPTIONS : SET_OPTIONS.bash;
  for (const listed of text.split(':').filter((each) => known.includes(each))) {
    const option = storedOption(listed);
    shell.setOption(option.name, option.isOn);
  }
}

function shellLevel(shell: Shell, inherited: string | undefined): number {
  const level = (Number.parseInt(inherited ?? '', 10) || 0) + 1;
  return level < 0 && shell.rules.bashVariables ? 0 : level;
}

function isFolder(shell: Shell, path: string | undefined): boolean {
  return !!path && shell.system.stat(shell.resolve(path))?.type === 'directory';
}

/** Takes in the environment, and sets the variables that depend on how the shell was started. */
export function importEnvironment(shell: Shell, environment: Readonly<Record<string, string>>): void {
  const { variables, rules } = shell;
  const adopt = (name: string, text: string): void => {
    const preset = variables.binding(name);
    const isComputed = preset?.details.special?.get && (name !== 'SECONDS' || rules.secondsHaveFraction);
    const isOwn = preset?.has(Attribute.readonly) || isComputed || /^(IFS|OPTIND|PPID)$/.test(name);
    if (isOwn && preset && /^(IFS|OPTIND|SHELLOPTS|BASHOPTS)$/.test(name)) {
      preset.attributes |= Attribute.exported;
      variables.exports.add(name);
      if (name.endsWith('OPTS')) importOptions(shell, name, text);
    }
    if (isOwn || (preset?.has(Attribute.integer) && !/^-?\d+$/.test(text))) return;
    (preset ?? variables.create(name, 0)).attributes |= Attribute.exported;
    variables.set(name, text);
  };
  const foreign: string[] = [];
  for (const [name, text] of Object.entries(environment)) {
    if (/^[A-Za-z_]\w*$/.test(name)) adopt(name, text);
    else if (rules.typesetBuiltin && !(name.startsWith('BASH_FUNC_') && rules.importsFunctions))
      foreign.push(`${name}=${text}`);
  }
  variables.exports.foreign = foreign;
  adopt('PWD', shell.directory);
  if (rules.bashVariables) shell.lastArgument = environment._ ?? variables.text('BASH') ?? '';
  if (rules.countsShellLevel) adopt('SHLVL', String(shellLevel(shell, environment.SHLVL)));
  if (rules.zshVariables) {
    adopt('OLDPWD', shell.directory);
    adopt('LOGNAME', environment.LOGNAME ?? shell.system.identity().userName);
  } else if (rules.bashVariables && !isFolder(shell, environment.OLDPWD)) {
    variables.unset('OLDPWD');
    variables.export('OLDPWD');
  }
}
