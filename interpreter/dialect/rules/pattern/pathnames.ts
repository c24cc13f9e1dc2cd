import { only, rule } from '../../rule';

export const pathnameRules = {
  unmatchedGlob: rule({
    values: { sh: 'keep', bash: 'keep', ksh: 'keep', zsh: 'fail' },
    options: [
      { dialect: 'bash', option: 'failglob', value: 'fail' },
      { dialect: 'bash', option: 'nullglob', value: 'remove' },
      { dialect: 'zsh', option: 'nullglob', value: 'remove' },
      { dialect: 'zsh', option: 'cshnullglob', value: 'remove' },
      { dialect: 'zsh', option: 'nomatch', when: false, value: 'keep' },
    ],
    title: 'what becomes of a glob that matches no file',
    explanation:
      'sh, bash and ksh pass the pattern on as it is written. zsh reports "no matches found" and does not run the command.',
    advice:
      'Quote the word if it is not meant as a glob. In a loop, skip the leftover with `[ -e "$file" ] || continue`.',
    example: 'echo *.missing',
  }),
  globsMatchHiddenFiles: rule({
    values: only(),
    options: [
      { dialect: 'bash', option: 'dotglob', value: true },
      { dialect: 'zsh', option: 'globdots', value: true },
    ],
    title: 'lets `*` match names that start with a dot',
    explanation: "Hidden files are left out of a glob unless bash's `dotglob` or zsh's `globdots` is on.",
    advice: 'Add the patterns `.[!.]*` and `..?*`.',
    example: ': > .hidden; : > shown; echo *n',
  }),
  globsMatchDotAndDotDot: rule({
    values: only('sh'),
    options: [{ dialect: 'bash', option: 'globskipdots', when: false, value: true }],
    title: 'lets `.*` match `.` and `..`',
    explanation: 'In sh, `rm -r .*` and `chmod -R 700 .*` also name the parent folder.',
    advice: 'Write `.[!.]*` and `..?*`.',
    example: 'mkdir box; : > box/.hidden; cd box; echo .*',
    bourne: true,
  }),
  globsIgnoreCase: rule({
    values: only(),
    options: [
      { dialect: 'bash', option: 'nocaseglob', value: true },
      { dialect: 'zsh', option: 'caseglob', when: false, value: true },
    ],
    title: 'matches file names without regard to case',
    explanation: "Globs tell capitals from small letters unless bash's `nocaseglob` is on or zsh's `caseglob` is off.",
    advice: 'Write both cases, as in `*.[jJ][pP][gG]`.',
    example: ': > a.TXT; : > b.txt; echo *.txt',
  }),
  doubleStar: rule({
    values: { sh: 'star', bash: 'star', ksh: 'star', zsh: 'folders' },
    options: [
      { dialect: 'bash', option: 'globstar', value: 'everything' },
      { dialect: 'ksh', option: 'globstar', value: 'through-links' },
    ],
    title: 'what `**` means in a glob',
    explanation:
      'In zsh, `**/` searches all subfolders. bash and ksh do so only with the `globstar` option, and otherwise read it as `*`.',
    advice: 'Use `find`.',
    example: 'mkdir -p a/b; : > a/b/deep.txt; : > a/near.txt; echo **/*.txt',
  }),
  globIgnoreVariable: rule({
    values: { sh: 'none', bash: 'GLOBIGNORE', ksh: 'FIGNORE', zsh: 'none' },
    title: 'which variable holds patterns that globs leave out',
    explanation: 'bash has `GLOBIGNORE` and ksh has `FIGNORE`. Setting either also makes globs match hidden files.',
    advice: 'Filter the names in a loop with `case`.',
    example: ': > a.txt; : > b.txt; GLOBIGNORE=a.txt; echo *.txt',
  }),
  globQualifiers: rule({
    values: only('zsh'),
    options: [{ dialect: 'zsh', option: 'bareglobqual', when: false, value: false }],
    title: 'has glob qualifiers, as in `*(.)` and `*(N)`',
    explanation: 'In zsh, parentheses at the end of a glob select and sort files by type, size, age and more.',
    advice: 'Use `find`, or test each file in a loop.',
    example: 'mkdir box; : > book; echo bo*(/)',
  }),
  globIgnoresCaseOf: rule({
    values: { sh: 'patterns', bash: 'patterns', ksh: 'patterns', zsh: 'letters' },
    title: 'which parts of a glob `nocaseglob` applies to',
    explanation:
      'bash ignores case in each part of the path that has a wildcard, brackets included. zsh ignores it in every part, but not inside brackets.',
    advice: 'Write both cases, as in `[aA]`.',
    example: 'setopt nocaseglob 2> /dev/null; shopt -s nocaseglob 2> /dev/null\nmkdir Box; : > Box/a; echo box/*',
  }),
  markRepeatsSlash: rule({
    values: only('zsh'),
    title: 'adds a second slash to `*/` when directories are marked',
    explanation:
      'With `markdirs`, a slash is added to each directory that a glob finds. zsh adds it even if the pattern ended in one.',
    advice: 'Leave the slash out of the pattern.',
    example: 'mkdir box; (set -o markdirs) 2> /dev/null && set -o markdirs; echo b*/',
  }),
};
