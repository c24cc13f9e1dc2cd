import type { Builtin } from '../state/world';
import { aliasBuiltins } from './commands/alias';
import { autoload } from './commands/autoload';
import { enableBuiltins } from './commands/enable';
import { hashBuiltins } from './commands/hash';
import { cdBuiltins } from './directories/cd';
import { stackBuiltins } from './directories/stack';
import { getopts } from './getopts';
import { mapfileBuiltins } from './input/mapfile';
import { read } from './input/read';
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
import { ulimit } from './ulimit';
import { umask } from './umask';
import { unsupportedBuiltins } from './unsupported';
import { zparseopts } from './zparseopts';

export const generalBuiltins: Builtin[] = [
  echo,
  printf,
  ...printBuiltins,
  read,
  ...mapfileBuiltins,
  ...testBuiltins,
  set,
  shift,
  getopts,
  zparseopts,
  shopt,
  ...setoptBuiltins,
  emulate,
  ...cdBuiltins,
  ...stackBuiltins,
  ...aliasBuiltins,
  ...typeBuiltins,
  ...hashBuiltins,
  ...enableBuiltins,
  autoload,
  umask,
  ulimit,
  sleep,
  ...unsupportedBuiltins,
];
