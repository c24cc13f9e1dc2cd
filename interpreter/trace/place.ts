import type { Source } from '../base/span';

/** A span as plain data. `source` is the id of a `SourceTrace`; the script itself is 0. */
export interface Place {
  source: number;
  start: number;
  end: number;
  line: number;
}

export interface SourceTrace {
  id: number;
  kind: Source['kind'];
  name: string;
  text: string;
  origin?: Place;
}
