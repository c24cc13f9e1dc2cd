import { describe, expect, test } from 'vitest';
import type { Dialect } from '../../interpreter/dialect/dialects';
import { MOST_CHARACTERS, MOST_FIELDS, type WordTrace } from '../../interpreter/trace/words';
import { runCase, type Settings } from '../support/run';
import { spell } from './words';

/** Traces the word in `SETUP; : WORD`. */
async function traceWord(setup: string, word: string, dialect: Dialect = 'bash', settings: Partial<Settings> = {}) {
  const script = `${setup}\n: ${word}\n`;
  const { trace } = await runCase(
    { script, files: { 'a.log': '', 'b.log': '' } },
    { dialect, traced: true, ...settings },
  );
  const step = trace!.steps.find(({ place, parent }) => place.source === 0 && place.line === 2 && parent < 0)!;
  const source = ({ start, end }: { start: number; end: number }) => script.slice(start, end);
  return { ...step.words[1], step, trace: trace!, source };
}

const outline = ({ steps }: Pick<WordTrace, 'steps'>) => steps.map((step) => [step.kind, ...spell(step)]);

describe('the order of steps', () => {
  test('an unquoted $@ is expanded, split and globbed', async () => {
    const word = await traceWord(`set -- one 'my notes' 'a*'`, '$@');
    expect(outline(word)).toEqual([
      ['parameter', 'one', 'my notes', 'a*'],
      ['split', 'one', 'my', 'notes', 'a*'],
      ['glob', 'one', 'my', 'notes', 'a.log'],
    ]);
    expect(word.steps[0].fields.map(([piece]) => piece.label)).toEqual(['$1', '$2', '$3']);
    expect(word.steps[1].split).toMatchObject({
      ifs: ' \t\n',
      cuts: [{ piece: { text: 'my notes', label: '$2' }, separators: [{ start: 2, end: 3 }], count: 2 }],
    });
  });

  test('bash expands braces before parameters, and zsh after', async () => {
    expect(outline(await traceWord('n=2', '{1..$n}'))).toEqual([['parameter', '{1..2}']]);
    expect(outline(await traceWord('n=2', '{a,b}$n'))).toEqual([
      ['brace', 'a$n', 'b$n'],
      ['parameter', 'a2', 'b$n'],
      ['parameter', 'a2', 'b2'],
    ]);
    expect(outline(await traceWord('n=2', '{1..$n}', 'zsh'))).toEqual([
      ['parameter', '{1..2}'],
      ['brace', '1', '2'],
    ]);
  });

  test('each piece leads to the source that made it', async () => {
    const word = await traceWord('HOME=/h; a=1', '~/"$a"-$((2))');
    expect(outline(word).map(([kind]) => kind)).toEqual(['tilde', 'parameter', 'arithmetic', 'unquote']);
    expect(word.steps[3].fields[0].map((piece) => [piece.text, word.source(piece.place)])).toEqual([
      ['/h', '~'],
      ['/', '/'],
      ['1', '$a'],
      ['-', '-'],
      ['2', '$((2))'],
    ]);
  });

  test('a plain word has no steps', async () => {
    expect(await traceWord(':', 'plain')).toMatchObject({ steps: [], fields: ['plain'] });
  });
});

describe('parameters', () => {
  test('a default shows its branch and leads to the commands inside', async () => {
    const word = await traceWord('b=x', '${a:-$(echo "$b")}');
    expect(word.steps[0].parameter).toMatchObject({ isSet: false, operator: { state: 'unset', used: true } });
    const { subshell } = word.steps[0].inner![0].steps[0];
    expect(word.trace.steps.find((step) => step.subshell === subshell)?.argv).toEqual(['echo', 'x']);
    const [unused] = (await traceWord('a=set', '${a:-$(echo)}')).steps;
    expect([unused.parameter?.operator, unused.inner]).toEqual([expect.objectContaining({ used: false }), undefined]);
  });

  test('a removal shows what matched', async () => {
    expect((await traceWord('f=a.tar.gz', '${f%.*}')).steps[0].parameter).toMatchObject({
      before: { values: ['a.tar.gz'] },
      operator: { kind: 'remove', pattern: '.*', matches: [{ index: 0, start: 5, end: 8 }] },
    });
  });

  test('zsh goes flag by flag, in its own order', async () => {
    const { stages } = (await traceWord('i=b,a', '${(l:2::0:Uos:,:)i}', 'zsh')).steps[0].parameter!;
    expect(stages?.map(({ text, result }) => [text, ...result.values])).toEqual([
      ['s:,:', 'b', 'a'],
      ['U', 'B', 'A'],
      ['o', 'A', 'B'],
      ['l:2::0:', '0A', '0B'],
    ]);
  });

  test('$10 and the bare name of an array say what was left out', async () => {
    expect((await traceWord('set -- a', '$10')).steps[0].parameter?.digitsAfter).toBe('0');
    expect((await traceWord('list=(a b c)', '$list')).steps[0].parameter?.firstOf).toBe(3);
  });

  test('a word that fails is shown as far as it got', async () => {
    const word = await traceWord('a=1', '$a${missing?}');
    expect(word.unfinished).toBe(true);
    expect(outline(word).at(-1)).toEqual(['parameter', '1${missing?}']);
  });
});

describe('what did not happen', () => {
  test.each(['sh', 'zsh'] as const)('an empty value vanishes in %s', async (dialect) => {
    const word = await traceWord('e=', '$e', dialect);
    expect(outline(word)).toEqual([['parameter', ''], ['split']]);
    expect(word.steps[1].split?.vanished).toMatchObject([{ label: '$e' }]);
  });

  test.each([
    ['bash', ':', 'kept'],
    ['bash', 'shopt -s nullglob', 'removed'],
    ['zsh', ':', 'error'],
  ] as const)('a pattern without matches in %s after %s is %s', async (dialect, setup, outcome) => {
    expect((await traceWord(setup, '*.txt', dialect)).globs).toMatchObject([{ pattern: '*.txt', outcome, count: 0 }]);
  });

  test.each([
    ['bash', '"$spaced"', 'split', 'quotes'],
    ['zsh', '$spaced', 'split', 'dialect'],
    ['bash', "'*.log'", 'glob', 'quotes'],
    ['bash', '"~/a"', 'tilde', 'quotes'],
    ['bash', '"{a,b}"', 'brace', 'quotes'],
    ['sh', '{a,b}', 'brace', 'dialect'],
    ['bash', "'$spaced'", 'parameter', 'quotes'],
    ['bash', '"$missing"', 'vanish', 'quotes'],
  ] as const)('in %s, %s has its %s step held back by %s', async (dialect, word, step, by) => {
    expect((await traceWord('spaced="a b"', word, dialect)).held).toMatchObject([{ step, by }]);
  });

  test('a rule is asked only where it matters', async () => {
    expect((await traceWord('a=one', '$a')).step.rules).not.toContain('splitsUnquotedParameters');
    expect((await traceWord('a="o e"', '$a')).step.rules).toContain('splitsUnquotedParameters');
  });
});

describe('size', () => {
  test('many fields keep their true count', async () => {
    const word = await traceWord(':', '{1..10000}');
    expect([word.fields.length, word.count]).toEqual([MOST_FIELDS, 10_000]);
    expect([word.steps[0].fields.length, word.steps[0].count]).toEqual([MOST_FIELDS, 10_000]);
  });

  test('a long value keeps its true length', async () => {
    const word = await traceWord('printf -v big %1000000s', '"$big"');
    expect(word.clipped).toBe(true);
    expect(word.steps[0].fields[0][0]).toMatchObject({ text: ' '.repeat(MOST_CHARACTERS), length: 1_000_000 });
  });

  test('a word of very many expansions still ends with its result', async () => {
    const word = await traceWord('a=1', '$a'.repeat(1000));
    expect(word.steps.length).toBeLessThan(100);
    expect(spell(word.steps.at(-1)!)).toEqual(['1'.repeat(1000)]);
  });
});

describe("the old Bourne shell's habits", () => {
  test('"$@" without arguments gives one empty word, and ${1+"$@"} none', async () => {
    const settings = { overrides: { emptyAtGivesOneWord: true } };
    expect((await traceWord('set --', '"$@"', 'sh', settings)).fields).toEqual(['']);
    expect((await traceWord('set --', '${1+"$@"}', 'sh', settings)).fields).toEqual([]);
  });

  test('there is no ${10}', async () => {
    const { stderr, status } = await runCase('echo "${10}"', {
      dialect: 'sh',
      overrides: { bracedPositionalPastNine: false },
    });
    expect([stderr, status]).toEqual(['script.sh: 1: Bad substitution\n', 2]);
  });
});
