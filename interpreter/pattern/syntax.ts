import type { Options } from '../dialect/options';
import type { Rules } from '../dialect/table';

/** `replacement` is `${x/pattern/}` and `suffix` is `${x%pattern}`; `parameter` is any other operator. */
export type PatternUse = 'case' | 'condition' | 'parameter' | 'suffix' | 'replacement' | 'pathname';

export interface PatternShell {
  readonly rules: Rules;
  readonly options: Options;
  readonly variables?: { readonly isMultibyte: boolean; text(name: string): string | undefined };
}

/** Which pattern language applies. Its rules are read only when a pattern has something that depends on them. */
export interface PatternSyntax {
  readonly shell: PatternShell;
  readonly use: PatternUse;
  readonly ignoreCase: boolean;
}

export function patternSyntax(shell: PatternShell, use: PatternUse): PatternSyntax {
  const ignoreCase =
    use === 'pathname'
      ? shell.rules.globsIgnoreCase
      : use !== 'parameter' && use !== 'suffix' && shell.options.has('nocasematch');
  return { shell, use, ignoreCase };
}

const DEFAULT_WORD_CHARACTERS = '*?_-.[]~=/&;!#$%^(){}<>';

/** All that parsing a pattern can depend on. */
export const FEATURES = {
  ignoreCase: ({ ignoreCase }) => ignoreCase,
  ignoreCaseInSets: ({ ignoreCase, use, shell }) =>
    ignoreCase && (use !== 'pathname' || shell.rules.globIgnoresCaseOf === 'patterns'),
  matchesWhole: ({ use }) => use === 'case' || use === 'condition' || use === 'pathname',
  // bash knows extended patterns in `[[ ]]` whatever its options are.
  extendedGroups: ({ shell: { rules }, use }) =>
    rules.extendedPatternSyntax || (use === 'condition' && !rules.barePatternGroups),
  bareGroups: ({ shell }) => shell.rules.barePatternGroups,
  listsWithoutGroup: ({ shell, use }) => (use === 'case' || use === 'suffix') && shell.rules.patternListNeedsNoGroup,
  malformedIsText: ({ shell }) => shell.rules.malformedPatternIsText,
  closingAfterNegation: ({ shell, use }) => {
    const meaning = shell.rules.closingBracketAfterNegation;
    return meaning === 'miscounted' && use !== 'replacement' ? 'member' : meaning;
  },
  reversedRanges: ({ shell }) => shell.rules.reversedRangeMatchesEnd,
  numberRanges: ({ shell }) => shell.rules.numberRangePattern,
  zshOperators: ({ shell }) => shell.rules.extendedGlobOperators,
  kshForms: ({ shell }) => shell.rules.kshPatterns,
  firstAlternativeWins: ({ shell }) => shell.rules.firstAlternativeWins,
  caretNegates: ({ shell }) => shell.rules.caretNegatesBracket,
  collatingSymbols: ({ shell }) => shell.rules.collatingSymbols,
  rejectsMalformed: ({ shell }) => shell.rules.rejectsMalformedPattern,
  classNames: ({ shell }) => shell.rules.extraCharacterClasses,
  asciiNames: ({ shell }) => shell.options.has('posixidentifiers'),
  separators: ({ shell }) => shell.variables?.text('IFS') ?? ' \t\n',
  wordCharacters: ({ shell }) => shell.variables?.text('WORDCHARS') ?? DEFAULT_WORD_CHARACTERS,
} satisfies Record<string, (syntax: PatternSyntax) => boolean | string>;

export type Feature = keyof typeof FEATURES;

export type AskFeature = <Name extends Feature>(name: Name) => ReturnType<(typeof FEATURES)[Name]>;
