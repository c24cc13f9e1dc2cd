import { word } from '../dialect/wording';
import { NOT_FOUND } from '../dialect/wording/builtins/commands';
import { hashedPrograms } from '../run/lookup';
import { print, warn } from '../state/io';
import type { Shell } from '../state/shell';
import type { Builtin, BuiltinCall } from '../state/world';
import { quote } from '../syntax/quote';
import { aliasDefinition } from './commands/alias';
import { meaningsOf, type Meaning } from './commands/meanings';
import { kindWord, sentence, shownPath } from './commands/sentences';
import { zshWhence } from './commands/zsh-whence';
import { parseFlags, type Flags } from './flags';
import { showUsage } from './mistakes';

function reportMissing(shell: Shell, name: string): void {
  const style = shell.rules.descriptions;
  if (style === 'sh' || style === 'zsh') print(shell, `${word(NOT_FOUND, style, [name])}\n`);
  else warn(shell, NOT_FOUND, name);
}

/** What would have to be typed to get this meaning. */
function brief(shell: Shell, meaning: Meaning): string {
  if ('path' in meaning)
    return shell.rules.descriptions === 'ksh' ? quote(shownPath(shell, meaning.path), 'ksh') : meaning.path;
  if (!('text' in meaning)) return meaning.name;
  if (shell.rules.descriptions === 'ksh') return quote(meaning.text, 'ksh');
  return `alias ${meaning.kind === 'global alias' ? '-g ' : ''}${aliasDefinition(shell, meaning.name, meaning.text)}`;
}

function rememberFound(shell: Shell, meaning: Meaning | undefined): void {
  if (meaning?.kind === 'program' && !meaning.name.includes('/') && shell.rules.describingRemembers) {
    hashedPrograms(shell).set(meaning.name, meaning.path);
  }
}

/** `command -v` and `command -V`, with the `path` of `-p`. Gives the status. */
export function describeCommand(shell: Shell, name: string, verbose: boolean, path?: string): number {
  const [meaning] = meaningsOf(shell, name, { path });
  if (meaning)
    print(
      shell,
      `${verbose ? sentence(shell, meaning, path === undefined ? 'command' : 'later') : brief(shell, meaning)}\n`,
    );
  else if (verbose) reportMissing(shell, name);
  if (path === undefined) rememberFound(shell, meaning);
  return meaning ? 0 : shell.rules.unknownCommandStatus;
}

/** The `type` of dash, bash and ksh, and ksh's `whence`. */
function describeEach(shell: Shell, names: readonly string[], flags: Flags | undefined, isVerbose: boolean): number {
  const isKsh = shell.rules.descriptions === 'ksh';
  const form = isKsh && flags?.has('t') ? 't' : flags?.last('tpP');
  const all = flags?.has('a');
  const search = { all, onlyPrograms: flags?.has('P') || (isKsh && flags?.has('p')), skipsFunctions: flags?.has('f') };
  let status = 0;
  for (const name of names) {
    const meanings = meaningsOf(shell, name, search);
    if (meanings.length === 0) status = shell.rules.unknownCommandStatus;
    if (flags?.has('q')) continue;
    if (meanings.length === 0 && !form && (isVerbose || all)) reportMissing(shell, name);
    if (!all) rememberFound(shell, meanings[0]);
    const seen = new Set<string>();
    for (const meaning of meanings) {
      const real = 'path' in meaning && isKsh ? shell.system.realPath(shell.resolve(meaning.path)) : undefined;
      if (real !== undefined && seen.size === seen.add(real).size) continue;
      const isHidden = meaning !== meanings[0] && !(flags?.has('v') && seen.size === 1);
      if (form === 't') print(shell, `${kindWord(meaning)}\n`);
      else if (!form && (isVerbose || all)) print(shell, `${sentence(shell, meaning, isHidden ? 'later' : 'first')}\n`);
      else if (!form || 'path' in meaning) print(shell, `${brief(shell, meaning)}\n`);
    }
  }
  return status;
}

function run(shell: Shell, call: BuiltinCall): number {
  const style = shell.rules.descriptions;
  if (style === 'zsh') return zshWhence(shell, call);
  if (style === 'sh') return describeEach(shell, call.args, undefined, true);
  // bash still takes the old `-type`, `-path` and `-all`.
  const args =
    style === 'bash' ? call.args.map((arg) => arg.replace(/^--?(?=(?:type|path|all)$)(.).*/, '-$1')) : call.args;
  const flags = parseFlags(shell, { ...call, args }, { letters: style === 'ksh' ? 'afpPqtv' : 'afptP' });
  if (flags.operands.length === 0 && style === 'ksh') return showUsage(shell, 'whence');
  return describeEach(shell, flags.operands, flags, call.name === 'type' || flags.has('v'));
}

export const typeBuiltins: Builtin[] = [
  { name: 'type', run },
  { name: 'whence', rule: 'hasWhence', run },
  { name: 'which', rule: 'hasZshBuiltins', run: zshWhence },
  { name: 'where', rule: 'hasZshBuiltins', run: zshWhence },
];
