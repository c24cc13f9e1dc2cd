import { LIMIT_NAMES } from '../runs/limits';
import { RUN_HELP } from './run-arguments';

const SANDBOX_OPTIONS = `  --dir DIR          work in a copy of DIR instead of the current folder
  --empty            work in an empty folder
  --timeout SECONDS  stop a run after this long; 0 never does
  --limit NAME=N     change a limit: ${LIMIT_NAMES.slice(0, 5).join(', ')},
                     ${LIMIT_NAMES.slice(5).join(', ')}
  --tools KIND       use the machine's grep, sed and so on, or portable ones
  --unconfined       run even where no sandbox works`;

const SCRIPT_OPTIONS = `  -c TEXT            the script itself; the next operand is $0, as in a shell
  --json             print JSON
  --env NAME[=VALUE] give the script a variable; it sees none of yours otherwise
  --encoding NAME    the encoding of FILE, where Nacre guesses wrongly
${SANDBOX_OPTIONS}`;

const DIALECT = '  --dialect D        sh, bash, ksh or zsh; by default the shebang decides';
const INPUT = `Everything after FILE belongs to the script. Piped input is the script's input.
A run stops after 10 seconds.`;

export const HELP = {
  app: `Nacre shows what a shell script really does, in sh, bash, ksh and zsh.

Usage:
  nacre [options] [FILE [ARG...]]                    open the app
  nacre serve [options] [FILE [ARG...]]              the same app, in a browser
  nacre explain [options] (-c TEXT | FILE) [ARG...]  each word and pipeline
  nacre compare [options] (-c TEXT | FILE) [ARG...]  where the four shells differ
  nacre run [options] [-c TEXT | FILE] [ARG...]      be that shell, unconfined
  nacre sandbox [--json]                             what protects your files

Options for the app:
${DIALECT}
${SANDBOX_OPTIONS}
  --help, --version

Try:
  nacre compare -c 'v="a b"; printf "[%s]" $v'
  nacre explain --help`,

  serve: `Usage: nacre serve [options] [FILE [ARG...]]

Serves the app on loopback, and prints an address that carries a secret token.
Whoever has that address can act as you, so keep it to yourself.

  --port N           listen on this port; by default any free one
${DIALECT}
${SANDBOX_OPTIONS}`,

  explain: `Usage: nacre explain [options] (-c TEXT | FILE) [ARG...]

Runs a script once, in a sandboxed copy of the current folder, and shows what
each word became and what flowed through each pipeline.

${DIALECT}
${SCRIPT_OPTIONS}

${INPUT}
Exits with 0 when it could explain the whole run, and otherwise with 2.`,

  compare: `Usage: nacre compare [options] (-c TEXT | FILE) [ARG...]
       nacre compare [options] --each FILE...

Runs a script as sh, bash, ksh and zsh, each in a sandboxed copy of the current
folder, and shows where they differ and why.

  --verify           also run the installed shells, as witnesses
  --dialects LIST    compare only these, such as sh,bash
  --markdown         print a table for a forum answer or a bug report
  --each             every operand is a script
${SCRIPT_OPTIONS}

${INPUT}
Exits as diff does: 0 the same, 1 different, 2 trouble.`,

  run: RUN_HELP.trimEnd(),

  sandbox: `Usage: nacre sandbox [--json]

Tests the sandbox on this machine, and says what a script cannot do in it.
Exits with 0 when files and the network are protected, and otherwise with 1.`,
};
