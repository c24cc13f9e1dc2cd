import { Positional } from '../../state/positional';
import type { Shell } from '../../state/shell';
import { AssociativeArray } from '../../state/variables';
import type { Builtin } from '../../state/world';
import { misuse } from '../mistakes';
import { checkTarget, storeList } from '../names';

/** One description, such as `-file+:=files`. */
interface Spec {
  name: string;
  /** Every use is kept, not only the last. */
  repeats: boolean;
  /** '', ':', ':-' or '::'. */
  colons: string;
  array: string | undefined;
}

interface Use {
  /** The description that says where it is stored, which `-M` can make another than the one that matched. */
  spec: Spec;
  /** As the array gets it. */
  words: string[];
  value: string;
}

interface Request {
  letters: string;
  array?: string;
  association?: string;
  specs: Spec[];
}

function readRequest(args: readonly string[]): Request {
  const request: Request = { letters: '', specs: [] };
  const rest = [...args];
  if (rest.length === 0) throw misuse('not enough arguments');
  while (/^-([DEFKM-]?$|[aA])/.test(rest[0] ?? '')) {
    const argument = rest.shift()!;
    if (argument === '-' || argument === '--') break;
    request.letters += argument[1];
    if (!'aA'.includes(argument[1])) continue;
    const key = argument[1] === 'a' ? 'array' : 'association';
    if (request[key] !== undefined)
      throw misuse('{0} array given more than once', key === 'array' ? 'default' : 'associative');
    request[key] = argument.slice(2) || rest.shift();
    if (request[key] === undefined) throw misuse('missing array name');
  }
  if (rest.length === 0) throw misuse('missing option descriptions');
  for (const text of rest) {
    const match = /^((?:\\.|.)(?:\\.|[^+:=\\])*)(\+?)(::?-?|)(?:=(.+))?$/s.exec(text);
    if (!match) throw misuse('invalid option description: {0}', text);
    const spec = {
      name: match[1].replace(/\\(.)/gs, '$1'),
      repeats: match[2] !== '',
      colons: match[3],
      array: match[4] ?? request.array,
    };
    if (spec.array === undefined && request.association === undefined)
      throw misuse('no default array defined: {0}', text);
    if (request.specs.some(({ name }) => name === spec.name))
      throw misuse('option defined more than once: {0}', spec.name);
    request.specs.push(spec);
    if (!storedAs(request, spec)) throw misuse('cyclic option mapping: {0}', text);
  }
  return request;
}

/** Follows `-M`'s mappings. Undefined if they go round in a circle. */
function storedAs({ letters, specs }: Request, start: Spec): Spec | undefined {
  let spec = start;
  for (let steps = 0; steps <= specs.length; steps++) {
    const next = letters.includes('M') ? specs.find((other) => other !== spec && other.name === spec.array) : undefined;
    if (!next) return spec;
    spec = next;
  }
  return undefined;
}

/** The options that an argument starts with, with any values attached, and the first letter that is not described. */
function optionsIn(specs: readonly Spec[], argument: string): { options: [Spec, string][]; unknown?: string } {
  const text = argument.slice(1);
  if (!argument.startsWith('-') || text === '') return { options: [], unknown: '' };
  const whole = specs.findLast(({ name, colons }) => (colons ? text.startsWith(name) : text === name));
  if (whole) return { options: [[whole, text.slice(whole.name.length)]] };
  const options: [Spec, string][] = [];
  for (let index = 0; index < text.length; index++) {
    const spec = specs.find(({ name }) => name === text[index]);
    if (!spec) return { options, unknown: text[index] };
    options.push([spec, spec.colons ? text.slice(index + 1) : '']);
    if (spec.colons) break;
  }
  return { options };
}

function parseArguments(request: Request, args: readonly string[]): { uses: Use[]; left: string[] } {
  const extracts = request.letters.includes('E');
  const uses: Use[] = [];
  const skipped: string[] = [];
  let index = 0;
  for (; index < args.length; index++) {
    const argument = args[index];
    const isEnd = argument === '-' || argument === '--';
    const { options, unknown } = optionsIn(isEnd ? [] : request.specs, argument);
    if (unknown && !isEnd && request.letters.includes('F')) {
      throw misuse('bad option: {0}', argument.startsWith('--') ? argument : `-${unknown}`);
    }
    for (const [matched, attached] of options) {
      const { colons, name } = matched;
      const isOptional = colons.startsWith('::');
      const takesNext = colons !== '' && attached === '' && !(isOptional && (args[index + 1] ?? '-').startsWith('-'));
      const value = takesNext ? args[++index] : attached;
      if (value === undefined) throw misuse('missing argument for option: -{0}', name);
      const spec = storedAs(request, matched)!;
      const use = { spec, value, words: colons === ':' ? [`-${name}`, value] : [`-${name}${value}`] };
      const earlier = spec.repeats ? -1 : uses.findIndex((other) => other.spec === spec);
      // A repeated option keeps its first spelling and gets its last value.
      if (earlier >= 0 && colons === ':') use.words[0] = uses[earlier].words[0];
      uses[earlier < 0 ? uses.length : earlier] = use;
    }
    if (unknown === undefined) continue;
    if (isEnd && !extracts) index++;
    if (isEnd || !extracts) break;
    skipped.push(argument);
  }
  return { uses, left: [...skipped, ...args.slice(index)] };
}

function store(shell: Shell, request: Request, uses: readonly Use[]): void {
  const keeps = request.letters.includes('K');
  const arrays = new Set([request.array, ...request.specs.map((spec) => storedAs(request, spec)!.array)]);
  for (const array of arrays) {
    const words = uses.filter(({ spec }) => spec.array === array).flatMap((use) => use.words);
    if (array === undefined || (words.length === 0 && keeps)) continue;
    checkTarget(shell, array);
    storeList(shell, array, words);
  }
  if (request.association === undefined || (keeps && uses.length === 0)) return;
  const before = shell.variables.lookup(request.association)?.value;
  const values =
    keeps && typeof before === 'object' && before.kind === 'associative' ? before.copy() : new AssociativeArray();
  for (const spec of request.specs.toReversed()) {
    const own = uses.filter((use) => use.spec === spec);
    if (own.length > 0) values.set(`-${spec.name}`, own.map(({ value }) => value).join(''));
  }
  shell.variables.setValue(request.association, values);
}

export const zparseopts: Builtin = {
  name: 'zparseopts',
  rule: 'hasZshBuiltins',
  run(shell, { args }) {
    const request = readRequest(args);
    const { uses, left } = parseArguments(request, shell.positional.all());
    store(shell, request, uses);
    if (request.letters.includes('D')) shell.setPositional(new Positional(left));
    return 0;
  },
};
