import type { Builtin } from '../../state/world';
import { commandBuiltins } from './command';
import { evalBuiltins } from './eval';
import { jobBuiltins } from './jobs';
import { jumpBuiltins } from './jumps';
import { kill } from './kill';
import { times } from './times';
import { trap } from './trap';
import { wait } from './wait';

export const controlBuiltins: Builtin[] = [
  { name: ':', special: true, run: () => 0 },
  { name: 'true', run: () => 0 },
  { name: 'false', run: () => 1 },
  ...jumpBuiltins,
  ...evalBuiltins,
  ...commandBuiltins,
  ...jobBuiltins,
  trap,
  kill,
  wait,
  times,
];
