import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SharedMap } from '../../interpreter/state/shared-map';
import { Bindings } from '../../interpreter/state/variables/bindings';
import { IndexedArray } from '../../interpreter/state/variables/indexed-array';
import { Variable } from '../../interpreter/state/variables/variable';

const SEEDED = { seed: 1, numRuns: 300 };
const NAMES = ['a', 'b', 'c'];

function chainOf(bindings: Bindings, name: string) {
  const values = [];
  for (let variable = bindings.innermost(name); variable; variable = variable.outer) values.push(variable.value);
  return values;
}

describe('the bindings of shells that run side by side', () => {
  const step = fc.record({
    action: fc.constantFrom('fork', 'end', 'hide', 'write', 'write', 'remove'),
    shell: fc.nat(),
    name: fc.constantFrom(...NAMES),
    depth: fc.nat(2),
  });

  it('behave as if every subshell had copied them all', () => {
    fc.assert(
      fc.property(fc.array(step, { maxLength: 80, size: 'max' }), (steps) => {
        const model: Record<string, string[]> = { a: [], b: [], c: [] };
        const shells = [{ bindings: new Bindings(), model }];
        steps.forEach(({ action, shell, name, depth }, time) => {
          const position = shell % shells.length;
          const { bindings, model } = shells[position];
          let variable = bindings.innermost(name);
          for (let count = 0; count < depth; count++) variable = variable?.outer;
          if (action === 'fork') {
            shells.push({ bindings: new Bindings(bindings), model: structuredClone(model) });
          } else if (action === 'end' && position > 0) {
            shells.splice(position, 1)[0].bindings.release();
          } else if (action === 'hide') {
            bindings.insert(new Variable(name, time)).value = String(time);
            model[name].unshift(String(time));
          } else if (action === 'write' && variable) {
            bindings.own(variable).value = model[name][depth] = String(time);
          } else if (action === 'remove' && variable) {
            bindings.remove(variable);
            model[name].splice(depth, 1);
          }
          const seen = shells.map((each) => NAMES.map((other) => chainOf(each.bindings, other)));
          expect(seen).toEqual(shells.map((each) => NAMES.map((other) => each.model[other])));
        });
      }),
      { ...SEEDED, numRuns: 100 },
    );
  });

  it('copy an array once for a lasting subshell, and never for one that has ended', () => {
    const bindings = new Bindings();
    const list = bindings.insert(new Variable('list', 0));
    new Bindings(bindings).release();
    expect(bindings.own(list)).toBe(list);

    new Bindings(bindings);
    const copy = bindings.own(list);
    expect(copy).not.toBe(list);
    new Bindings(bindings).release();
    expect(bindings.own(copy)).toBe(copy);
  });
});

describe('a sparse array', () => {
  it('holds what a map would, in order', () => {
    const change = fc.tuple(fc.oneof(fc.nat(12), fc.constant(2 ** 40)), fc.option(fc.string(), { freq: 3 }));
    fc.assert(
      fc.property(fc.array(change), (changes) => {
        const array = new IndexedArray(['x', 'y']);
        const model = new Map(['x', 'y'].entries());
        for (const [index, text] of changes) {
          if (text === null) array.delete(index);
          else array.set(index, text);
          if (text === null) model.delete(index);
          else model.set(index, text);
        }
        const indices = [...model.keys()].sort((a, b) => a - b);
        expect(array.indices()).toEqual(indices);
        expect(array.values()).toEqual(indices.map((index) => model.get(index)));
        expect(array.end).toBe((indices.at(-1) ?? -1) + 1);
      }),
      SEEDED,
    );
  });
});

it('a shared map behaves as if every subshell had copied it', () => {
  const step = fc.tuple(fc.constantFrom('fork', 'end', 'set', 'set', 'delete', 'clear'), fc.nat(), fc.nat(2));
  fc.assert(
    fc.property(fc.array(step, { maxLength: 60, size: 'max' }), (steps) => {
      const shells = [{ map: new SharedMap<number, number>(), model: new Map<number, number>() }];
      steps.forEach(([action, chosen, key], time) => {
        const position = chosen % shells.length;
        const { map, model } = shells[position];
        if (action === 'fork') shells.push({ map: map.fork(), model: new Map(model) });
        else if (action !== 'end') for (const each of [map, model]) each[action](key, time);
        else if (shells.length > 1) shells.splice(position, 1)[0].map.release();
        for (const shell of shells) expect(shell.map.entries()).toEqual([...shell.model]);
      });
    }),
    SEEDED,
  );
});
