// `{name}>file`, for which the shell picks the descriptor and puts its number in a variable.
import { ShellError } from '../dialect/errors';
import {
  CANNOT_CLOSE,
  CLOBBERS_DESCRIPTOR_VARIABLE,
  CLOSES_READONLY_VARIABLE,
  NO_DESCRIPTOR_IN_VARIABLE,
  READONLY_DESCRIPTOR_VARIABLE,
} from '../dialect/wording/execution';
import { evaluateInteger } from '../expand/arithmetic';
import { assignTo } from '../expand/assignment';
import { warn } from '../state/io';
import { Shell } from '../state/shell';
import { Attribute } from '../state/variables/variable';

export function descriptorIn(shell: Shell, variable: string): number | undefined {
  const text = variable.includes('[') ? String(evaluateInteger(shell, variable)) : shell.variables.text(variable);
  return text && /^\d+$/.test(text) ? Number(text) : undefined;
}

function isReadOnly(shell: Shell, variable: string): boolean {
  return ((shell.variables.lookup(variable)?.attributes ?? 0) & Attribute.readonly) !== 0;
}

/** What zsh checks before it opens the file. */
export function checkDescriptorVariable(shell: Shell, variable: string): void {
  if (isReadOnly(shell, variable) && shell.rules.readOnlyDescriptorVariable === 'checked')
    throw new ShellError('redirection', READONLY_DESCRIPTOR_VARIABLE, [variable]);
  const held = shell.options.noclobber ? descriptorIn(shell, variable) : undefined;
  if (held !== undefined && held > 9 && shell.descriptors.get(held) && shell.rules.noclobberProtectsDescriptorVariable)
    throw new ShellError('redirection', CLOBBERS_DESCRIPTOR_VARIABLE, [variable, held]);
}

export function pickDescriptor(shell: Shell, variable: string): number {
  if (isReadOnly(shell, variable) && shell.rules.readOnlyDescriptorVariable === 'fails')
    throw new ShellError('redirection', READONLY_DESCRIPTOR_VARIABLE, [variable]);
  const descriptor = shell.descriptors.firstFree(shell.rules.firstNamedDescriptor);
  assignTo(shell, variable, String(descriptor));
  return descriptor;
}

/** The descriptor that `{name}>&-` closes, if any. */
export function descriptorToClose(shell: Shell, variable: string): number | undefined {
  const descriptor = descriptorIn(shell, variable);
  if (descriptor === undefined) {
    if (shell.rules.namedDescriptorChecks === 'none') return undefined;
    throw new ShellError('redirection', NO_DESCRIPTOR_IN_VARIABLE, [variable]);
  }
  if (isReadOnly(shell, variable) && shell.rules.namedDescriptorChecks === 'all')
    throw new ShellError('redirection', CLOSES_READONLY_VARIABLE, [variable]);
  if (!shell.descriptors.get(descriptor) && shell.rules.namedDescriptorChecks === 'all')
    warn(shell, CANNOT_CLOSE, descriptor);
  return descriptor;
}
