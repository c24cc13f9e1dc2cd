import { commandRules } from './command';
import { errorRules } from './error';
import { functionRules } from './function';
import { processRules } from './process';
import { redirectionRules } from './redirection';
import { trapRules } from './trap';
import { xtraceRules } from './xtrace';

export const executionRules = {
  ...commandRules,
  ...errorRules,
  ...functionRules,
  ...processRules,
  ...redirectionRules,
  ...trapRules,
  ...xtraceRules,
};
