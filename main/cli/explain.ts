import type { FileNote } from '../files/types';
import { explainJson } from './explain-json';
import { explainText } from './explain-report';
import { parseScriptOptions } from './options';
import { loadScript, withRunner } from './session';
import { coloursFor, printJson, printMessage, printNotices, visible, type Colours } from './terminal';

function noteLine(label: string, { line, message }: FileNote, colours: Colours): string {
  return `${colours.bold(`${visible(label)}:${line}:`)} ${colours.yellow('note:')} ${visible(message)}\n`;
}

export function explainCommand(args: string[]): Promise<number> {
  const options = parseScriptOptions(args);
  return withRunner(options, async (runner) => {
    const { inputs, dialect, notes, label } = await loadScript(options);
    const run = runner.start(inputs, { dialect });
    const { stopped } = await run.done;
    printNotices(run);
    if (stopped?.reason === 'failure' && run.trace.stepCount === 0) throw new Error(stopped.message);
    if (options.json) {
      const report = explainJson(run);
      const fileNotes = notes.map(({ line, id, message }) => ({ line, id, message }));
      const sandbox = (await runner.confinement()).kind;
      printJson({ ...report, notes: [...fileNotes, ...report.notes], stopped, notices: run.notices, sandbox });
    } else {
      const colours = coloursFor(process.stdout);
      const heading = notes.map((note) => noteLine(label, note, colours)).join('');
      process.stdout.write(`${heading}${heading && '\n'}${explainText(run, colours).trimEnd()}\n`);
    }
    if (!stopped) return 0;
    printMessage(`${label}${stopped.line ? `:${stopped.line}` : ''}: ${stopped.message}`);
    return 2;
  });
}
