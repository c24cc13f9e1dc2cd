// Random words, quoting, IFS values and argument lists, as one-line scripts.
import fc from 'fast-check';
import type { Dialect } from '../../interpreter/dialect/dialects';

export const FILES = { ab: '', ac: '', 'b c': '' };

/** Every generated line may call this. */
export const PRELUDE = `show() { printf '%s:' "$#"; for word do printf '<%s>' "$word"; done; }`;

const one = fc.constantFrom;
const joined = (item: fc.Arbitrary<string>, minLength: number, maxLength: number, joiner = '') =>
  fc.array(item, { minLength, maxLength }).map((items) => items.join(joiner));
const template = (strings: TemplateStringsArray, ...parts: fc.Arbitrary<string>[]) =>
  fc.tuple(...parts).map((texts) => String.raw({ raw: strings }, ...texts));

const value = joined(
  one('a', 'b', 'c', 'a', 'b', ' ', ' ', ':', ':', '\t', ',', '*', '?', '-', '/', '.', 'é'),
  0,
  4,
).map((text) => `'${text}'`);
const ifs = one('', '', '', "IFS=''; ", 'unset IFS; ', 'IFS=:; ', "IFS=' '; ", "IFS=': '; ", "IFS=' :'; ", 'IFS=,:; ');

function words(dialect: Dialect): fc.Arbitrary<string> {
  const hasExtras = dialect !== 'sh';
  const scalar = one('x', 'y', 'x', 'y', 'none', '1', '2');
  const list = hasExtras ? one('@', '*', 'list[@]', 'list[*]') : one('@', '*');
  const name = fc.oneof(scalar, list);
  const text = joined(one('a', 'b', 'c', ':', '-', '.'), 1, 2);
  const simple = fc.oneof(template`\${${name}}`, one('$x', '$y', '$1', '$@', '$*', '${#}'));
  const quoted = (inside: fc.Arbitrary<string>) =>
    template`"${joined(fc.oneof(inside, inside, text, one(' ', '*')), 0, 2)}"`;
  const operand = joined(fc.oneof(text, simple, quoted(simple), one(' ', "'a b'", '\\ ')), 0, 2);
  const pattern = joined(fc.oneof(text, one('*', '?', '[ab]', '[!a]', '\\*', "'*'", '" "', '$y', '"$y"')), 1, 2);
  const expansions = [
    simple,
    simple,
    template`\${${scalar}${one('-', ':-', '+', ':+')}${operand}}`,
    template`\${${list}${one('-', ':-', '+', ':+')}${text}}`,
    template`\${${one('x', 'none')}${one('=', ':=')}${fc.oneof(text, one('$y', '"$y"', 'a b'))}}`,
    // With an empty or unusual IFS, bash joins a trimmed array where it should not.
    template`\${${dialect === 'bash' ? fc.oneof(scalar, one('@', '*')) : name}${one('#', '##', '%', '%%')}${pattern}}`,
    template`\${#${scalar}}`,
    one('$(printf %s "$x")', '`printf %s "$y"`', '$(($# + 10))'),
  ];
  if (hasExtras) {
    expansions.push(
      // ksh prints the operator itself for an anchored pattern and an unset parameter.
      template`\${${dialect === 'ksh' ? one('x', 'y', 'list[@]') : name}${one('/', '//', '/#', '/%')}${pattern}/${one('', 'Z', ' ', '"$x"')}}`,
      // ksh splits an offset and length at IFS and prints the pieces.
      template`\${${name}:${dialect === 'ksh' ? one('1', '2') : one('1', '2', ' -1', '0:1', '1:1', '1:2', ' -2:1')}}`,
      one('${list[1]}', '${#list[@]}', '$list'),
    );
  }
  if (dialect === 'zsh') {
    const flags = joined(one('@', 'U', 'o', 'O', 'u', 'q', 'qq', 'j:-:', 's.:.', 'f', 'l:3::0:', 'M'), 1, 2);
    expansions.push(
      template`\${(${flags})${fc.oneof(
        name,
        one('list'),
        simple.filter((inner) => inner.startsWith('${')),
      )}}`,
      template`\${${one('=', '^')}${one('x', 'list', '@')}}`,
      template`\${${one('x', 'list')}${one('[2]', '[-1]', '[2,-1]', '[(i)a*]', ':t', ':h', ':r', ':u', ':#a*')}}`,
    );
  }
  const expansion = fc.oneof(...expansions);
  const part = fc.oneof(
    expansion,
    expansion,
    quoted(expansion),
    quoted(expansion),
    text,
    one("''", "' '", '\\ ', '*', '{a,b}', '{1..2}'),
  );
  // zsh's `$x:a` would name the temporary folder.
  return joined(part, 1, 3).filter((word) => !/\$[\w@*]+:a/.test(word));
}

export function generateLines(dialect: Dialect, seed: number, count: number): string[] {
  const word = words(dialect);
  const use = fc.oneof(
    { weight: 6, arbitrary: template`show ${word}` },
    { weight: 1, arbitrary: template`result=${word}; show "$result"` },
    { weight: 1, arbitrary: template`case $x in ${word}) show yes;; *) show no;; esac` },
  );
  const array = dialect === 'sh' ? one('') : template`list=(${joined(value, 1, 3, ' ')}); `;
  const line = template`x=${value} y=${value}; ${array}set -- ${joined(value, 0, 3, ' ')}; ${ifs}${use}`;
  return fc.sample(line, { seed, numRuns: count, unbiased: true });
}

/** Each line runs in a subshell of its own and prints one line. */
export function scriptOf(lines: string[]): string {
  const commands = lines.map((line) => `(eval '${line.replaceAll("'", "'\\''")}') 2>&- || printf failed; echo`);
  return [PRELUDE, ...commands, ''].join('\n');
}
