// A pipeline as a picture that stands by itself, with its own background.
import { count, shortened } from '../../interpreter/analysis/phrases';
import {
  amountLabels,
  type Connection,
  type Diagram,
  type DiagramStage,
  type Terminus,
} from '../../interpreter/analysis/pipelines/diagram';
import { markup, type Markup } from './markup';

const COLOURS = {
  text: '#1c1e27',
  muted: '#565c70',
  good: '#14692f',
  bad: '#b3261e',
  line: '#9aa1b9',
  box: '#f3f4f9',
  accent: '#3a4fc4',
};
/** In pixels, for a monospaced font of 12. */
const CHARACTER = 7.3;
const PADDING = 12;
const BOX_HEIGHT = 78;
const BRANCH_HEIGHT = 62;
const WIDEST_ROW = 1100;
const LONGEST_LABEL = 40;

/** Something in a row, drawn from its own top left corner. */
interface Shape {
  width: number;
  height: number;
  body: Markup;
}

function widthOf(...labels: string[]): number {
  return Math.ceil(Math.max(...labels.map((text) => text.length)) * CHARACTER) + 2 * PADDING;
}

function label(x: number, y: number, text: string, colour: keyof typeof COLOURS, anchor = 'start'): Markup {
  return markup`<text x="${x}" y="${y}" fill="${COLOURS[colour]}" text-anchor="${anchor}">${text}</text>`;
}

function box(y: number, width: number, height: number, fill = COLOURS.box): Markup {
  return markup`<rect y="${y}" width="${width}" height="${height}" rx="8" fill="${fill}" stroke="${COLOURS.line}"/>`;
}

function labelOf(text: string): string {
  return shortened(text.replaceAll('\n', '↵'), LONGEST_LABEL);
}

function connector({ carries = '', amount, isCut }: Connection): Shape {
  const [lines, bytes] = amount ? amountLabels(amount) : ['', ''];
  const width = Math.max(64, widthOf(carries, lines, bytes));
  const [x, y] = [width / 2, BOX_HEIGHT / 2];
  const body = markup`<path d="M0 ${y}H${width - 2}m-7 -5l7 5l-7 5" fill="none" stroke="${COLOURS.line}" stroke-width="2" stroke-dasharray="${isCut ? '4 4' : 'none'}"/>
${label(x, y - 24, carries, 'accent', 'middle')}${label(x, y - 9, lines, 'muted', 'middle')}${label(x, y + 18, bytes, 'muted', 'middle')}`;
  return { width, height: BOX_HEIGHT, body };
}

function terminusShape(terminus: Terminus): Shape {
  const text = labelOf(terminus.label);
  const width = widthOf(text);
  return { width, height: BOX_HEIGHT, body: markup`${box(22, width, 34, 'none')}${label(PADDING, 43, text, 'text')}` };
}

function stageShape(stage: DiagramStage, duration: number): Shape {
  const command = labelOf(stage.command);
  const ending = stage.ending.text + (stage.errorLines ? `, ${count(stage.errorLines, 'error')}` : '');
  const branches = stage.branches.map(({ label: name, direction, carries, amount }) => ({
    name: labelOf(name),
    about: `${direction === 'in' ? '↑' : '↓'} ${[carries ?? 'stdin', amount && amountLabels(amount)[0]].filter(Boolean).join(', ')}`,
  }));
  const width = widthOf(command, stage.kind, ending, ...branches.flatMap(({ name, about }) => [name, about]));
  const scale = (width - 2 * PADDING) / (duration || 1);
  const below = branches.map(({ name, about }, position) => {
    const y = BOX_HEIGHT + position * BRANCH_HEIGHT;
    return markup`${label(PADDING, y + 20, about, 'accent')}${box(y + 30, width, 30, 'none')}${label(PADDING, y + 49, name, 'text')}`;
  });
  const body = markup`${box(0, width, BOX_HEIGHT)}${label(PADDING, 22, command, 'text')}${label(PADDING, 40, stage.kind, 'muted')}${label(PADDING, 58, ending, stage.ending.tone)}
<rect x="${(PADDING + stage.started * scale).toFixed(1)}" y="66" width="${Math.max(2, (stage.ended - stage.started) * scale).toFixed(1)}" height="3" fill="${COLOURS.accent}"/>${below}`;
  return { width, height: BOX_HEIGHT + branches.length * BRANCH_HEIGHT, body };
}

function sideBySide(...shapes: (Shape | undefined)[]): Shape {
  let width = 0;
  const present = shapes.filter((shape) => shape !== undefined);
  const bodies = present.map((shape) => {
    width += shape.width;
    return markup`<g transform="translate(${width - shape.width})">${shape.body}</g>\n`;
  });
  return { width, height: Math.max(...present.map(({ height }) => height)), body: markup`${bodies}` };
}

export function diagramMarkup({ title, source, stages, sink, duration }: Diagram): Markup {
  const units = [
    ...(source ? [sideBySide(terminusShape(source), connector(source))] : []),
    ...stages.map((stage) => sideBySide(stage.pipe && connector(stage.pipe), stageShape(stage, duration))),
    ...(sink ? [sideBySide(connector(sink), terminusShape(sink))] : []),
  ];
  const rows: Shape[][] = [[]];
  for (const unit of units) {
    const row = rows[rows.length - 1];
    if (row.length > 0 && row.reduce((sum, { width }) => sum + width, unit.width) > WIDEST_ROW) rows.push([unit]);
    else row.push(unit);
  }
  const drawn = rows.map((row) => sideBySide(...row));
  let height = PADDING;
  const placed = drawn.map((row) => {
    height += row.height + PADDING;
    return markup`<g transform="translate(${PADDING} ${height - row.height - PADDING})">\n${row.body}</g>\n`;
  });
  const width = Math.max(...drawn.map((row) => row.width)) + 2 * PADDING;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" role="img" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="12">
<title>${title}: ${stages.map(({ command }) => command).join(' | ')}</title>
<rect width="100%" height="100%" rx="8" fill="#fff"/>
${placed}</svg>\n`;
}

export function pipelineSvg(diagram: Diagram): string {
  return diagramMarkup(diagram).text;
}
