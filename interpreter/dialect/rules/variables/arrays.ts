import { rule } from '../../rule';

export const arrayRules = {
  associativeOrder: rule({
    values: { sh: 'sorted', bash: 'fnv', ksh: 'sorted', zsh: 'times33' },
    title: 'the order of an associative array',
    explanation: 'ksh lists keys in sorted order. bash and zsh list them as their hash tables happen to hold them.',
    advice: 'Sort the keys, or keep their order in an indexed array.',
    example: 'typeset -A m; m[one]=1; m[two]=2; m[three]=3; echo "${m[@]}"',
  }),
};
