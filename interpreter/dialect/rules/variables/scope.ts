import { only, rule } from '../../rule';

export const scopeRules = {
  staticScope: rule({
    values: only('ksh'),
    title: "hides a function's local variables from the functions it calls",
    explanation:
      "In ksh, a `function name` sees its own variables and the global ones. Elsewhere it also sees its callers' locals.",
    advice: 'Pass values as arguments.',
    example: 'x=global\nfunction inner { echo $x; }\nfunction outer { typeset x=local; inner; }\nouter',
  }),
};
