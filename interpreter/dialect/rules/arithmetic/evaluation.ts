import { only, rule } from '../../rule';

export const arithmeticEvaluationRules = {
  overflowMakesFloat: rule({
    values: only('ksh'),
    title: 'turns a result beyond 64 bits into a float',
    explanation: 'ksh calculates with floats throughout. The others wrap around to negative numbers.',
    advice: 'Use `bc` for numbers above 9223372036854775807.',
    example: 'echo $((9223372036854775807 + 1))',
  }),
  extendedFloats: rule({
    values: only('ksh'),
    title: 'uses 80-bit floats and prints 18 digits of them',
    explanation: 'zsh uses 64-bit floats, prints 17 digits, and puts a point after a whole number, as in `2.`.',
    advice: 'Format the result with `printf %.2f`.',
    example: 'echo $((0.1 + 0.2)) $((4 / 2.0))',
  }),
  integerOperatorsTakeFloats: rule({
    values: only('zsh'),
    title: 'accepts floats for `%` and the bit operators',
    explanation:
      'zsh gives a remainder with its fraction. ksh drops the fractions for `%`, and refuses them for `&`, `|` and `^`.',
    advice: 'Make integers of the operands first.',
    example: 'echo $((5.5 % 2))',
  }),
  valuesAreExpressions: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: "evaluates a variable's value as an expression",
    explanation: 'In sh, a variable that arithmetic names must hold a number. The others evaluate whatever it holds.',
    advice: 'Check that input is a number before using it in arithmetic.',
    example: 'size=2+3; echo $((size * 2))',
  }),
  wordInNumberIsError: rule({
    values: only('ksh'),
    title: 'refuses a value that names an unset variable in arithmetic',
    explanation: 'With `n=abc`, bash and zsh take `n` for the unset variable `abc`, which is 0. ksh stops.',
    advice: 'Check that input is a number before using it in arithmetic.',
    example: 'n=abc; echo $((n + 1))',
  }),
  nounsetInArithmetic: rule({
    values: only('bash', 'ksh', 'zsh'),
    title: 'applies `set -u` to names in arithmetic',
    explanation: 'sh takes an unset name in arithmetic for 0 even under `set -u`.',
    advice: 'Set counters to 0 first.',
    example: 'set -u; echo $((count + 1))',
  }),
  arithmeticDeclaresType: rule({
    values: only('zsh'),
    options: [{ dialect: 'zsh', option: 'posixidentifiers', value: false }],
    title: 'makes an integer or float variable of a name that arithmetic first assigns',
    explanation:
      'After `((n = 1))` in zsh, `n` is an integer for good: later values are evaluated and lose their fractions.',
    advice: 'Assign with `n=$((...))`.',
    example: ': $((n = 1)); n=2+3; echo $n',
  }),
  operandsAreReadLate: rule({
    values: only('zsh'),
    title: 'reads a variable on the left of an operator after evaluating the right side',
    explanation: 'In zsh, an assignment on the right of `+` changes the value that the left side gives.',
    advice: 'Do not read and change a variable in one expression.',
    example: 'x=1; echo $((x + (x = 5)))',
  }),
  wholeValueIsInteger: rule({
    values: only('ksh'),
    title: 'takes a variable that holds `3.0` for an integer',
    explanation: 'In ksh only a variable declared as a float keeps a whole number from dividing as an integer.',
    advice: 'Declare it with `float`, or divide by `2.0`.',
    example: 'x=3.0; echo $((x / 2))',
  }),
  incrementSetsDespiteNounset: rule({
    values: only('zsh'),
    title: 'sets an unset variable with `++` although `set -u` objects',
    explanation: 'zsh reports the unset name, but still stores 1.',
    advice: 'Set counters to 0 first.',
    example: 'set -u; let n++; echo "[${n-}]"',
  }),
  letContainsNounset: rule({
    values: only('ksh', 'zsh'),
    title: 'goes on after an unset variable in `let` under `set -u`',
    explanation: 'In bash it ends the script, as it does elsewhere.',
    advice: 'Set counters to 0 first.',
    example: 'set -u; let n=missing+1; echo after',
  }),
  nounsetSkipsElements: rule({
    values: only('ksh'),
    title: 'lets arithmetic read elements and declared numbers that are unset under `set -u`',
    explanation: 'In bash and zsh, `a[1]` is an error when there is no `a` at all.',
    advice: 'Give the array a value first.',
    example: 'set -u; echo $((list[1] + 1))',
  }),
  arithmeticRunsAsItReads: rule({
    values: only('bash', 'zsh'),
    title: 'makes the assignments that come before a mistake in an expression',
    explanation: 'ksh reads the whole expression first, and so changes nothing.',
    advice: 'Do not rely on variables after arithmetic has failed.',
    example: 'n=1; let "n = 5, 1 +"; echo $n',
  }),
};
