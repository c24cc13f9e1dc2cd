// What a step's words read.
import type { Step } from '../../trace/events';
import type { ParameterTrace, WordStep, WordTrace } from '../../trace/words';

/** Each step of these words, with those of the words inside them. */
export function wordSteps(words: readonly WordTrace[]): WordStep[] {
  const steps: WordStep[] = [];
  for (const word of words) {
    for (const step of word.steps) {
      steps.push(step);
      if (step.inner) steps.push(...wordSteps(step.inner));
    }
  }
  return steps;
}

export function parametersOf(words: readonly WordTrace[]): ParameterTrace[] {
  return wordSteps(words).flatMap((step) => step.parameter ?? []);
}

/** The variables that arithmetic read by their bare names. */
export function namesInArithmetic(step: Step): string[] {
  return [...step.words, ...wordSteps(step.words).flatMap(({ inner }) => inner ?? [])]
    .filter(({ role }) => role === 'arithmetic')
    .flatMap((word) => word.fields.join(' ').match(/\b[A-Za-z_]\w*\b(?!\s*=[^=])/g) ?? []);
}

export function namesRead(step: Step): string[] {
  return [...parametersOf(step.words).map(({ name }) => name.replace(/\[.*/s, '')), ...namesInArithmetic(step)];
}
