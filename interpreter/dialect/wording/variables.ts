import type { Wording } from '../wording';

export const READONLY: Wording = {
  sh: '{0}: is read only',
  bash: '{0}: readonly variable',
  ksh: '{0}: is read only',
  zsh: 'read-only variable: {0}',
};
export const CANNOT_UNSET: Wording = {
  sh: '{0}: is read only',
  bash: '{0}: cannot unset: readonly variable',
  ksh: 'warning: {0}: is read only',
  zsh: 'read-only variable: {0}',
};
export const CIRCULAR_REFERENCE: Wording = 'warning: {0}: circular name reference';
export const BAD_SUBSCRIPT: Wording = {
  bash: '{0}[{1}]: bad array subscript',
  ksh: '{0}: subscript out of range',
  zsh: '{0}: assignment to invalid subscript range',
};
