// The rows of the arguments matrix. Each is a small script that prints the words in question.
import type { Trace } from '../../trace/events';
import type { Cell, Field } from './report';
import { fieldsOfWord } from './rows';

export interface ArgumentForm {
  /** As shown. */
  label: string;
  meaning: string;
  script: string;
  /** Contents by path. */
  files?: Record<string, string>;
}

const FORMAT = '[%s]\\n';
export const SHOW = `printf '${FORMAT}'`;
export const DEFAULT_IFS = ' \t\n';

export function wordForm(label: string, meaning = ''): ArgumentForm {
  return { label, meaning, script: `${SHOW} ${label}` };
}

export const ARGUMENT_FORMS: readonly ArgumentForm[] = [
  wordForm('$@', 'every argument, unquoted'),
  wordForm('"$@"', 'every argument as it is'),
  wordForm('$*', 'every argument, unquoted'),
  wordForm('"$*"', 'all joined into one word'),
  wordForm('"a$@b"', 'text on both sides'),
  wordForm('${1+"$@"}', 'the old way to write "$@"'),
  wordForm('$#', 'how many there are'),
  wordForm('$10', 'the tenth, or $1 and 0'),
  wordForm('${10}', 'the tenth'),
  wordForm('${!#}', 'the last, in bash'),
  wordForm('${@:2}', 'from the second on'),
  wordForm('${@: -1}', 'the last'),
  wordForm('$argv[1]', 'the first, in zsh'),
  { label: 'shift past the end', meaning: 'its status, then $#', script: `shift $(($# + 1))\n${SHOW} "$?" "$#"` },
  { label: 'for without in', meaning: 'one pass for each', script: `for argument do\n  ${SHOW} "$argument"\ndone` },
  {
    label: 'getopts',
    meaning: 'the options for :ab:, then the rest',
    script: `while getopts :ab: option; do\n  ${SHOW} "-$option\${OPTARG:+ $OPTARG}"\ndone\nshift $((OPTIND - 1))\n${SHOW} "$@"`,
  },
  { label: '$0 in f()', meaning: 'inside a function', script: `f() { ${SHOW} "$0"; }\nf` },
  { label: '$0 in function f', meaning: 'defined with the keyword', script: `function f { ${SHOW} "$0"; }\nf` },
  {
    label: '$0 in a sourced file',
    meaning: 'read with .',
    script: '. ./sourced.sh',
    files: { 'sourced.sh': `${SHOW} "$0"\n` },
  },
];

/** `ifs` is null for an IFS that is unset. */
export function formScript(form: ArgumentForm, ifs: string | null): string {
  const setting = ifs === null ? 'unset IFS\n' : ifs === DEFAULT_IFS ? '' : `IFS='${ifs.replaceAll("'", "'\\''")}'\n`;
  return `${setting}${form.script}\n`;
}

/** The words that a form's script printed, or the error that it met. */
export function formCell({ steps }: Trace): Cell {
  const shown = steps.filter(({ argv }) => argv?.[0] === 'printf' && argv[1] === FORMAT);
  const fields: Field[] = shown.flatMap(({ words }) =>
    words
      .filter(({ role }) => role === 'argument')
      .slice(2)
      .flatMap(fieldsOfWord),
  );
  const error = steps.find(({ errors }) => errors)?.errors?.[0].message;
  return { fields: error !== undefined && shown.length === 0 ? undefined : fields, error };
}
