// Node replaces bytes that are not UTF-8 in its arguments and environment. Linux still has the originals.
import { readFileSync } from 'node:fs';
import { decode } from '../../interpreter/base/bytes';

const REPLACEMENT = '\ufffd';

function original(file: 'cmdline' | 'environ'): string[] | undefined {
  try {
    return decode(readFileSync(`/proc/self/${file}`))
      .split('\0')
      .slice(0, -1);
  } catch {
    return undefined;
  }
}

/** `args` are the last of the process's arguments. */
export function ownArguments(args: string[]): string[] {
  return (args.some((argument) => argument.includes(REPLACEMENT)) && original('cmdline')?.slice(-args.length)) || args;
}

export function ownEnvironment(): Record<string, string> {
  const environment: Record<string, string> = Object.assign(Object.create(null), process.env);
  if (!Object.values(environment).some((value) => value.includes(REPLACEMENT))) return environment;
  for (const entry of original('environ') ?? []) {
    const name = entry.slice(0, entry.indexOf('='));
    if (name in environment) environment[name] = entry.slice(name.length + 1);
  }
  return environment;
}
