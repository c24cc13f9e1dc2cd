import type { Wording } from '../wording';

export const NOT_FOUND: Wording = {
  sh: '{0}: not found',
  bash: '{0}: command not found',
  ksh: '{0}: not found',
  zsh: 'command not found: {0}',
};
export const EXEC_NOT_FOUND: Wording = { bash: '{0}: not found', zsh: 'command not found: {0}' };
export const PATH_NOT_FOUND: Wording = {
  sh: '{0}: not found',
  bash: '{0}: {1}',
  ksh: '{0}: not found',
  zsh: '{1:lower}: {0}',
};
export const NO_INTERPRETER: Wording = {
  sh: '{0}: not found',
  bash: '{0}: cannot execute: required file not found',
  ksh: '{0}: not found',
  zsh: '{0}: bad interpreter: no such file or directory',
};
export const CANNOT_EXECUTE: Wording = { bash: '{0}: {1}', ksh: '{0}: cannot execute [{1}]', zsh: '{1:lower}: {0}' };
export const RUNS_DIRECTORY: Wording = {
  sh: '{0}: Permission denied',
  bash: '{0}: Is a directory',
  ksh: '{0}: cannot execute [Is a directory]',
  zsh: 'permission denied: {0}',
};
export const RUNS_BINARY: Wording = {
  sh: '{0}: Exec format error',
  bash: '{0}: cannot execute binary file: Exec format error',
  ksh: '{0}: cannot execute [Exec format error]',
  zsh: 'exec format error: {0}',
};

export const CANNOT_OPEN = {
  sh: 'cannot open {0}: {1}',
  bash: '{0}: {1}',
  ksh: '{0}: cannot open [{1}]',
  zsh: '{1:lower}: {0}',
};
export const CANNOT_CREATE = {
  sh: 'cannot create {0}: {1}',
  bash: '{0}: {1}',
  ksh: '{0}: cannot create [{1}]',
  zsh: '{1:lower}: {0}',
};
export const NO_FILE_TO_READ: Wording = { ...CANNOT_OPEN, sh: 'cannot open {0}: No such file' };
export const NO_FOLDER_TO_WRITE: Wording = { ...CANNOT_CREATE, sh: 'cannot create {0}: Directory nonexistent' };
export const WOULD_CLOBBER: Wording = {
  sh: 'cannot create {0}: File exists',
  bash: '{0}: cannot overwrite existing file',
  ksh: '{0}: file already exists [File exists]',
  zsh: 'file exists: {0}',
};
export const BAD_DESCRIPTOR: Wording = {
  bash: '{0}: Bad file descriptor',
  ksh: '{0}: cannot open [Bad file descriptor]',
  zsh: '{0}: bad file descriptor',
};
export const NOT_A_DESCRIPTOR: Wording = {
  sh: 'Syntax error: Bad fd number',
  bash: '{0}: ambiguous redirect',
  ksh: '{0}: bad file unit number',
  zsh: 'file number expected',
};
export const AMBIGUOUS_REDIRECT: Wording = '{0}: ambiguous redirect';
export const NO_DESCRIPTOR_IN_VARIABLE: Wording = {
  bash: '{0}: ambiguous redirect',
  zsh: 'parameter {0} does not contain a file descriptor',
};
export const CLOBBERS_DESCRIPTOR_VARIABLE: Wording = "can't clobber parameter {0} containing file descriptor {1}";
export const NO_COPROCESS: Wording = { ksh: 'no query process', zsh: 'coprocess: bad file descriptor' };
export const NO_NULL_COMMAND: Wording = 'redirection with no command';
export const WRITE_ERROR: Wording = { sh: '{1}: I/O error', bash: 'write error: {0}', zsh: 'write error: {0:lower}' };
export const IGNORED_NUL: Wording = 'warning: command substitution: ignored null byte in input';

export const TOO_DEEP: Wording = {
  sh: 'Maximum function recursion depth ({1}) reached',
  bash: '{0}: maximum function nesting level exceeded ({1})',
  ksh: '{0}: recursion too deep',
  zsh: 'maximum nested function level reached; increase FUNCNEST?',
};
export const READONLY_FUNCTION: Wording = '{0}: readonly function';
export const BAD_IDENTIFIER: Wording = { bash: "`{0}': not a valid identifier", ksh: '{0}: invalid function name' };

export const BAD_LOOP_VARIABLE: Wording = {
  bash: "`{0}': not a valid identifier",
  ksh: '{0}: invalid variable name',
  zsh: 'not an identifier: {0}',
};
export const NOT_LOGIN_SHELL: Wording = { bash: "not login shell: use `exit'", zsh: 'not login shell' };
export const EXEC_NEEDS_COMMAND: Wording = 'exec requires a command to execute';
export const NOT_IN_LOOP: Wording = {
  bash: "only meaningful in a `for', `while', or `until' loop",
  zsh: 'not in while, until, select, or repeat loop',
};
export const BAD_LOOP_COUNT: Wording = {
  sh: 'Illegal number: {0}',
  bash: '{0}: loop count out of range',
  ksh: '{0}: label not implemented',
  zsh: 'argument is not positive: {0}',
};
export const NOT_A_NUMBER: Wording = {
  sh: 'Illegal number: {0}',
  bash: '{0}: numeric argument required',
  ksh: '{0}: label not implemented',
};
export const TOO_MANY_ARGUMENTS: Wording = 'too many arguments';
export const NOT_IN_FUNCTION: Wording = "can only `return' from a function or sourced script";
export const NOT_A_BUILTIN: Wording = {
  bash: '{0}: not a shell builtin',
  ksh: '{0}: not found',
  zsh: 'no such builtin: {0}',
};
export const NO_FILE_TO_SOURCE: Wording = {
  bash: 'filename argument required',
  ksh: 'Usage: . [ options ] name [arg ...]',
  zsh: 'not enough arguments',
};
export const CANNOT_SOURCE: Wording = { ...CANNOT_OPEN, sh: '{0}: not found' };

export const BAD_TRAP: Wording = {
  sh: '{0}: bad trap',
  bash: '{0}: invalid signal specification',
  ksh: '{0}: bad trap',
  zsh: 'undefined signal: {0}',
};
export const TRAP_USAGE: Wording = { bash: 'usage: trap [-lp] [[arg] signal_spec ...]', ksh: 'condition(s) required' };
export const BAD_SIGNAL: Wording = {
  sh: 'invalid signal number or name: {0}',
  bash: '{0}: invalid signal specification',
  ksh: '{0}: unknown signal name',
  zsh: 'unknown signal: SIG{0}',
};
export const KILL_USAGE: Wording = {
  sh: 'Usage: kill [-s sigspec | -signum | -sigspec] [pid | job]... or\nkill -l [exitstatus]',
  bash: 'usage: kill [-s sigspec | -n signum | -sigspec] pid | jobspec ... or kill -l [sigspec]',
  ksh: 'Usage: kill [-lL] [-n signum] [-s signame] job ...',
  zsh: 'not enough arguments',
};
export const KILL_FAILED: Wording = {
  sh: '{1}\n',
  bash: '({0}) - {1}',
  ksh: '{0}: {1:lower}',
  zsh: 'kill {0} failed: {1:lower}',
};
export const NO_SUCH_JOB: Wording = { sh: 'No such job: {0}', bash: '{0}: no such job' };
export const BAD_PID: Wording = {
  sh: 'Illegal number: {0}',
  bash: "`{0}': not a pid or valid job spec",
  ksh: '{0}: invalid process ID',
  zsh: 'job not found: {0}',
};
export const NOT_A_CHILD: Wording = 'pid {0} is not a child of this shell';
export const NO_JOB_CONTROL: Wording = {
  sh: 'job not created under job control',
  bash: 'no job control',
  ksh: 'No job control',
  zsh: 'no job control in this shell.',
};

export const SIGNAL_DESCRIPTIONS: Readonly<Record<string, string>> = {
  HUP: 'Hangup',
  INT: 'Interrupt',
  QUIT: 'Quit',
  ILL: 'Illegal instruction',
  TRAP: 'Trace/breakpoint trap',
  ABRT: 'Aborted',
  BUS: 'Bus error',
  FPE: 'Floating point exception',
  KILL: 'Killed',
  USR1: 'User defined signal 1',
  SEGV: 'Segmentation fault',
  USR2: 'User defined signal 2',
  PIPE: 'Broken pipe',
  ALRM: 'Alarm clock',
  TERM: 'Terminated',
  XCPU: 'CPU time limit exceeded',
  XFSZ: 'File size limit exceeded',
  VTALRM: 'Virtual timer expired',
  PROF: 'Profiling timer expired',
  SYS: 'Bad system call',
};
export const CANNOT_CLOSE: Wording = 'failed to close file descriptor {0}: bad file descriptor';
export const READONLY_DESCRIPTOR_VARIABLE: Wording = {
  bash: '{0}: cannot assign fd to variable',
  zsh: "can't allocate file descriptor to readonly parameter {0}",
};
export const CLOSES_READONLY_VARIABLE: Wording = "can't close file descriptor from readonly parameter {0}";
export const CANNOT_READ: Wording = 'error when reading {0}: is a directory';
export const BAD_OFFSET: Wording = '{0}: invalid seek offset';
export const BAD_CALLER_NUMBER: Wording = '{0}: invalid number';
export const RESTRICTED: Wording = { bash: '{0}: restricted', zsh: '{0}: restricted' };
export const JUMP_LEAVES_FUNCTION: Wording = "`{0}' active at end of function scope";
export const COPROCESS_RUNNING: Wording = 'coprocess is running; cannot create a new coprocess';
export const AMBIGUOUS_JOB: Wording = '{0}: ambiguous job spec';

export const REDIRECT_TAKES_NO_COMMAND: Wording = 'incorrect syntax: {0}';
export const BAD_TIME_FORMAT: Wording = {
  bash: "TIMEFORMAT: `{0}': invalid format character",
  ksh: '{0}: bad format character in time format',
};
export const NAMESPACE_IN_FUNCTION: Wording = 'namespaces cannot be defined in a ksh function scope';
export const NUL_IN_SCRIPT: Wording = "`zero byte' unexpected";
