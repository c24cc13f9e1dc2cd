import { textOf } from '../../base/span';
import { quote } from '../quote';
import type { Case, Command, If, List, Pipeline, Redirect } from '../tree';
import type { Word, WordPart } from '../word-tree';
import { assignmentText, conditionText, defaultDescriptor, descriptorText, documentText, wordText } from './pieces';

/** Commands as `declare -f` lays them out. */
export class BashPrinter {
  private text = '';
  private depth = 0;
  /** Here-documents whose bodies have yet to be printed. */
  private documents: string[] = [];
  /** After a here-document, bash leaves out the next `;` between statements. */
  private hadDocument = false;

  static definition(name: string, body: Command): string {
    const printer = new BashPrinter();
    printer.function(name, body);
    // The last newline is the caller's to add, on top of a document's own.
    return printer.documents.length > 0 ? `${printer.finish()}\n` : printer.finish();
  }

  static command(command: Command): string {
    const printer = new BashPrinter();
    printer.command(command);
    return printer.finish();
  }

  /** The commands of a `$(...)`, which keep their line breaks. */
  static inline({ statements }: List): string {
    const printer = new BashPrinter();
    statements.forEach((statement, index) => {
      const before = statements[index - 1];
      if (before)
        printer.text += before.mode !== 'foreground' ? ' ' : before.span.line < statement.span.line ? '\n' : '; ';
      printer.list({ span: statement.span, statements: [statement] });
    });
    return printer.finish();
  }

  private finish(): string {
    this.flushDocuments();
    return this.text;
  }

  private flushDocuments(): boolean {
    const documents = this.documents.splice(0);
    if (documents.length > 0) this.text += `\n${documents.join('\n')}\n`;
    this.hadDocument ||= documents.length > 0;
    return documents.length > 0;
  }

  private line(text = ''): void {
    this.flushDocuments();
    this.text += `\n${'    '.repeat(this.depth)}${text}`;
  }

  private semicolon(): void {
    if (!this.flushDocuments() && !/[^\\]&$/.test(this.text.slice(-2))) this.text += ';';
  }

  private indented(print: () => void): void {
    this.depth++;
    this.line();
    print();
    this.depth--;
  }

  /** A body on its own lines, and the word that closes it. */
  private block(body: List, closer: string): void {
    this.indented(() => this.list(body));
    if (closer !== '}') this.semicolon();
    this.line(closer);
  }

  private function(name: string, body: Command): void {
    this.text += `${name} () `;
    this.line();
    if (body.kind === 'group') return this.command(body);
    this.text += '{ ';
    this.indented(() => this.command(body));
    this.line('}');
  }

  private list({ statements }: List): void {
    statements.forEach(({ first, rest, mode }, index) => {
      this.pipeline(first);
      for (const { operator, pipeline } of rest) {
        this.connect(operator);
        this.pipeline(pipeline);
      }
      const isLast = index === statements.length - 1;
      if (mode !== 'foreground') this.connect('&', isLast ? '' : ' ');
      else if (!isLast) {
        if (!this.hadDocument) this.semicolon();
        this.line();
        this.hadDocument = false;
      }
    });
  }

  private connect(operator: string, gap = ' '): void {
    this.text += ` ${operator}`;
    if (this.documents.length > 0 && operator.length === 2) this.text += ' ';
    if (gap !== '' && this.flushDocuments() && operator.length === 1) this.text += ' ';
    this.text += gap;
  }

  private pipeline({ time, negated, commands }: Pipeline): void {
    this.text += (time ? (time === 'posix' ? 'time -p ' : 'time ') : '') + (negated ? '! ' : '');
    commands.forEach((command, index) => {
      if (index > 0) this.connect('|');
      this.command(command);
    });
  }

  private command(command: Command): void {
    const start = this.text.length;
    this.construct(command);
    for (const redirect of command.redirects)
      this.text += (this.text.length > start ? ' ' : '') + this.redirect(redirect);
  }

  private construct(command: Command): void {
    switch (command.kind) {
      case 'simple':
        this.text += [
          ...command.assignments.map((assignment) => assignmentText(assignment, bashWord)),
          ...command.words.map(bashWord),
        ].join(' ');
        return;
      case 'group':
        this.text += '{ ';
        return this.block(command.body, '}');
      case 'subshell':
        this.text += '( ';
        this.list(command.body);
        this.flushDocuments();
        this.text += ' )';
        return;
      case 'if':
        return this.if(command.branches, command.otherwise);
      case 'while':
        this.text += command.until ? 'until ' : 'while ';
        this.list(command.condition);
        this.semicolon();
        this.text += ' do';
        return this.block(command.body, 'done');
      case 'for':
      case 'select':
        this.text += `${command.kind} ${command.names[0]} in ${command.words?.map(bashWord).join(' ') ?? '"$@"'};`;
        this.line('do');
        return this.block(command.body, 'done');
      case 'arithmetic-for':
        this.text += `for ((${[command.start, command.condition, command.step].map(({ span }) => textOf(span).trimStart() || '1').join('; ')}))`;
        this.line('do');
        return this.block(command.body, 'done');
      case 'case':
        return this.case(command);
      case 'condition':
        this.text += `[[ ${conditionText(command.condition, bashWord)} ]]`;
        return;
      case 'function':
        return this.function(`function ${command.names.map(bashWord).join(' ')}`, command.body);
      case 'coproc':
        this.text += `coproc ${command.name ?? 'COPROC'} `;
        return this.pipeline(command.body);
      case 'arithmetic':
        this.text += `((${textOf(command.expression.span)}))`;
        return;
      case 'repeat':
        this.text += textOf(command.span);
    }
  }

  /** bash prints `elif` as an `if` inside `else`. */
  private if([{ condition, body }, ...others]: If['branches'], otherwise: List | undefined): void {
    this.text += 'if ';
    this.list(condition);
    this.semicolon();
    this.text += ' then';
    if (others.length === 0 && !otherwise) return this.block(body, 'fi');
    this.block(body, 'else');
    this.indented(() => (others.length > 0 ? this.if(others, otherwise) : this.list(otherwise!)));
    this.semicolon();
    this.line('fi');
  }

  private case({ subject, items }: Case): void {
    this.text += `case ${bashWord(subject)} in `;
    for (const { patterns, body, terminator } of items) {
      this.indented(() => {
        this.text += `${patterns.map(bashWord).join(' | ')})`;
        if (body.statements.length > 0) this.indented(() => this.list(body));
        else this.text += '\n';
        this.line(terminator);
      });
    }
    this.line('esac');
  }

  private redirect(redirect: Redirect): string {
    const { operator, document } = redirect;
    const target = bashWord(redirect.target);
    const descriptor = descriptorText(redirect) || (operator === '<>' ? '0' : '');
    if (document) {
      this.documents.push(documentText(document));
      return `${descriptor}<<${document.strip === 'tabs' ? '-' : ''}${document.quoted ? quote(document.delimiter, 'single') : target}`;
    }
    if (operator !== '<&' && operator !== '>&') return `${descriptor}${operator} ${target}`;
    if (!/^(?:\d+-?|-)$/.test(target)) return descriptor + operator + target;
    return `${descriptor || defaultDescriptor(redirect)}${target === '-' ? '>&' : operator}${target}`;
  }
}

/** bash keeps a word as written, but has already decoded `$'...'` and laid out the commands of `$(...)`. */
function bashWord(word: Word): string {
  if (word.assignment) return assignmentText(word.assignment, bashWord);
  return /\$['"]|[$<>]\(/.test(textOf(word.span)) && word.parts.every(({ span }) => span.source === word.span.source)
    ? word.parts.map(bashPart).join('')
    : wordText(word);
}

function bashPart(part: WordPart): string {
  if (part.kind === 'literal') return part.text;
  if (part.kind === 'double') return `"${part.parts.map(bashPart).join('')}"`;
  if (part.kind === 'quoted' && part.style === 'dollar') return quote(part.text, 'single');
  if (part.kind === 'parameter' && part.operator?.kind === 'default') {
    const { span, word } = { ...part, ...part.operator };
    return `${textOf({ ...span, end: word.span.start })}${bashWord(word)}}`;
  }
  if (part.kind === 'process') return `${part.direction}(${BashPrinter.inline(part.body)})`;
  if (part.kind !== 'command' || part.style !== 'dollar' || typeof part.body === 'string') return textOf(part.span);
  return `$(${BashPrinter.inline(part.body).replace(/^\(/, ' (')})`;
}
