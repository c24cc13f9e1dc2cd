import { only, rule } from '../../rule';

export const arrayRules = {
  associativeOrder: rule({
    values: { sh: 'sorted', bash: 'fnv', ksh: 'sorted', zsh: 'times33' },
    title: 'the order of an associative array',
    explanation: 'ksh lists keys in sorted order. bash and zsh list them as their hash tables happen to hold them.',
    advice: 'Sort the keys, or keep their order in an indexed array.',
    example: 'typeset -A m; m[one]=1; m[two]=2; m[three]=3; echo "${m[@]}"',
  }),
  arrayIsOneValue: rule({
    values: only('zsh'),
    options: [{ dialect: 'zsh', option: 'ksharrays', value: false }],
    title: 'assigns to the whole array when there is no subscript',
    explanation: 'In zsh, `a=x` replaces the array and `a+=x` adds an element. bash and ksh change the first element.',
    advice: 'Write `a=(x)`, `a+=(x)` or a subscript.',
    example: 'a=(1 2); a+=x; echo "${a[@]}"',
  }),
  sparseArrays: rule({
    values: only('bash', 'ksh'),
    title: 'lets an array have gaps',
    explanation: 'zsh fills the gap before a new element with empty strings, and `unset` only empties an element.',
    advice: 'Add elements with `+=`, and rebuild the array to remove one.',
    example: 'a=(x); a[5]=y; echo ${#a[@]}',
  }),
  subscriptsEditStrings: rule({
    values: only('zsh'),
    title: 'assigns to characters and ranges through a subscript',
    explanation:
      'In zsh `s[2]=X` changes a character of a string, and `a[2,3]=(x)` replaces elements. bash and ksh turn the string into an array.',
    advice: 'Build the new value from the parts of the old.',
    example: 's=abc; s[2]=X; echo "${s[@]}"',
  }),
  keysMakeAssociative: rule({
    values: only('ksh'),
    title: 'makes an associative array of `a=([key]=value)`',
    explanation: 'Without `typeset -A`, bash and zsh read each key as arithmetic. ksh takes it as text.',
    advice: 'Declare the array with `typeset -A` or `typeset -a` first.',
    example: 'm=([1+1]=x [2]=y); echo "${m[@]}"',
  }),
  associativePairs: rule({
    values: { sh: 'none', bash: 'any', ksh: 'none', zsh: 'even' },
    title: 'filling an associative array from `(key value ...)`',
    explanation: 'zsh needs complete pairs, bash gives a last lone key an empty value, and ksh refuses the form.',
    advice: 'Write `([key]=value)`.',
    example: 'typeset -A m; m=(a 1 b); echo ${#m[@]}',
  }),
  emptyKeys: rule({
    values: only('ksh', 'zsh'),
    title: 'allows the empty string as a key',
    explanation: 'bash refuses an empty key in an associative array.',
    advice: 'Put a fixed prefix before every key.',
    example: 'typeset -A m; k=; m[$k]=1\necho ${#m[@]}',
  }),
  arraysExportFirstElement: rule({
    values: only('ksh'),
    title: "exports an array's first element",
    explanation: 'The environment holds only strings. bash and zsh leave an exported array out of it.',
    advice: 'Pass the elements as arguments.',
    example: 'a=(x y); export a; printenv a',
  }),
  retypingKeepsValue: rule({
    values: only('bash', 'ksh'),
    title: 'keeps the value of a variable that becomes an array',
    explanation: '`typeset -a` and `typeset -A` empty an existing variable of another type in zsh.',
    advice: 'Declare the type before the first value.',
    example: 'x=1; typeset -A x; echo "${x[@]}"',
  }),
  disciplineFunctions: rule({
    values: only('ksh'),
    title: 'calls functions such as `name.get` when a variable is used',
    explanation: 'Elsewhere such a function is an ordinary one that nothing calls.',
    advice: 'Call a function to get or set the value.',
    example: 'function x.set { echo changed; }\nx=1',
  }),
};
