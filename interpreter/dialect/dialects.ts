export const DIALECTS = ['sh', 'bash', 'ksh', 'zsh'] as const;

export type Dialect = (typeof DIALECTS)[number];

export type PerDialect<T> = Readonly<Record<Dialect, T>>;

/** The real shell that each dialect behaves as. */
export const REAL_SHELLS: PerDialect<{ program: string; version: string }> = {
  sh: { program: 'dash', version: '0.5.12' },
  bash: { program: 'bash', version: '5.2' },
  ksh: { program: 'ksh', version: '93u+m' },
  zsh: { program: 'zsh', version: '5.9' },
};

export function isDialect(name: string): name is Dialect {
  return (DIALECTS as readonly string[]).includes(name);
}
