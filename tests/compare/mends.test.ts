import { expect, test } from 'vitest';
import { editedScript } from '../../interpreter/analysis/edit';
import { compareCase } from './in-process';

const TEN = 'set -- a b c d e f g h i j\n';

test.each([
  ['v="a b"; printf "<%s>" $v', 'v="a b"; printf "<%s>" "$v"'],
  [`${TEN}echo "$10"`, `${TEN}echo "\${10}"`],
  ['s=web; echo "$s:latest"', 's=web; echo "${s}:latest"'],
  ['x=a; [[ $x == a && -n $x ]] && echo yes', 'x=a; [ "$x" = a ] && [ -n "$x" ] && echo yes'],
  [
    'x=abc; if [[ $x == a* ]]; then echo yes; fi',
    'x=abc; if case $x in a*) true ;; *) false ;; esac; then echo yes; fi',
  ],
  ['x=12; [[ $x =~ ^[0-9]+$ ]] && echo yes', `x=12; printf '%s\\n' "$x" | grep -Eq -- '^[0-9]+$' && echo yes`],
  ['[ a == a ] && echo yes', '[ a = a ] && echo yes'],
  ['echo "echo hi" > lib; source ./lib', 'echo "echo hi" > lib; . ./lib'],
  ['function greet { echo hi; }\ngreet', 'greet() { echo hi; }\ngreet'],
  ['echo -e "a\\tb"', `printf '%b\\n' "a\\tb"`],
  ['x=a; x+=b; echo "$x"', 'x=a; x=${x}b; echo "$x"'],
  ['ls nothing &> /dev/null || echo failed', 'ls nothing > /dev/null 2>&1 || echo failed'],
  ['ls nothing |& wc -l', 'ls nothing 2>&1 | wc -l'],
  ['x=hi\ntr a-z A-Z <<< "$x"\n', 'x=hi\ntr a-z A-Z <<EOF\n$x\nEOF\n'],
  ['x=1; f() { local x=2; echo $x; }; f; echo $x', 'x=1; f() ( x=2; echo $x; ); f; echo $x'],
  ['n=0\necho 3 | read n\necho $n', 'n=0\nn=$(echo 3)\necho $n'],
  [
    'n=0\nseq 3 | while read x; do n=$x; done\necho $n',
    'n=0\nwhile read x; do n=$x; done <<EOF\n$(seq 3)\nEOF\necho $n',
  ],
  ['for x (a b) echo $x', 'for x in a b; do echo $x; done'],
  ['for ((i = 0; i < 2; i++)); do echo $i; done', 'i=0; while [ "$i" -lt 2 ]; do echo $i; i=$((i + 1)); done'],
  ['i=1; ((i++)); echo $i', 'i=1; i=$((i + 1)); echo $i'],
  ['echo {1..3}', 'echo 1 2 3'],
  [`printf %s $'a\\tb'`, `printf %s "$(printf 'a\\tb')"`],
  ['x=abcdef; echo "${x:1:2}"', `x=abcdef; echo "$(printf '%s\\n' "$x" | cut -c 2-3)"`],
  ['a=1; k=a; echo "${!k}"', 'a=1; k=a; echo "$(eval "printf %s \\"\\${$k}\\"")"'],
  ['status=3\necho $status', 'my_status=3\necho $my_status'],
])('mends %s', async (script, mended) => {
  const { mend } = (await compareCase(script)).differences[0];
  expect(mend && editedScript(script, mend.edit)).toBe(mended);
  expect(mend?.mendsAll).toBe(true);
});

test('a mend for one of two causes claims only its line', async () => {
  const { differences } = await compareCase('v="a b"; printf "<%s>" $v\necho "a\\tb"\n');
  expect(differences[0].mend).toMatchObject({ mendsAll: false, verdict: 'all four then agree on this line' });
});

test('a rewrite that does not bring agreement is not offered', async () => {
  const [difference] = (await compareCase('m=08\necho $((m + 1)) $m\n')).differences;
  expect(difference.mend).toBeUndefined();
  expect(difference.advice).not.toBe('');
});

test('without a rewrite, the advice names the shebang that the script needs', async () => {
  const [difference] = (await compareCase('a=(1 2)\n')).differences;
  expect(difference.mend).toBeUndefined();
  expect(difference.advice).toContain('#!/usr/bin/env bash');
});

test('a rewrite that leaves the cause in place is not offered, though an earlier cause hides that', async () => {
  const script = 'n=0\necho 2 | read n\na=(x y)\necho "${a[1]} $n"\n';
  const difference = (await compareCase(script)).differences.find(({ line }) => line === 4);
  expect(difference).toMatchObject({ proof: 'proved', mend: undefined });
});

test('each of two words on a line gets its own mend, which does not claim the line', async () => {
  const { differences } = await compareCase('a="1 2" b="3 4"\nprintf "<%s>" $a $b\n');
  expect(differences.map(({ mend }) => `${mend?.edit.label}: ${mend?.verdict}`)).toEqual([
    'Change to "$a": this cause is then gone, but the line still differs',
    'Change to "$b": this cause is then gone, but the line still differs',
  ]);
});
