import { only, rule } from '../../rule';

export const arrayRules = {
  firstArrayIndex: rule({
    values: { sh: 0, bash: 0, ksh: 0, zsh: 1 },
    options: [{ dialect: 'zsh', option: 'ksharrays', value: 0 }],
    title: 'the number of the first element of an array',
    explanation:
      'bash and ksh count elements from 0. zsh counts from 1, so `${list[1]}` is the first element there and `${list[0]}` is empty.',
    advice: 'Loop over `"${list[@]}"`, or write `${list[@]:0:1}`, which counts from 0 in all three.',
    example: 'list=(first second); echo "${list[1]}"',
  }),
  bareArrayIsWhole: rule({
    values: only('zsh'),
    options: [{ dialect: 'zsh', option: 'ksharrays', value: false }],
    title: 'gives all elements for `$array`',
    explanation:
      'Without a subscript, the name of an array means all its elements in zsh, and only the first in bash and ksh. So `${#array}` counts elements in zsh, and the letters of the first one in the others.',
    advice: 'Write `"${array[@]}"` and `${#array[@]}`.',
    example: 'list=(a b c); echo $list',
  }),
  scalarSubscriptIsCharacter: rule({
    values: only('zsh'),
    title: 'picks a character of a string with `${text[2]}`',
    explanation:
      'In zsh a subscript on a string counts characters. bash and ksh treat a string as an array of one element.',
    advice: 'Write `${text:1:1}`.',
    example: 'text=abc; echo "[${text[2]}]"',
  }),
  subscriptRanges: rule({
    values: only('zsh'),
    title: 'has ranges and flags in subscripts',
    explanation:
      'zsh reads `${list[1,2]}` as two elements and `${list[(i)x]}` as a search. bash and ksh read a subscript as arithmetic, where `1,2` is 2.',
    advice: 'Write `"${list[@]:0:2}"`.',
    example: 'list=(a b c); echo "${list[1,2]}"',
  }),
  subscriptDotRanges: rule({
    values: only('ksh'),
    title: 'has `${list[1..2]}`',
    explanation: 'Only ksh reads two dots in a subscript as a range of elements.',
    advice: 'Write `"${list[@]:1:2}"`.',
    example: 'list=(a b c); echo "${list[1..2]}"',
  }),
  subscriptBeforeStart: rule({
    values: { sh: 'warns', bash: 'warns', ksh: 'fails', zsh: 'empty' },
    title: 'a negative subscript that goes past the start',
    explanation:
      'A negative subscript counts from the end. When it goes too far, bash prints an error and goes on, ksh stops, and zsh gives an empty value.',
    advice: 'Check `${#list[@]}` first.',
    example: 'list=(a); echo "[${list[-3]}]"; echo after',
  }),
  nounsetChecksArrays: rule({
    values: { sh: 'length', bash: 'length', ksh: 'patterns', zsh: 'always' },
    title: '`set -u` and an array that does not exist',
    explanation:
      'With `set -u`, zsh stops at `${list[@]}` when there is no such array. bash stops only at `${#list[@]}`, and ksh only when a pattern is applied to it.',
    advice: 'Create the array before using it.',
    example: 'set -u; echo "[${list[@]}]"; echo "${#list[@]}"',
  }),
  sliceOfScalarListCutsText: rule({
    values: only('bash', 'zsh'),
    title: 'cuts the text in `${text[@]:1}` when the variable is a string',
    explanation:
      'bash and zsh take characters from a variable that is not an array. ksh takes elements of an array of one.',
    advice: 'Write `${text:1}` for characters.',
    example: 'text=abc; echo "[${text[@]:0:1}]"',
  }),
  associativeSliceCountsFromOne: rule({
    values: only('bash'),
    title: 'counts a slice of an associative array from 1',
    explanation: 'In bash, offsets 0 and 1 both start at the first value of an associative array.',
    advice: 'Do not slice an associative array: its order is not defined.',
    example: 'typeset -A table; table[a]=1; echo "[${table[@]:1}]"',
  }),
  indirectionGivesValue: rule({
    values: only('sh', 'bash', 'zsh'),
    title: 'reads `${!name}` as the value of the variable that `name` names',
    explanation:
      'bash looks up the variable whose name is in `name`. ksh gives a name instead: the one that a reference points to, or else `name` itself.',
    advice: 'Use `eval "value=\\${$name}"` with a name that you have checked.',
    example: 'target=value; name=target; echo "${!name}"',
  }),
  namesJoinWithoutIfs: rule({
    values: only('bash'),
    title: 'makes one word of an unquoted `${!array[*]}` or `${!prefix*}` when IFS is empty',
    explanation: 'bash joins the names first and then has nothing to split them at. ksh keeps them apart.',
    advice: 'Write `"${!array[@]}"`.',
    example: "list=(a b); IFS=; printf '<%s>' ${!list[*]}",
  }),
  emptySubscriptIsZero: rule({
    values: only('ksh'),
    title: 'reads `${list[]}` as the first element',
    explanation: 'bash and zsh report an error for a subscript with nothing in it.',
    advice: 'Write the number.',
    example: 'list=(a b); echo "${list[]}"',
  }),
  singleQuotesInIndexAreRemoved: rule({
    values: only('sh', 'ksh'),
    title: "reads `${list['1']}` as `${list[1]}`",
    explanation:
      'bash and zsh leave single quotes in the subscript of an indexed array, where arithmetic rejects them.',
    advice: 'Leave the quotes out.',
    example: 'list=(a b); echo "${list[\'1\']}"',
  }),
  blankIndexIsZero: rule({
    values: only('sh', 'bash', 'ksh'),
    title: 'reads a subscript that expands to nothing as 0',
    explanation:
      'When `$i` is empty, `${list[$i]}` is the first element in bash and ksh, and an arithmetic error in zsh.',
    advice: 'Write `${list[i]}`, or `${list[${i:-0}]}`.',
    example: 'list=(a b); i=; echo "${list[$i]}"',
  }),
  indexOfStringCountsBack: rule({
    values: only('sh', 'bash', 'zsh'),
    title: 'checks a negative subscript of a variable that is not an array',
    explanation:
      'bash reports a bad subscript for `${name[-1]}` when the variable is a string or unset. ksh gives nothing.',
    advice: 'Make the variable an array first.',
    example: 'echo "[${missing[-1]}]"',
  }),
  missingKeyCountsAsSet: rule({
    values: only('ksh'),
    title: 'takes a missing key for set and empty in `${table[key]=word}` and `${table[key]?}`',
    explanation: 'For an associative array, ksh neither assigns the word nor stops, unless the operator has a colon.',
    advice: 'Write `${table[key]:=word}`.',
    example: 'typeset -A table; table[a]=1; echo "[${table[b]=word}]"',
  }),
  declaredArrayIsListed: rule({
    values: only('ksh'),
    title: 'lists an array that was only declared in `${!prefix@}`',
    explanation:
      'After `typeset -a name`, ksh counts the name among the variables. bash does so only once it is assigned.',
    advice: 'Assign the array before listing names.',
    example: 'typeset -a my_list; echo "[${!my_@}]"',
  }),
};
