// Every command but `run`. Each is loaded only when it is asked for.
import { codeOf, messageOf } from '../files/errors';
import { startEnginesEarly, takeEarlyEngines } from '../runs/head-start';
import { VERSION } from '../version';
import { HELP } from './help';
import { HelpRequest, UsageError } from './options';
import { printMessage } from './terminal';

type Command = (args: string[]) => Promise<number>;

const COMMANDS: Record<keyof typeof HELP, () => Promise<Command>> = {
  app: async () => (await import('./app')).appCommand,
  serve: async () => (await import('./serve')).serveCommand,
  explain: async () => (await import('./explain')).explainCommand,
  compare: async () => (await import('./compare')).compareCommand,
  sandbox: async () => (await import('./sandbox')).sandboxCommand,
  // The launcher sends `run` to a bundle of its own, so only its help is here.
  run: () => Promise.reject(new HelpRequest()),
};
const TROUBLE = 2;

function isCommand(name: string | undefined): name is keyof typeof COMMANDS {
  return name !== undefined && name !== 'app' && Object.hasOwn(COMMANDS, name);
}

function print(text: string): number {
  process.stdout.write(`${text}\n`);
  return 0;
}

async function dispatch([first, ...rest]: string[]): Promise<number> {
  if (first === '--version' || first === '-V') return print(`nacre ${VERSION}`);
  if (first === 'help') return print(HELP[isCommand(rest[0]) ? rest[0] : 'app']);
  const name = isCommand(first) ? first : 'app';
  if ((name === 'explain' || name === 'compare') && rest[0] !== '--help') startEnginesEarly();
  try {
    const command = await COMMANDS[name]();
    return await command(name === 'app' && first !== undefined ? [first, ...rest] : rest);
  } catch (error) {
    if (error instanceof HelpRequest) return print(HELP[name]);
    const hint = error instanceof UsageError ? ` (see nacre ${name === 'app' ? '' : `${name} `}--help)` : '';
    printMessage(messageOf(error) + hint);
    return TROUBLE;
  } finally {
    await takeEarlyEngines()?.close();
  }
}

/** Settles with the exit status, once all output has been written. */
export async function main(args: string[]): Promise<number> {
  let hasLostOutput = false;
  process.stdout.on('error', (error) => {
    // A reader such as `head` may leave early.
    if (codeOf(error) === 'EPIPE' || hasLostOutput) return;
    hasLostOutput = true;
    printMessage(`the output could not be written: ${error.message}`);
  });
  const status = await dispatch(args);
  await new Promise((resolve) => process.stdout.write('', () => setImmediate(resolve)));
  return hasLostOutput ? TROUBLE : status;
}
