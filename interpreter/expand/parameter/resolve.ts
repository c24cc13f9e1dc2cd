// From a parameter's name to its value: nesting, indirection and subscripts.
import { settle, type Task } from '../../base/task';
import { ShellError } from '../../dialect/errors';
import { BAD_INDIRECTION, BAD_NAME, NESTED_NAME_IS_ARRAY } from '../../dialect/wording/expansion';
import type { Shell } from '../../state/shell';
import { Attribute, elementOf, type Key } from '../../state/variables';
import { typeCommand, typeWords } from '../../state/variables/describe';
import { resolve as resolveReference } from '../../state/variables/references';
import type { Parameter, Word, WordPart } from '../../syntax/word-tree';
import { indexName, nestedName, splitMember } from '../assignment';
import { fieldText } from '../piece';
import { parseAsText, parseAsWord } from '../reparse';
import { ifsJoiner } from '../split';
import { bareText } from '../template';
import { applySubscript } from './elements';
import type { Content, Evaluation } from './evaluation';
import { isAllArguments, isPositional, isVariableName, listOf, NO_ARRAY, valueOf } from './lookup';

const REFERENCE = /^(?:[A-Za-z_\x80-\uffff][\w\x80-\uffff]*|\d+|[-@*#?$!])(\[.+\])?$/s;

type Reference = Pick<Parameter, 'name' | 'subscripts' | 'member'>;

export function* resolve(value: Evaluation): Task<void> {
  const { part, shell } = value;
  const { prefix } = part;
  if (prefix === 'names*' || prefix === 'names@') return yield* listNames(value);
  const follows = value.flag('P');
  const isTyped = prefix === 'type' || value.flag('t') !== undefined;
  if (part.inner) yield* readNested(value, part.inner, follows ? [] : part.subscripts);
  else if (follows || !isTyped) yield* read(value, part);
  if (prefix === 'indirect') yield* applyIndirection(value);
  else if (follows && (value.isSet || part.inner || !shell.options.nounset || part.operator)) {
    yield* follow(value, value.items.join(ifsJoiner(shell)), true);
    // After a nested expansion, a subscript belongs to the parameter that it names.
    if (part.inner && part.subscripts.length > 0) yield* applySubscripts(value, part.subscripts);
    value.stage('flag', follows.span);
  }
  if (isTyped && value.name !== '') yield* describeType(value);
  if (value.flag('@')) value.separate = true;
}

function* read(value: Evaluation, { name, subscripts, member }: Reference): Task<void> {
  const { shell } = value;
  const isNested = (member !== undefined || subscripts.length > 1) && shell.rules.compoundVariables;
  const tail = member === undefined ? undefined : splitMember(member);
  const outer = !isNested ? [] : tail ? subscripts : subscripts.slice(0, -1);
  const last =
    tail?.subscript === undefined
      ? subscripts.slice(outer.length)
      : [parseAsWord(shell, tail.subscript, value.part.span)];
  value.name = name;
  value.subscripts = '';
  value.key = undefined;
  value.separate = false;
  if (isNested) {
    const texts: string[] = [];
    for (const word of outer) {
      texts.push(yield* settle(value.word.innerText(word, false)));
    }
    value.name = nestedName(shell, name, texts, tail?.member);
  }
  value.source = valueOf(shell, value.name);
  if (isNested && value.source === undefined && member === undefined && subscripts.length === 2) {
    // An element that is a string is also an array of one.
    yield* read(value, { name, subscripts: subscripts.slice(0, 1) });
  }
  for (const word of last) yield* applySubscript(value, word);
  settleSource(value, last.length > 0);
}

/** Turns what the name led to into a string or a list. */
export function settleSource(value: Evaluation, isSubscripted: boolean): void {
  const { shell, name, trace } = value;
  let { source } = value;
  if (typeof source === 'object' && !isSubscripted && !isAllArguments(name) && !shell.rules.bareArrayIsWhole) {
    if (trace && source.size > 1) trace.firstOf = source.size;
    source = shell.variables.text(name);
  }
  value.isSet = source !== undefined;
  value.separate ||= name === '@';
  if (typeof source !== 'object') value.content = source ?? '';
  else {
    const keys = source.kind === 'associative' && value.flag('k') ? source.keys(shell.rules) : undefined;
    const both = keys && value.flag('v') ? keys.flatMap((key) => [key, elementOf(source, key)!]) : undefined;
    // Counting a table must not cost putting it in order.
    const isCounted =
      source.kind === 'associative' &&
      value.part.prefix === 'length' &&
      !trace &&
      !value.part.flags &&
      !value.part.operator;
    if (isCounted) value.size = source.size;
    value.content = isCounted ? [] : (both ?? keys ?? source.values(shell.rules));
    value.isWhole = !keys && name !== '' && (value.isRange || /^(\[[@*]\])?$/.test(value.subscripts));
    if (source.size === 0 && value.isWhole) {
      value.isSet = source !== NO_ARRAY && (!value.part.operator || shell.rules.emptyListIsSet);
    }
    if (trace) trace.list = { count: value.content.length };
  }
  if (trace) trace.isSet = value.isSet;
  if (trace && trace.target === undefined) trace.name = value.fullName;
}

function* readNested(value: Evaluation, inner: WordPart, subscripts: Word[]): Task<void> {
  const { part, word, quoted } = value;
  const isText = inner.kind === 'double' && (inner.parts[0]?.kind ?? 'quoted') === 'quoted';
  const isRefused = part.prefix === 'is-set' ? !value.flag('P') : part.prefix === 'length' && inner.kind === 'double';
  if (isText || isRefused) throw value.badSubstitution();
  // `${${(P)name}[key]}` is as if the name that `name` holds stood there.
  const isReference =
    inner.kind === 'parameter' &&
    inner.flags?.length === 1 &&
    inner.flags[0].letter === 'P' &&
    !inner.prefix &&
    !inner.operator;
  const nested = word.inner(isReference ? { ...inner, flags: undefined } : inner, 'nested', quoted);
  const fields = yield* settle(nested.run());
  const texts = fields.map(fieldText);
  const [first = ''] = texts;
  if (isReference) {
    if (texts.length > 1) throw new ShellError('expansion', NESTED_NAME_IS_ARRAY);
    if (/^\w+$/.test(first)) return yield* read(value, { name: first, subscripts });
    yield* follow(value, first, true);
  } else {
    value.source = nested.hasList || texts.length > 1 ? listOf(texts) : first;
    const pieces = fields.flat();
    if (!part.operator && pieces.some(({ globs, text }) => globs && /[*?[]/.test(text))) value.globs ??= true;
    if (pieces.some((piece) => piece.solid && !piece.quoted && piece.text === '')) value.keepsEmpty = true;
  }
  yield* applySubscripts(value, subscripts);
}

function* applySubscripts(value: Evaluation, subscripts: Word[]): Task<void> {
  for (const subscript of subscripts) yield* applySubscript(value, subscript);
  settleSource(value, true);
}

/** Reads the parameter that a value names. zsh takes what it can of a bad name. */
function* follow(value: Evaluation, target: string, isLenient: boolean): Task<void> {
  const { shell, part, trace } = value;
  const name = isLenient && !REFERENCE.test(target) ? /^\w*/.exec(target)![0] : target;
  const match = REFERENCE.exec(name);
  if (!match && !isLenient) throw new ShellError('expansion', BAD_NAME, [target]);
  if (trace) trace.target = name;
  const parsed = match?.[1] ? parseAsText(shell, `\${${name}}`, part.span).parts[0] : undefined;
  if (parsed && (parsed.kind !== 'parameter' || parsed.operator)) throw new ShellError('expansion', BAD_NAME, [target]);
  yield* read(value, parsed ?? { name, subscripts: [] });
}

/** `${!name}` and `${!array[@]}`. */
function* applyIndirection(value: Evaluation): Task<void> {
  const { shell, part, trace, source, name } = value;
  const isKeys =
    value.isRange || (part.subscripts.length > 0 && isAllArguments(bareText(part.subscripts.at(-1)!) ?? ''));
  if (trace) trace.prefix = isKeys ? 'keys' : 'indirect';
  const binding = isVariableName(name) ? shell.variables.binding(name) : undefined;
  const referent = binding?.has(Attribute.nameref) && typeof binding.value === 'string' ? binding.value : undefined;
  if (isKeys && !(part.operator && shell.rules.indirectionGivesValue)) {
    if (part.operator) throw value.badSubstitution();
    const keys =
      typeof source !== 'object' ? [0] : source.kind === 'indexed' ? source.indices() : source.keys(shell.rules);
    value.replace(
      joinedIfUnsplit(
        value,
        keys.map((key) => keyName(value, key)),
        ' ',
      ),
    );
  } else if (!shell.rules.indirectionGivesValue) {
    const isFollowed = referent !== undefined || name.includes('.');
    if (!binding && shell.options.nounset && !part.operator) return;
    const isString = value.key === 0 && typeof binding?.value === 'string' && referent === undefined;
    const subscripts = isString
      ? ''
      : typeof value.key === 'number'
        ? `[${keyName(value, value.key)}]`
        : value.subscripts;
    value.replace(
      isVariableName(name)
        ? (isFollowed ? targetName(shell, name) : name) + subscripts
        : isPositional(name)
          ? name
          : '',
    );
  } else if (referent !== undefined && value.subscripts === '') value.replace(targetName(shell, name));
  else if (value.isSet && value.items.length > 0) return yield* follow(value, value.items.join(' '), false);
  else if (!binding && isVariableName(name)) throw new ShellError('expansion', BAD_INDIRECTION, [value.fullName]);
  else {
    value.name = `!${name}`;
    return;
  }
  value.isSet = true;
}

function keyName({ shell, name }: Evaluation, key: Key): string {
  return typeof key === 'number' && shell.variables.hasCompounds ? indexName(shell, name, key) : String(key);
}

/** Where a chain of references ends. */
function targetName(shell: Shell, name: string): string {
  const target = resolveReference(shell, name);
  return target.subscript === undefined ? target.name : `${target.name}[${target.subscript}]`;
}

/** `${!prefix*}`. */
function* listNames(value: Evaluation): Task<void> {
  const { shell, part, trace } = value;
  const texts: string[] = [];
  for (const word of part.subscripts) texts.push(yield* settle(value.word.innerText(word, false)));
  const names = shell.variables.namesStarting(
    texts.length > 0 ? nestedName(shell, part.name, texts, undefined) + (part.member ?? '') : part.name,
  );
  const declared = shell.variables
    .all()
    .filter(
      ({ name, isSet, value }) =>
        !isSet && typeof value === 'object' && name.startsWith(part.name) && !names.includes(name),
    );
  if (declared.length > 0 && !part.name.includes('.') && shell.rules.declaredArrayIsListed) {
    names.push(...declared.map(({ name }) => name));
    names.sort();
  }
  value.isSet = true;
  value.separate = part.prefix === 'names@';
  value.replace(joinedIfUnsplit(value, names, ''));
  if (trace) Object.assign(trace, { prefix: 'names', isSet: true, list: { count: names.length } });
}

function joinedIfUnsplit({ shell, separate, quoted }: Evaluation, names: string[], joiner: string): Content {
  const isJoined =
    names.length > 1 && !separate && !quoted && ifsJoiner(shell) === '' && shell.rules.namesJoinWithoutIfs;
  return isJoined ? names.join(joiner) : names;
}

/** zsh's `${(t)name}` and ksh's `${@name}`. */
function* describeType(value: Evaluation): Task<void> {
  const { shell, part, name } = value;
  if (value.trace) value.trace.prefix = 'type';
  if (isVariableName(name)) {
    const variable = shell.variables.lookup(name);
    value.source =
      variable &&
      (part.prefix === 'type' ? typeCommand(shell, variable).replace(/^typeset.*/, '$& ') : typeWords(shell, variable));
  } else if (isPositional(name)) value.source = name === '0' ? 'scalar-special' : 'array-special';
  else value.source = `${isAllArguments(name) ? 'array' : name === '-' ? 'scalar' : 'integer'}-readonly-special`;
  if (part.prefix !== 'type' && !value.flag('P'))
    for (const word of part.subscripts) yield* applySubscript(value, word);
  settleSource(value, true);
}
