import type { Builtin } from '../../state/world';
import { declarationBuiltins } from './declare';
import { functionBuiltins } from './functions';
import { letBuiltin } from './let';
import { enumBuiltin } from './types';
import { unsetBuiltin } from './unset';

export { listVariables } from './listing';

export const variableBuiltins: Builtin[] = [
  ...declarationBuiltins,
  ...functionBuiltins,
  letBuiltin,
  enumBuiltin,
  unsetBuiltin,
];
