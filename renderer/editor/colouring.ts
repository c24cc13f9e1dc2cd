// Colours only. Unlike the interpreter's parser, this must make something of text that is half typed.
import { StreamLanguage, type StringStream } from '@codemirror/language';

/** What closes each construct that is open. `)` and a backquote hold commands. */
type Closer = '"' | "'" | "$'" | ')' | '`' | '}' | '))';

interface HereDocument {
  delimiter: string;
  expands: boolean;
}

interface State {
  open: Closer[];
  /** Where a reserved word is one: `echo done` has none. */
  atCommand: boolean;
  /** After `for` or `case`, until their `in`. */
  awaitsIn: boolean;
  documents: HereDocument[];
  inDocument: boolean;
}

const RESERVED =
  /^(?:if|then|elif|else|fi|for|foreach|select|while|until|do|done|case|esac|function|time|coproc|repeat|\[\[|[!{}])$/;
const TAKES_A_WORD = /^(?:for|foreach|select|case|function|repeat|\[\[)$/;
const PLAIN_WORD = /^[^\s|&;()<>'"`$\\]+/;

function dollar(stream: StringStream, state: State): string | undefined {
  if (stream.match('$((')) state.open.push('))');
  else if (stream.match('${')) state.open.push('}');
  else if (stream.match('$(')) {
    state.open.push(')');
    state.atCommand = true;
  } else if (stream.eat('`')) {
    state.atCommand = state.open.at(-1) !== '`';
    if (state.atCommand) state.open.push('`');
    else state.open.pop();
  } else if (!stream.match(/^\$(?:[A-Za-z_]\w*|[\d@*#?$!-])/)) return undefined;
  return 'variableName';
}

function openQuote(stream: StringStream, state: State): boolean {
  const quote = (['"', "'", "$'"] as const).find((opening) => stream.match(opening));
  if (quote) state.open.push(quote);
  return quote !== undefined;
}

function insideQuotes(stream: StringStream, state: State, closer: Closer): string {
  const expansion = closer === '"' && dollar(stream, state);
  if (expansion) return expansion;
  if (stream.eat(closer.slice(-1))) state.open.pop();
  else if (closer === "'" || !stream.match(/^\\./)) stream.next();
  state.atCommand = false;
  return 'string';
}

function insideExpansion(stream: StringStream, state: State, closer: Closer): string {
  if (stream.match(closer)) state.open.pop();
  else if (closer === '))' && stream.match(/^\([^()]*\)/)) return 'variableName';
  else if (!(stream.peek() === "'" && state.open.includes('"')) && openQuote(stream, state)) return 'string';
  else if (!dollar(stream, state) && !stream.match(/^\\./)) stream.next();
  return 'variableName';
}

function insideDocument(stream: StringStream, state: State): string {
  const { delimiter, expands } = state.documents[0];
  if (stream.sol() && stream.string.replace(/^\t+/, '') === delimiter) {
    stream.skipToEnd();
    state.documents.shift();
    state.inDocument = false;
    return 'keyword';
  }
  if (expands && stream.match(/^\$(?:\w+|[@*#?$!-]|\{[^}]*\}|\([^)]*\)+)/)) return 'variableName';
  if (!stream.match(/^\\./)) stream.next();
  return 'string';
}

function word(text: string, state: State): string | null {
  const reserved = state.atCommand ? RESERVED.test(text) : text === ']]' || (state.awaitsIn && /^(in|do)$/.test(text));
  if (reserved) state.awaitsIn = /^(?:for|select|case)$/.test(text);
  state.atCommand = reserved && text !== 'in' && !TAKES_A_WORD.test(text);
  return reserved ? 'keyword' : null;
}

function amongCommands(stream: StringStream, state: State): string | null {
  if (stream.eatSpace()) return null;
  if (stream.peek() === '#' && /^$|[\s;&|(]/.test(stream.string.charAt(stream.pos - 1))) {
    stream.skipToEnd();
    return 'comment';
  }
  const plain = stream.match(PLAIN_WORD) as RegExpMatchArray | null;
  if (plain) return word(plain[0], state);
  if (stream.match('<<<') || stream.match(/^\(\(.*?\)\)/)) return null;
  const document = stream.match(/^<<-?\s*(['"\\]?)([\w.!-]+)['"]?/) as RegExpMatchArray | null;
  if (document) {
    state.documents.push({ delimiter: document[2], expands: !document[1] });
    return 'keyword';
  }
  state.atCommand = false;
  if (openQuote(stream, state)) return 'string';
  const expansion = dollar(stream, state);
  if (expansion) return expansion;
  if (stream.match(/^\\.?|^[<>]&?/)) return null;
  const sign = stream.next();
  const closes = sign === ')' && state.open.at(-1) === ')';
  if (closes) state.open.pop();
  state.atCommand = !closes && sign !== '$';
  return closes ? 'variableName' : null;
}

export const shellColouring = StreamLanguage.define<State>({
  name: 'shell',
  languageData: { commentTokens: { line: '#' } },
  startState: () => ({ open: [], atCommand: true, awaitsIn: false, documents: [], inDocument: false }),
  copyState: (state) => ({ ...state, open: [...state.open], documents: [...state.documents] }),
  token(stream, state) {
    if (stream.sol()) {
      state.atCommand = true;
      state.inDocument = state.documents.length > 0;
    }
    if (state.inDocument) return insideDocument(stream, state);
    const closer = state.open.at(-1);
    if (closer === '"' || closer === "'" || closer === "$'") return insideQuotes(stream, state, closer);
    if (closer === '}' || closer === '))') return insideExpansion(stream, state, closer);
    return amongCommands(stream, state);
  },
});
