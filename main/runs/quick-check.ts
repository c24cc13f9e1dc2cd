// valibot copies all that it checks, which for a large trace takes longer than the run did. This turns a schema into
// a plain test that only says yes or no.
import * as v from 'valibot';

type Test = (value: unknown) => boolean;

/** The parts of valibot's schemas that are read here. */
interface Shape extends v.GenericSchema {
  entries: Record<string, Shape>;
  item: Shape;
  items: Shape[];
  wrapped: Shape;
  options: unknown[];
  literal: unknown;
  getter(): Shape;
}

export function compileCheck(schema: v.GenericSchema): Test {
  const names = new Map<Shape, string>();
  const functions: string[] = [];
  const others: Test[] = [];

  function call(shape: Shape, value: string, body: () => string): string {
    if (!names.has(shape)) {
      const name = `test${names.size}`;
      names.set(shape, name);
      functions.push(`function ${name}(value) { return ${body()}; }`);
    }
    return `${names.get(shape)}(${value})`;
  }

  const all = (tests: string[]): string => tests.join(' && ');
  const any = (tests: string[]): string => `(${tests.join(' || ')})`;

  function test(shape: Shape, value: string): string {
    const equals = (literal: unknown): string => `${value} === ${JSON.stringify(literal)}`;
    const member = ([key, inner]: [string | number, Shape]): string => test(inner, `value[${JSON.stringify(key)}]`);
    switch ('pipe' in shape ? 'other' : shape.type) {
      case 'string':
      case 'number':
      case 'boolean':
        return `typeof ${value} === '${shape.type}'`;
      case 'literal':
        return equals(shape.literal);
      case 'picklist':
        return any(shape.options.map(equals));
      case 'optional':
        return any([`${value} === undefined`, test(shape.wrapped, value)]);
      case 'union':
      case 'variant':
        return any((shape.options as Shape[]).map((option) => test(option, value)));
      case 'lazy':
        return test(shape.getter(), value);
      case 'array':
        return call(shape, value, () => `Array.isArray(value) && value.every((item) => ${test(shape.item, 'item')})`);
      case 'tuple':
        return call(shape, value, () => all(['Array.isArray(value)', ...[...shape.items.entries()].map(member)]));
      case 'object':
        return call(shape, value, () =>
          all([`typeof value === 'object' && value !== null`, ...Object.entries(shape.entries).map(member)]),
        );
      default:
        return `others[${others.push((given) => v.is(shape, given)) - 1}](${value})`;
    }
  }

  const whole = test(schema as Shape, 'value');
  return new Function('others', `${functions.join('\n')}\nreturn (value) => ${whole};`)(others) as Test;
}
