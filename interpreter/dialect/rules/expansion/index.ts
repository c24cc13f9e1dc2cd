import { argumentRules } from './arguments';
import { arrayRules } from './arrays';
import { braceRules } from './braces';
import { operatorRules } from './operators';
import { splittingRules } from './splitting';
import { tildeRules } from './tildes';

export const expansionRules = {
  ...splittingRules,
  ...argumentRules,
  ...arrayRules,
  ...operatorRules,
  ...braceRules,
  ...tildeRules,
};
