// Seeded input for the fuzzer: text made by a small grammar, and then often damaged.
import { RULES } from '../../interpreter/dialect/table';

/** Alternatives for each symbol. `«name»` in one stands for another symbol. The first must end the recursion. */
type Grammar = Record<string, string[]>;

const list = (text: string) => text.split(' ');

const GRAMMAR: Grammar = {
  script: [
    '«command»',
    '«command»\n«script»',
    '«command»; «script»',
    '«command» && «script»',
    '«command» | «script»',
    '«command» & «script»',
  ],
  command: [
    'a «word»',
    '«word» «word» «redirect»',
    'x=«word» a',
    'x[«sum»]+=(«word» [«word»]=«word»)',
    'local x=«word» y=(«word»)',
    'x=(y=«word»; typeset -i z=1)',
    'if «script»; then «script»; elif «script»; then «script»; else «script»; fi',
    'if [[ «test» ]] { «script» } else { «script» }',
    'while «script»; do «script»; done «redirect»',
    'for i in «word» «word»; do «script»; done',
    'for i j («word») «command»',
    'for ((«sum»; «sum»; «sum»)) { «script»; }',
    'repeat «word» «command»',
    'case «word» in («glob»|«word») «script»;; «glob») ;& esac',
    '{ «script»; } always { «script»; }',
    '( «script» )',
    '(( «sum» ))',
    '[[ «test» ]]',
    'f() { «script»; }',
    'function f { «script»; }',
    '() { «script» } «word»',
    '! time «command»',
    'coproc «command»',
    'cat <<E «redirect»\n«word»\nE\n«command»',
    'cat <<-"E"\n\t«word»\n\tE\n«command»',
    'loop «word»; open «word»',
  ],
  redirect: [
    ...list('>f 2>&1 <«word» >>«word» &>«word» <<<«word» {fd}<&- >|«word» <>«word» <#((«sum»))'),
    '< <(«script»)',
  ],
  test: [
    'a',
    '-f «word»',
    '«word» == «glob»',
    '«word» =~ «regex»',
    '! «test»',
    '( «test» )',
    '«test» && «test»',
    '«word» < «word»',
  ],
  word: [
    ...list(
      'a é 😀 «word»«word» "«word»" \'«word»\' \\«word» $x $1 $@ $#x $x[«sum»] $x:t «glob» {a,«word»} ~ $\'«format»\' $"a" blank',
    ),
    ...list('${x«operator»«word»} ${#x} ${!x} ${x[«word»]} ${(j:,:U)x} ${«word»} ${x:«sum»:«sum»} ${x/«glob»/«word»}'),
    ...list('$(«script») `«script»` $((«sum»)) $[«sum»] <(«script») =(«script»)'),
    '${ «script»; }',
  ],
  operator: list(':- - := ? :+ # ## % %% / // ^^ , @ :# :| ::= :'),
  glob: [
    ...list('a b ab . / é * ? «glob»«glob» «glob»«glob»«glob» [«set»] [!«set»] [^«set»] \\«glob» \\1 \\d'),
    ...list(
      '@(«glob»|«glob») *(«glob») +(«glob») ?(«glob») !(«glob») («glob»|«glob») {1,2}(«glob») *-(«glob») @(«glob»&«glob»)',
    ),
    ...list('~(i)«glob» ~(E)«regex» ~(G:«regex») %({}Q"E\\\\) ^«glob» «glob»~«glob» «glob»# «glob»## <1-20> <->'),
    ...list('(#i)«glob» (#b)(«glob») (#a2)«glob» «glob»(#c1,3) (#s) (#e) (#q.) (#m)'),
  ],
  set: list('a a-z z-a ] - «set»«set» [:alpha:] [:IFS:] [:no:] [=a=] [.a.] [.hyphen.] \\] \\w é-😀'),
  regex: list(
    'a b . ^ $ «regex»«regex» «regex»«regex»«regex» («regex») «regex»|«regex» «regex»* «regex»+ «regex»? «regex»{2} «regex»{1,3} [«set»] [^«set»] \\w \\b \\1 (?:«regex»)',
  ),
  sum: [
    ...list(
      '1 0 -1 x y a[«sum»] 010 08 0x1F 2#101 64#@_ 99#1 1.5 1e3 1e999 .5 9223372036854775807 -9223372036854775808 99999999999999999999 1_000',
    ),
    ...list(
      "«sum»«sign»«sum» «sum»«sign»«sum» («sum») -«sum» !«sum» ~«sum» x++ --a[«sum»] x«sign»=«sum» y=«sum» «sum»?«sum»:«sum» 'a' ##a #x [#16]«sum» sqrt(«sum») pow(«sum»,«sum») self",
    ),
  ],
  sign: list('+ - * / % ** << >> & | ^ && || ^^ == != < >= ,'),
  format: [
    ...list('a é «format»«format» «format»«format» %«width»«conversion» %«width»«conversion» %% %2$s'),
    ...list('\\n \\101 \\0777 \\x4 \\x{1F600} \\u00e9 \\UFFFFFFFF \\c \\C-a \\M-\\C-? \\'),
  ],
  width: ['', ...list("5 -5 05 + # * .* *.* .0 10.3 .400 ..16 ' l ll L 300"), ' '],
  conversion: list('s d i u o x X c b q Q e E f F g G a A n z H P R (%F)T (csv)q'),
  value: [
    '1',
    '',
    ' 7',
    'a b',
    ...list("-1 0x10 010 1.5 1e308 -1e-320 nan inf 'a 'é \" 18446744073709551616 «format» «sum»"),
  ],
};

const NOISE = [
  ...'()[]{}\'"`$\\#|&;<>*?!~^=:,-+%@/. \n\t019aé😀',
  '\udcff',
  '\\\n',
  '((',
  '))',
  '${',
  '$(',
  ']]',
  '<<',
];

export class Inputs {
  private readonly examples = Object.values(RULES).map(({ example }) => example);

  constructor(private state: number) {}

  /** Mulberry32. */
  below(limit: number) {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), 1 | this.state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) % limit;
  }

  pick<T>(choices: readonly T[]) {
    return choices[this.below(choices.length)];
  }

  wellFormed(symbol: string, depth = 1 + this.below(5)): string {
    const isLeaf = depth <= 0;
    const choices = isLeaf
      ? GRAMMAR[symbol].filter((choice, index) => index === 0 || !choice.includes('«'))
      : GRAMMAR[symbol];
    return this.pick(choices).replace(/«(\w+)»/g, (_, inner) => this.wellFormed(inner, depth - 1));
  }

  damaged(text: string) {
    const characters = [...text];
    for (let count = this.below(4); count > 0; count--) {
      const at = this.below(characters.length + 1);
      const how = this.below(8);
      if (how < 3) characters.splice(at, this.below(2), this.pick(NOISE));
      else if (how < 6) characters.splice(at, 1 + this.below(3));
      else if (how < 7) characters.splice(this.below(characters.length + 1), 0, ...characters.slice(at, at + 8));
      else characters.length = at;
    }
    return characters.join('');
  }

  any(symbol: string) {
    return this.damaged(
      symbol === 'script' && this.below(4) === 0 ? this.pick(this.examples) : this.wellFormed(symbol),
    );
  }
}
