import type { Dialect } from '../../interpreter/dialect/dialects';

/** A script with its inputs, and where the app should look when it opens. */
export interface Example {
  /** The script's file name, and so its `$0`. */
  name: string;
  script: string;
  /** As typed at a prompt. */
  arguments?: string;
  stdin?: string;
  /** Contents by path. */
  files?: Record<string, string>;
  environment?: Record<string, string>;
  dialect?: Dialect;
  view?: 'words' | 'pipelines' | 'compare' | 'arguments' | 'variables' | 'files' | 'terminal';
  /** The cursor starts at the first place where the script has this text. */
  focus?: string;
}

/** A question that its example answers. Text in backquotes is shown as code. */
export interface Lesson extends Example {
  id: string;
  /** The gallery's heading for it. */
  topic: string;
  question: string;
  /** Two or three sentences, shown above the views. */
  answer: string;
  /** What the answer asserts, in a form that a test holds against the real shells. */
  claims: Claim[];
}

export interface Claim {
  /** All four, unless given. */
  in?: Dialect[];
  /** Whole lines that follow one another in the output. */
  prints?: string;
  /** Text in the errors. */
  complains?: string;
  status?: number;
}

export function lines(...text: string[]): string {
  return `${text.join('\n')}\n`;
}
