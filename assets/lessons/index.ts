import { ARGUMENTS_LESSONS } from './arguments';
import { DIALECTS_LESSONS } from './dialects';
import { PIPELINES_LESSONS } from './pipelines';
import { RUNNING_LESSONS } from './running';
import { WORDS_LESSONS } from './words';
import type { Lesson } from './lesson';

/** In the order that the gallery shows them. */
export const LESSONS: Lesson[] = [
  ...ARGUMENTS_LESSONS,
  ...WORDS_LESSONS,
  ...RUNNING_LESSONS,
  ...PIPELINES_LESSONS,
  ...DIALECTS_LESSONS,
];
