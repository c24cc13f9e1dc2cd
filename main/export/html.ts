// A run as one page that needs no script, no network and no Nacre.
import { notesOf, type Note } from '../../interpreter/analysis/notes';
import { count, formatBytes, formatNumber, sentenceParts, shortened } from '../../interpreter/analysis/phrases';
import { linesOf, stageData } from '../../interpreter/analysis/pipelines/data';
import { findFlow } from '../../interpreter/analysis/pipelines/flows';
import type { ListedDiagram } from '../../interpreter/analysis/pipelines/overview';
import type { TracedRun } from '../../interpreter/analysis/traced-run';
import type { CommandSummary } from '../../interpreter/analysis/words/command-summary';
import { numbered, plainFields, type Field, type Fields } from '../../interpreter/analysis/words/fields';
import type { ExplainedWord, Row } from '../../interpreter/analysis/words/word';
import type { Run } from '../runs/types';
import { Markup, markup, type Content } from './markup';
import { describeResult, mendedLines, outlineOf, withSigns, type OutlinedCommand } from './outline';
import { PAGE_STYLE } from './page-style';
import { diagramMarkup } from './svg';
import { tracedRun } from './traced-run';

const MOST_FIELDS = 60;
const MOST_OUTPUT = 100_000;
const MOST_STAGE_OUTPUT = 4000;

function sentence(text: string): Content {
  return sentenceParts(text).map((part) =>
    part.isCode ? markup`<code>${part.text.replaceAll('\n', '↵')}</code>` : part.text,
  );
}

function chip({ pieces, label, omitted, vanished }: Field): Markup {
  const texts = pieces
    .filter(({ text }) => text)
    .map(({ text, origin, look = '' }) => markup`<span class="${origin} ${look}">${withSigns(text)}</span>`);
  const body = texts.length > 0 ? texts : markup`<i>${vanished ? 'vanished' : 'empty'}</i>`;
  return markup`<code class="chip">${label && markup`<small>${label}</small>`}${body}${omitted && markup`<i>… ${formatNumber(omitted)} more</i>`}</code> `;
}

function chips({ shown, count: total }: Fields): Content {
  const listed = shown.slice(0, MOST_FIELDS);
  return [listed.map(chip), total > listed.length && markup`<i>… ${formatNumber(total - listed.length)} more</i>`];
}

function summaryRow(title: string, { fields, assigned, ending }: CommandSummary): Markup {
  return markup`<tr><th>${title}<td>${chips(fields)}<code>${assigned.join(' ')}</code><td class="${ending.tone}">${ending.text}`;
}

function stepRows({ title, fields, sentence: text, details = [], inner = [], commands }: Row): Markup {
  const nested = [
    details.map(stepRows),
    inner.map((word) => wordRows(word, '', '')),
    (commands?.shown ?? []).map((each) => summaryRow('Ran', each)),
  ].flat();
  return markup`<tr><th>${sentence(title)}<td>${fields && chips(fields)}<td class="muted">${sentence(text)}
${nested.length > 0 && markup`<tr><td colspan="3" class="nested"><table>${nested}</table>`}`;
}

function wordRows({ source, rows, result }: ExplainedWord, quoting: string, purpose: string): Markup {
  const written = { title: 'Written', fields: plainFields([source]), sentence: quoting };
  return markup`${[written, ...rows, { title: 'Result', fields: result, sentence: purpose }].map(stepRows)}`;
}

function commandCard({ command, runs, runCount, repeats }: OutlinedCommand, isOpen: boolean): Markup {
  const table =
    runs.length > 0
      ? runs.map((each) => summaryRow(each.pass ? `pass ${each.pass}` : 'run', each))
      : summaryRow('Ran', command);
  return markup`<details class="card" ${isOpen && new Markup('open')}>
<summary><b>Line ${command.line}</b> <code>${command.source}</code> <span class="muted">${runCount > 1 ? repeats : command.ending.text}</span></summary>
${command.words.map((word) => markup`<h3>${sentence(word.heading)}</h3><table>${wordRows(word, word.quoting, word.purpose)}</table>\n`)}
<h3>${runCount > runs.length && runs.length > 0 ? 'its first runs and its last' : 'what ran'}</h3><table>${table}</table>
${command.errors.map((error) => markup`<pre class="bad">${error}</pre>`)}</details>\n`;
}

function noteCard({ line, title, message, edit, isHarmless }: Note, script: string): Markup {
  return markup`<div class="card ${isHarmless ? '' : 'note'}"><b>${sentence(title)}</b> <a href="#line-${line}">line ${line}</a>
<p>${sentence(message)}</p>${edit && markup`<p>Try: <code>${mendedLines(script, edit).join('\n')}</code></p>`}</div>\n`;
}

function diagramCard(run: TracedRun, diagram: ListedDiagram): Markup {
  const flow = findFlow(run.index, diagram.key);
  const outputs = diagram.stages.map(({ command }, position) => {
    const { output } = stageData(run, flow, position);
    if (!output?.bytes) return undefined;
    const more = output.missing > 0 || output.head.length > MOST_STAGE_OUTPUT ? `, of which the start is shown` : '';
    return markup`<details><summary>Out of <code>${command}</code> <span class="muted">${count(output.lines, 'line')}, ${formatBytes(output.bytes)}${more}</span></summary><pre>\n${shortened(output.head, MOST_STAGE_OUTPUT)}</pre></details>\n`;
  });
  const about = [diagram.context, diagram.passes > 1 && `the first of ${count(diagram.passes, 'run')}`]
    .filter(Boolean)
    .join(', ');
  return markup`<div class="card"><b>${diagram.title}</b> <span class="muted">${sentence(about)}</span><div class="picture">${diagramMarkup(diagram)}</div>${outputs}</div>\n`;
}

function section(title: string, body: Content[]): Content {
  return body.length > 0 && markup`<h2>${title}</h2>\n${body}\n`;
}

function outputCard(text: string): Markup[] {
  if (text === '') return [];
  const rest =
    text.length > MOST_OUTPUT &&
    markup`<p class="muted">${count(text.length - MOST_OUTPUT, 'more character')} are not shown.</p>`;
  return [markup`<pre class="card">\n${shortened(text, MOST_OUTPUT)}</pre>`, ...(rest ? [rest] : [])];
}

export function exportHtml(run: Run): string {
  const traced = tracedRun(run);
  const { commands, diagrams, omissions } = outlineOf(traced);
  const notes = notesOf(traced);
  const { name, script, args } = run.inputs;
  const isOpen = ({ command }: OutlinedCommand): boolean =>
    commands.length <= 5 || notes.some(({ step }) => step === command.step);
  const page = markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${name} in ${run.dialect}</title>
<style>${new Markup(PAGE_STYLE)}</style>
<main>
<h1>${name} <span class="muted">in ${run.dialect} · ${describeResult(run)}</span></h1>
<ol class="card script">${linesOf(script).map((line, index) => markup`<li id="line-${index + 1}">${line}</li>`)}</ol>
${section('Arguments', args.length > 0 ? [chips(numbered(plainFields(args, 'parameter'), 1, '$'))] : [])}
${section(
  'Notes',
  notes.map((note) => noteCard(note, script)),
)}
${section('Output', outputCard(run.stdout))}
${section('Errors', outputCard(run.stderr))}
${section(
  'Pipelines',
  diagrams.map((diagram) => diagramCard(traced, diagram)),
)}
${section(
  'Words',
  commands.map((command) => commandCard(command, isOpen(command))),
)}
${section(
  'File changes',
  run.fileChanges.map(({ change, path }) => markup`<p>${change} <code>${path}</code></p>`),
)}
<p class="muted">${omissions.join(' ')} Made with Nacre.</p>
</main>
</html>
`;
  return page.text;
}
