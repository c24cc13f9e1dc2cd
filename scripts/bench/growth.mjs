// Scripts whose time should grow in step with their size, which is $1.
export const GROWTH = {
  'shift through the arguments': [
    10_000,
    'set -- $(seq "$1"); while [ $# -gt 0 ]; do last=$1; shift; done; echo "$last"',
  ],
  'append to a string': [30_000, 'i=0 s=; while [ $i -lt "$1" ]; do s="${s}word "; i=$((i + 1)); done; echo ${#s}'],
  'append to an array': [30_000, 'i=0 a=(); while [ $i -lt "$1" ]; do a+=("$i"); i=$((i + 1)); done; echo ${#a[@]}'],
  'a subshell for each variable set': [
    1000,
    'for i in $(seq "$1"); do eval "v$i=$i"; done; for i in $(seq "$1"); do (v1=x); x=$(echo "$v1"); done; echo "$x"',
  ],
};

/** A script of this many lines, to be parsed and not run. */
export function longScript(lines) {
  const block = (n) =>
    `f${n}() {\n  case "$1" in a|b) echo "\${2:-x} $(date)" ;; esac\n  [ -f "$3" ] && cat <"$3" | wc -l\n}\nf${n} a 'b c' $((${n} + 1))\n`;
  return Array.from({ length: lines / 5 }, (_, n) => block(n)).join('');
}
