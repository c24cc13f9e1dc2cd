/** A key under which a builtin keeps its own state in a shell. Replace the value, never change it: subshells share it. */
export class Slot<T> {
  constructor(readonly initial: T) {}
}
