import { textOf } from '../../base/span';
import { quote } from '../quote';
import type { Case, Command, Condition, FunctionDefinition, Group, If, List, Pipeline, Redirect } from '../tree';
import { assignmentText, conditionText, descriptorText, documentText, wordText } from './pieces';

const MODES = { foreground: '', background: ' &', disowned: ' &|', coprocess: ' |&' };

/** Commands as zsh's `functions` lays them out. */
export class ZshPrinter {
  private text = '';
  private documents: string[] = [];

  private depth = 0;

  constructor(private readonly indentation: string) {}

  definition(name: string, body: Command): string {
    this.function(`${quote(name, 'zsh')} `, body);
    return this.finish();
  }

  /** The commands of a function's body, as `$functions[name]` gives them. */
  body(body: Command): string {
    if (isPlainGroup(body) && body.redirects.length > 0) return this.single(body);
    this.text = this.indentation.repeat(++this.depth);
    if (isPlainGroup(body)) this.list(body.body);
    else this.command(body);
    return this.finish();
  }

  single(command: Command): string {
    this.command(command);
    return this.finish();
  }

  private finish(): string {
    return [this.text, ...this.documents.splice(0)].join('\n');
  }

  private line(text = ''): void {
    this.text = `${this.finish()}\n${this.indentation.repeat(this.depth)}${text}`;
  }

  private deeper(print: () => void): void {
    this.depth++;
    print();
    this.depth--;
  }

  private block(body: List, closer: string): void {
    this.deeper(() => {
      this.line();
      this.list(body);
    });
    this.line(closer);
  }

  private loop(header: string, body: List, isIndented = true): void {
    this.text += header;
    this.line('do');
    if (isIndented) return this.block(body, 'done');
    this.line();
    this.list(body);
    this.line('done');
  }

  private function(names: string, body: Command): void {
    this.text += `${names}() `;
    if (isPlainGroup(body)) return this.command(body);
    this.text += '{';
    this.deeper(() => {
      this.line();
      this.command(body);
    });
    this.line('}');
  }

  private list({ statements }: List): void {
    statements.forEach(({ first, rest, mode }, index) => {
      if (index > 0) this.line();
      this.pipeline(first);
      for (const { operator, pipeline } of rest) {
        this.text += ` ${operator} `;
        this.pipeline(pipeline);
      }
      this.text += MODES[mode];
    });
  }

  private pipeline({ time, negated, commands }: Pipeline): void {
    const prefix = (negated ? '! ' : '') + (time ? 'time ' : '');
    this.text += commands.length > 0 ? prefix : prefix.trimEnd();
    commands.forEach((command, index) => {
      if (index > 0) this.text += ' | ';
      this.command(command);
    });
  }

  private command(command: Command): void {
    this.construct(command);
    for (const redirect of command.redirects) this.text += ` ${this.redirect(redirect)}`;
  }

  private construct(command: Command): void {
    switch (command.kind) {
      case 'simple': {
        const { assignments, words } = command;
        // zsh leaves a blank after every assignment.
        this.text += assignments.map((assignment) => `${assignmentText(assignment)} `).join('');
        this.text += words.map(wordText).join(' ') + (words.some(({ assignment }) => assignment) ? ' ' : '');
        return;
      }
      case 'group':
        this.text += '{';
        if (command.always) this.block(command.body, '} always {');
        return this.block(command.always ?? command.body, '}');
      case 'subshell':
        this.text += '(';
        return this.block(command.body, ')');
      case 'if':
        return this.if(command);
      case 'while':
        this.text += command.until ? 'until ' : 'while ';
        this.deeper(() => this.list(command.condition));
        return this.loop('', command.body);
      case 'for':
      case 'select':
        return this.loop(
          [
            command.kind,
            ...command.names,
            ...(command.words ? ['in', command.words.map(wordText).join(' ')] : []),
          ].join(' '),
          command.body,
          command.kind === 'for',
        );
      case 'arithmetic-for':
        this.text += `for ((${[command.start, command.condition, command.step].map(({ span }) => textOf(span).trimStart()).join('; ')})) do`;
        return this.block(command.body, 'done');
      case 'repeat':
        return this.loop(`repeat ${wordText(command.count)}`, command.body);
      case 'case':
        return this.case(command);
      case 'condition':
        this.text += `[[ ${zshCondition(command.condition)} ]]`;
        return;
      case 'arithmetic':
        this.text += `((${textOf(command.expression.span)}))`;
        return;
      case 'function':
        return this.innerFunction(command);
      case 'coproc':
        this.text += 'coproc ';
        return this.pipeline(command.body);
    }
  }

  private innerFunction({ names, body, args }: FunctionDefinition): void {
    const bare = args.length > 0 ? { ...body, redirects: [] } : body;
    this.function(names.map((name) => `${wordText(name)} `).join(''), bare);
    for (const arg of args) this.text += ` ${wordText(arg)}`;
    if (bare !== body) for (const redirect of body.redirects) this.text += ` ${this.redirect(redirect)}`;
  }

  private if({ branches, otherwise }: If): void {
    this.text += 'if ';
    branches.forEach(({ condition, body }, index) => {
      this.deeper(() => this.list(condition));
      this.line('then');
      this.block(body, index < branches.length - 1 ? 'elif ' : otherwise ? 'else' : 'fi');
    });
    if (otherwise) this.block(otherwise, 'fi');
  }

  private case({ subject, items }: Case): void {
    this.text += `case ${wordText(subject)} in`;
    for (const { isOnePattern, patterns, body, terminator } of items) {
      const bar = isOnePattern ? '|' : ' | ';
      this.deeper(() => {
        this.line(`(${patterns.map(wordText).join(bar)}) `);
        this.deeper(() => this.list(body));
        this.text += ` ${terminator === ';;&' ? ';|' : terminator}`;
      });
    }
    this.line('esac');
  }

  private redirect(redirect: Redirect): string {
    const { operator, document } = redirect;
    if (document) this.documents.push(documentText(document));
    const gap = document || operator === '<&' || operator === '>&' ? '' : ' ';
    return descriptorText(redirect) + operator + gap + wordText(redirect.target);
  }
}

function isPlainGroup(command: Command): command is Group & { kind: 'group' } {
  return command.kind === 'group' && !command.always;
}

function bare(condition: Condition): Condition {
  return condition.kind === 'parenthesised' ? bare(condition.operand) : condition;
}

/** zsh forgets the parentheses as written, and puts them around any operator inside another. */
function zshCondition(written: Condition): string {
  const condition = bare(written);
  const inner = (operand: Condition, needsThem: readonly string[]): string =>
    needsThem.includes(bare(operand).kind) ? `( ${zshCondition(operand)} )` : zshCondition(operand);
  if (condition.kind === 'not') return `! ${inner(condition.operand, ['not', 'and', 'or'])}`;
  if (condition.kind !== 'and' && condition.kind !== 'or') return conditionText(condition);
  const [symbol, other] = condition.kind === 'and' ? ['&&', 'or'] : ['||', 'and'];
  return `${inner(condition.left, [other])} ${symbol} ${inner(condition.right, [other])}`;
}
