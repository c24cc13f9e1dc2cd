import { commandRules } from './command';
import { errorRules } from './error';
import { functionRules } from './function';
import { processRules } from './process';
import { redirectionRules } from './redirection';
import { trapRules } from './trap';
import { xtraceRules } from './xtrace';
import { errexitRules } from './errexit';
import { jobsRules } from './jobs';
import { debugRules } from './debug';
import { invocationRules } from './invocation';

export const executionRules = {
  ...commandRules,
  ...errorRules,
  ...functionRules,
  ...processRules,
  ...redirectionRules,
  ...trapRules,
  ...xtraceRules,
  ...errexitRules,
  ...jobsRules,
  ...debugRules,
  ...invocationRules,
};
