import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { encode } from '../../interpreter/base/bytes';
import { formatExploration, parseExploration } from '../../main/store/exploration';

const fixture = readFileSync(new URL('fixtures/format-1.nacre', import.meta.url), 'utf8');
const parse = (value: unknown) => parseExploration(JSON.stringify(value), 'x.nacre');

describe('a .nacre file', () => {
  test('of format 1 opens with all its inputs', () => {
    const exploration = parseExploration(fixture, 'format-1.nacre');
    expect(exploration).toMatchObject({
      name: 'greet.zsh',
      dialect: 'zsh',
      arguments: "Zoë 'two words'",
      stdin: 'Hello\n',
      environment: { MARK: '!' },
      files: [{ path: 'data/raw.bin' }, { path: 'tool', executable: true }, { path: 'empty/' }],
    });
    expect([...encode(exploration.files[0].content)]).toEqual([0x61, 0xff, 0]);
  });

  test('is written as it was read, in valid UTF-8', () => {
    const written = Buffer.from(formatExploration(parseExploration(fixture, 'x.nacre'))).toString();
    expect(JSON.parse(written)).toEqual(JSON.parse(fixture));
  });

  test('needs only a script', () => {
    expect(parse({ nacre: 1, script: 'ls' })).toEqual({
      name: 'script.sh',
      dialect: 'bash',
      script: 'ls',
      arguments: '',
      stdin: '',
      files: [],
      environment: {},
    });
  });

  test('never names a folder of the machine', () => {
    const exploration = parse({ nacre: 1, script: '', folder: '/home/someone' });
    expect(exploration.folder).toBeUndefined();
    expect(formatExploration({ ...exploration, folder: '/home/someone' })).not.toContain('someone');
  });

  test.each([
    [{ script: '' }, 'x.nacre is not a Nacre exploration'],
    [{ nacre: 2, script: '' }, 'saved by a newer Nacre (format 2)'],
    [{ nacre: 1 }, '"script" is missing'],
    [{ nacre: 1, script: '', dialect: 'fish' }, '"dialect" is wrong: it should be ("sh" | "bash" | "ksh" | "zsh")'],
    [{ nacre: 1, script: '', name: '/etc/x' }, '"name" is wrong: it must stay inside the folder'],
    [{ nacre: 1, script: '', files: [{ path: 'a/../../b', content: '' }] }, '"files.0.path" is wrong'],
  ])('%j is refused with the cause', (value, message) => {
    expect(() => parse(value)).toThrow(message);
  });

  test('that is cut short is called damaged', () => {
    expect(() => parseExploration(fixture.slice(0, 80), 'x.nacre')).toThrow('damaged');
  });
});
