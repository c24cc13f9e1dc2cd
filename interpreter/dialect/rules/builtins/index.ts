import { argumentRules } from './arguments';
import { commandRules } from './commands';
import { conditionRules } from './conditions';
import { directoryRules } from './directories';
import { flagRules } from './flags';
import { inputRules } from './input';
import { limitRules } from './limits';
import { outputRules } from './output';
import { presenceRules } from './presence';

export const builtinsRules = {
  ...flagRules,
  ...presenceRules,
  ...outputRules,
  ...inputRules,
  ...argumentRules,
  ...limitRules,
  ...conditionRules,
  ...directoryRules,
  ...commandRules,
};
