import type { Span } from '../../base/span';
import type { Dialect, PerDialect } from '../dialects';

interface Caller {
  kind: 'function' | 'source';
  name: string;
  file: string;
  calledAt: Span;
  firstLine: number;
  caller: Caller | undefined;
}

export interface ErrorSite {
  scriptName: string;
  input: 'file' | 'command' | 'stdin';
  at: Span;
  builtinName: string | undefined;
  /** The command was to take the shell's place. */
  replacesShell?: boolean;
  frame: Caller | undefined;
}

const EXPANSION_KINDS = ['expansion', 'unset', 'arithmetic', 'assignment', 'glob'];
const LONGEST_CALL_PATH = 200;

function named(name: string | undefined): string {
  return name === undefined ? '' : `${name}: `;
}

function isEval({ at, frame }: ErrorSite): boolean {
  return at.source.kind === 'eval' && frame?.calledAt.source !== at.source;
}

/** The name and line that zsh shows in messages and for `%N` and `%i`: lines in a function count from its start. */
export function zshLocation(site: ErrorSite): { name: string; line: number } {
  const { frame, at } = site;
  if (isEval(site)) return { name: '(eval)', line: at.line };
  return { name: frame?.name ?? site.scriptName, line: at.line - (frame?.firstLine ?? 0) };
}

/** ksh names every call on the way: `script.sh[2]: f[1]: cd: `. */
function kshPrefix(site: ErrorSite, kind: string): string {
  const places: { name: string; line: number }[] = [];
  let { line } = site.at;
  if (isEval(site)) {
    places.push({ name: 'eval', line });
    line = site.at.source.origin?.line ?? line;
  }
  for (let frame = site.frame; frame && places.length < LONGEST_CALL_PATH; frame = frame.caller) {
    places.push({ name: frame.kind === 'source' ? `.: ${frame.name}` : frame.name, line });
    line = frame.calledAt.line;
  }
  places.push({ name: site.scriptName, line });
  const builtin = kind === 'assignment' ? undefined : site.builtinName;
  const parts = places.map((place) => `${place.name}[${place.line}]: `);
  if (kind === 'syntax') parts[0] = named(places[0].name);
  else if ((EXPANSION_KINDS.includes(kind) || site.replacesShell) && !builtin)
    parts[0] = `${places[0].name}: line ${places[0].line}: `;
  return parts.reverse().join('') + named(builtin);
}

const PREFIXES: PerDialect<(site: ErrorSite, kind: string) => string> = {
  sh(site) {
    const context = isEval(site) ? 'eval' : site.frame?.kind === 'source' ? site.frame.name : undefined;
    return `${site.scriptName}: ${site.at.line}: ${named(site.builtinName ?? context)}`;
  },
  bash(site, kind) {
    const text = isEval(site) ? 'eval' : site.input === 'command' && !site.frame ? '-c' : undefined;
    const builtin = kind === 'assignment' || kind === 'unset' ? undefined : site.builtinName;
    const file = site.frame?.file ?? site.scriptName;
    return `${file}: ${kind === 'syntax' ? named(text) : ''}line ${site.at.line}: ${named(builtin)}`;
  },
  ksh: kshPrefix,
  zsh(site, kind) {
    const { name, line } = zshLocation(site);
    const builtin = site.builtinName === undefined || EXPANSION_KINDS.includes(kind) ? '' : `${site.builtinName}:`;
    return `${name}:${builtin}${line > 0 ? `${line}:` : ''} `;
  },
};

/** What a shell puts before an error message of this kind. */
export function errorPrefix(dialect: Dialect, site: ErrorSite, kind: string): string {
  return PREFIXES[dialect](site, kind);
}
