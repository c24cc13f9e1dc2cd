import { ensureSyntaxTree } from '@codemirror/language';
import { EditorState } from '@codemirror/state';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { endOfOutput } from '../../interpreter/analysis/output-end';
import { revealInvisibles } from '../../renderer/common/invisibles';
import { shellColouring } from '../../renderer/editor/colouring';

/** The script with «k:…» around keywords, and so on for variables, strings and comments. */
function coloured(script: string): string {
  const state = EditorState.create({ doc: script, extensions: shellColouring });
  let text = '';
  let end = 0;
  ensureSyntaxTree(state, script.length, Infinity)?.iterate({
    enter({ type, from, to }) {
      if (type.isTop) return;
      text += `${script.slice(end, from)}«${type.name[0]}:${script.slice(from, to)}»`;
      end = to;
    },
  });
  return text + script.slice(end);
}

test.each([
  '«k:for» log «k:in» «v:$@»; «k:do» echo done in; «k:done» «c:# end»',
  "echo a#b «v:${f#*.}» «v:$#» «s:'$x'» \\$y",
  'echo «s:"a »«v:$b»«s: »«v:$(»ls «s:"x"»«v:)»«s:"» «v:$(((1+2)*3))» if',
  "cat «k:<<END»\n«s:it's »«v:$x»\n«k:END»\n«k:if» ((1 << 2))",
])('the editor colours %s', (expected) => {
  expect(coloured(expected.replace(/«.:|»/g, ''))).toBe(expected);
});

test('colouring loses none of any half-typed text', () => {
  const piece = fc.constantFrom(...'"\'`$(){}\\#\n a<', '$(', '${', '<<E', '$((', "$'", 'case ', 'E');
  const property = fc.property(fc.string({ unit: piece, maxLength: 20 }), (script) => {
    expect(coloured(script).replace(/«.:|»/g, '')).toBe(script);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('invisible characters get signs, and others are left alone', () => {
  const shown = (text: string, plain?: string) => revealInvisibles(text, plain).map((part) => part.text);
  expect(shown('a b\t\r\n\udcff\u200b\0é😀')).toEqual([
    'a',
    '·',
    'b',
    '→',
    '\\r',
    '↵',
    '\\xff',
    '\\u200b',
    '\\x00',
    'é😀',
  ]);
  expect(shown('a b\u00a0', ' ')).toEqual(['a b', '\\u00a0']);
});

test('long output is cut to its end, and its lines are still all counted', () => {
  const { chunks, omitted, lines } = endOfOutput([
    { stream: 'stderr', step: 0, text: 'early\n' },
    { stream: 'stdout', step: 1, text: 'y\n'.repeat(20_000) },
    { stream: 'stdout', step: 2, text: 'end' },
  ]);
  expect(lines).toEqual({ stdout: 20_001, stderr: 1 });
  expect(chunks).toEqual([{ stream: 'stdout', text: expect.stringMatching(/y\nend$/) }]);
  expect(omitted + chunks[0].text.length).toBe(40_009);
});
