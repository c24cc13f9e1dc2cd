import { createRunner } from '../runs/runner';
import { HelpRequest, UsageError } from './options';
import { coloursFor, printJson, visible } from './terminal';

export async function sandboxCommand(args: string[]): Promise<number> {
  if (args.includes('--help') || args.includes('-h')) throw new HelpRequest();
  const unknown = args.find((argument) => argument !== '--json');
  if (unknown !== undefined) throw new UsageError(`sandbox takes only --json, not "${unknown}"`);
  const runner = createRunner();
  const confinement = await runner.confinement().finally(() => runner.close());
  if (args.length > 0) printJson({ format: 1, ...confinement });
  else {
    const { green, red } = coloursFor(process.stdout);
    const lines = [
      `${confinement.summary}\n\nA script`,
      ...confinement.guarantees.map(({ title, holds }) => `  ${holds ? green('cannot') : red('   can')} ${title}`),
      ...confinement.problems.map((problem) => `\nNot used: ${visible(problem)}`),
    ];
    process.stdout.write(`${lines.join('\n')}\n`);
  }
  return confinement.confined ? 0 : 1;
}
