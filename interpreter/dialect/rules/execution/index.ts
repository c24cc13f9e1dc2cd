import { commandRules } from './command';
import { errorRules } from './error';
import { functionRules } from './function';
import { processRules } from './process';
import { redirectionRules } from './redirection';
import { trapRules } from './trap';

export const executionRules = {
  ...commandRules,
  ...errorRules,
  ...functionRules,
  ...processRules,
  ...redirectionRules,
  ...trapRules,
};
