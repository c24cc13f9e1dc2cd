import { aliasRules } from './aliases';
import { expansionSyntaxRules } from './expansions';
import { keywordRules } from './keywords';
import { operatorRules } from './operators';
import { quotingRules } from './quoting';

export const syntaxRules = {
  ...keywordRules,
  ...operatorRules,
  ...quotingRules,
  ...aliasRules,
  ...expansionSyntaxRules,
};
