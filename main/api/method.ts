import type { GenericSchema, InferOutput } from 'valibot';
import type { ApiContext } from './context';

export interface Method<Schema extends GenericSchema = GenericSchema, Result = unknown> {
  schema: Schema;
  handle(params: InferOutput<Schema>, context: ApiContext): Result | Promise<Result>;
}

/** One call of the API. Parameters and results must survive JSON. A thrown error's message is shown to the user. */
export function method<Schema extends GenericSchema, Result>(
  schema: Schema,
  handle: (params: InferOutput<Schema>, context: ApiContext) => Result | Promise<Result>,
): Method<Schema, Result> {
  return { schema, handle };
}
