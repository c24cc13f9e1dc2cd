import type { Builtin } from '../state/world';
import { aliasBuiltins } from './commands/alias';
import { autoload } from './commands/autoload';
import { enableBuiltins } from './commands/enable';
import { hashBuiltins } from './commands/hash';
import { compgen } from './compgen';
import { commandBuiltins } from './control/command';
import { evalBuiltins } from './control/eval';
import { jobBuiltins } from './control/jobs';
import { jumpBuiltins } from './control/jumps';
import { kill } from './control/kill';
import { times } from './control/times';
import { trap } from './control/trap';
import { wait } from './control/wait';
import { cdBuiltins } from './directories/cd';
import { stackBuiltins } from './directories/stack';
import { getopts } from './getopts';
import { mapfileBuiltins } from './input/mapfile';
import { getln, read } from './input/read';
import { limitBuiltins } from './limits/limit';
import { ulimit } from './limits/ulimit';
import { zformat } from './modules/zformat';
import { zmodload } from './modules/zmodload';
import { zparseopts } from './modules/zparseopts';
import { zstyle } from './modules/zstyle';
import { emulate } from './options/emulate';
import { setoptBuiltins } from './options/setopt';
import { shopt } from './options/shopt';
import { echo } from './output/echo';
import { printBuiltins } from './output/print';
import { printf } from './output/printf';
import { set } from './set';
import { shift } from './shift';
import { sleep } from './sleep';
import { testBuiltins } from './test';
import { typeBuiltins } from './type';
import { umask } from './umask';
import { unsupportedBuiltins } from './unsupported';
import { declarationBuiltins } from './variables/declare';
import { functionBuiltins } from './variables/functions';
import { letBuiltin } from './variables/let';
import { enumBuiltin } from './variables/types';
import { unsetBuiltin } from './variables/unset';

/** Each is a function, so that a family's code is loaded only when a script names one of its builtins. */
export const FAMILIES: (() => readonly Builtin[])[] = [
  () => [
    { name: ':', special: true, run: () => 0 },
    { name: 'true', run: () => 0 },
    { name: 'false', run: () => 1 },
  ],
  () => jumpBuiltins,
  () => evalBuiltins,
  () => commandBuiltins,
  () => jobBuiltins,
  () => [trap, kill, wait, times],
  () => declarationBuiltins,
  () => functionBuiltins,
  () => [letBuiltin],
  () => [enumBuiltin],
  () => [unsetBuiltin],
  () => [echo],
  () => [printf],
  () => printBuiltins,
  () => [read, getln],
  () => mapfileBuiltins,
  () => testBuiltins,
  () => [set],
  () => [shift],
  () => [getopts],
  () => [zparseopts, zstyle, zformat, zmodload],
  () => [shopt],
  () => setoptBuiltins,
  () => [emulate],
  () => cdBuiltins,
  () => stackBuiltins,
  () => aliasBuiltins,
  () => typeBuiltins,
  () => hashBuiltins,
  () => enableBuiltins,
  () => [autoload],
  () => [umask],
  () => [ulimit],
  () => limitBuiltins,
  () => [sleep],
  () => [compgen],
  () => unsupportedBuiltins,
];
