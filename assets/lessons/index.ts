import type { Lesson } from './lesson';

/** In the order that the gallery shows them. */
export const LESSONS: Lesson[] = [
  {
    id: 'at-and-star',
    topic: 'Arguments',
    question: 'What is the difference between `"$@"` and `"$*"`?',
    answer:
      '`"$@"` gives one word for each argument. `"$*"` joins them all into one word, with the first character of `IFS` between them.',
    name: 'show.sh',
    script: ['#!/bin/sh', `printf '[%s]\\n' "$@"`, 'IFS=,', `printf '[%s]\\n' "$*"`, ''].join('\n'),
    arguments: "one 'two words' three",
    view: 'words',
    focus: '"$@"',
  },
  {
    id: 'stage-ignores-input',
    topic: 'Pipelines',
    question: 'Why does `grep` ignore what I pipe into it?',
    answer: 'Given file names, `grep` reads those files and not its input, so the work of `sed` is thrown away.',
    name: 'search.sh',
    script: ['#!/bin/sh', "sed 's/cat/dog/' pets.txt | grep dog *.txt", ''].join('\n'),
    files: { 'pets.txt': 'cat\nfish\n' },
    view: 'pipelines',
    focus: 'grep',
  },
];
