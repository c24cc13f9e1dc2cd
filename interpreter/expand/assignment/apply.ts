import { assignPositional } from '../../state/variables/positional-assignment';
import { warnOfOuterVariable } from '../../state/variables/scope-warnings';
import { resolve } from '../../state/variables/references';
import { settle, type MaybeTask, type Task } from '../../base/task';
import { ShellError } from '../../dialect/errors';
import { KEY_NEEDED, LIST_INTO_ELEMENT } from '../../dialect/wording/variables';
import type { ExpandedAssignment, ExpandedValue } from '../../state/expanded-assignment';
import type { Shell } from '../../state/shell';
import { AssociativeArray, Attribute, IndexedArray } from '../../state/variables';
import { NUMERIC } from '../../state/variables/variable';
import { assignArray, listedValues, type Entry } from './arrays';
import { assignCompound, copyCompound, makeCompound, qualify } from './compound';
import { assignElement, assignRange } from './elements';
import { expandWritten, nestedName, splitMember, storedValue } from './keys';

const [ZERO, NINE] = [0x30, 0x39];

/** Set for an operand of `typeset`, with whether `-a` or `-A` has just fixed its type. */
type Declared = 'array' | 'untyped';

function* assignNested(shell: Shell, name: string, entries: Entry[]): Task<void> {
  for (const { key, element } of entries) {
    yield* settle(assignWhole(shell, `${name}[${key}]`, element.value, element.append ?? false));
  }
}

/** ksh: `name=()` makes a compound, and words that give no field leave the variable unset. */
function assignNothing(shell: Shell, name: string, hasWords: boolean, append: boolean, isArray: boolean): void {
  const old = storedValue(shell, name);
  if (hasWords && old instanceof AssociativeArray) throw new ShellError('assignment', KEY_NEEDED, [name]);
  if (append && (hasWords || typeof old === 'object')) return;
  if (isArray) {
    shell.variables.setValue(name, old instanceof AssociativeArray ? new AssociativeArray() : new IndexedArray());
    if (old instanceof IndexedArray) shell.variables.declare(name, { add: Attribute.unassigned });
  } else if (hasWords) shell.variables.unset(name);
  else makeCompound(shell, name, append);
}

function assignWhole(
  shell: Shell,
  name: string,
  value: ExpandedValue,
  append: boolean,
  declared?: Declared,
): MaybeTask<void> {
  const { variables } = shell;
  if (typeof value === 'string') {
    if (
      variables.hasCompounds &&
      resolve(shell, name).variable?.has(Attribute.compound) &&
      copyCompound(shell, name, value, append)
    )
      return;
    return append ? variables.append(name, value) : variables.set(name, value);
  }
  if (value.kind === 'compound') {
    const old = append ? storedValue(shell, name) : undefined;
    if (old instanceof IndexedArray) variables.declare(name, { details: { holdsCompounds: false } });
    return assignCompound(shell, old instanceof IndexedArray ? `${name}[${old.end}]` : name, value.body, append);
  }
  if (value.isGlobbed && value.elements.length === 1) {
    if (!append && variables.binding(name)?.has(NUMERIC)) variables.unset(name);
    return assignWhole(shell, name, value.elements[0].value, append);
  }
  const isArray = declared === 'array';
  const old = append || declared ? undefined : resolve(shell, name).variable;
  const hasTraits =
    old !== undefined &&
    (old.attributes !== 0 || old.value instanceof AssociativeArray) &&
    !old.has(Attribute.watched | Attribute.readonly);
  const isKept = old?.details.type?.members || (typeof old?.value === 'object' && old.value.size === 0);
  if (hasTraits && !isKept && shell.rules.listAssignmentResets) variables.unset(name);
  if (value.elements.length === 0 && shell.rules.emptyListIsCompound)
    return assignNothing(shell, name, value.hasWords ?? false, append, isArray);
  const nested = assignArray(shell, name, value.elements, append, isArray);
  return nested.length > 0 ? assignNested(shell, name, nested) : undefined;
}

export function assignNamed(shell: Shell, expanded: ExpandedAssignment, declared?: Declared): MaybeTask<void> {
  const { name, subscripts, member, append, value } = expanded;
  if (subscripts.length === 0) {
    const first = name.charCodeAt(0);
    if (first >= ZERO && first <= NINE) {
      const old = append ? (shell.positional.at(Number(name)) ?? '') : '';
      const texts = typeof value === 'string' ? [old + value] : listedValues(shell, value);
      return assignPositional(shell, Number(name), append && typeof value !== 'string' ? [old, ...texts] : texts);
    }
    return assignWhole(shell, name, value, append, declared);
  }
  const inner = member && typeof value === 'string' ? splitMember(member) : undefined;
  if (inner?.subscript !== undefined) {
    const array = nestedName(shell, name, subscripts, inner.member);
    return assignElement(shell, array, expandWritten(shell, inner.subscript), String(value), append);
  }
  const last = subscripts[subscripts.length - 1];
  if (typeof value === 'string' && !member) {
    const array = subscripts.length === 1 ? name : nestedName(shell, name, subscripts.slice(0, -1));
    const takesCompound = shell.variables.hasCompounds && resolve(shell, array).variable?.details.holdsCompounds;
    if (takesCompound && copyCompound(shell, nestedName(shell, name, subscripts), value, append)) return;
    return assignElement(shell, array, last, value, append);
  }
  if (shell.rules.compoundVariables)
    return assignWhole(shell, nestedName(shell, name, subscripts, member), value, append, declared);
  if (!shell.rules.subscriptRanges) throw new ShellError('assignment', LIST_INTO_ELEMENT, [name, last]);
  return assignRange(shell, name, last, listedValues(shell, value), append);
}

export function applyAssignment(shell: Shell, expanded: ExpandedAssignment): MaybeTask<void> {
  if (shell.functionDepth > 0 && expanded.subscripts.length === 0)
    warnOfOuterVariable(shell, expanded.name, typeof expanded.value === 'string' ? 'scalar' : 'array');
  const { name, value, subscripts, append } = expanded;
  const { variables } = shell;
  const isPlain = typeof value === 'string' && subscripts.length === 0 && !append && name.charCodeAt(0) > NINE;
  if (isPlain && !variables.hasCompounds && !variables.compound) return variables.set(name, value);
  return assignNamed(shell, variables.compound ? { ...expanded, name: qualify(shell, expanded.name) } : expanded);
}
