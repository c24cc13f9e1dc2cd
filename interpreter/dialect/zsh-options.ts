// zsh's options by their own names, in which `exec`, `glob`, `clobber` and `unset` are on by default.

export type Emulation = 'zsh' | 'sh' | 'ksh' | 'csh';

export function names(text: string): readonly string[] {
  return text.trim().split(/\s+/);
}

/** In the order of `set -o`. */
export const ZSH_OPTIONS = names(`
  aliases aliasfuncdef allexport alwayslastprompt alwaystoend appendcreate appendhistory autocd autocontinue autolist
  automenu autonamedirs autoparamkeys autoparamslash autopushd autoremoveslash autoresume badpattern banghist
  bareglobqual bashautolist bashrematch beep bgnice braceccl bsdecho caseglob casematch casepaths cbases cdablevars
  cdsilent chasedots chaselinks checkjobs checkrunningjobs clobber clobberempty combiningchars completealiases
  completeinword continueonerror correct correctall cprecedences cshjunkiehistory cshjunkieloops cshjunkiequotes
  cshnullcmd cshnullglob debugbeforecmd dvorak emacs equals errexit errreturn evallineno exec extendedglob
  extendedhistory flowcontrol forcefloat functionargzero glob globalexport globalrcs globassign globcomplete globdots
  globstarshort globsubst hashcmds hashdirs hashexecutablesonly hashlistall histallowclobber histbeep
  histexpiredupsfirst histfcntllock histfindnodups histignorealldups histignoredups histignorespace histlexwords
  histnofunctions histnostore histreduceblanks histsavebycopy histsavenodups histsubstpattern histverify hup
  ignorebraces ignoreclosebraces ignoreeof incappendhistory incappendhistorytime interactive interactivecomments
  ksharrays kshautoload kshglob kshoptionprint kshtypeset kshzerosubscript listambiguous listbeep listpacked
  listrowsfirst listtypes localloops localoptions localpatterns localtraps login longlistjobs magicequalsubst
  mailwarning markdirs menucomplete monitor multibyte multifuncdef multios nomatch notify nullglob numericglobsort
  octalzeroes overstrike pathdirs pathscript pipefail posixaliases posixargzero posixbuiltins posixcd posixidentifiers
  posixjobs posixstrings posixtraps printeightbit printexitvalue privileged promptbang promptcr promptpercent promptsp
  promptsubst pushdignoredups pushdminus pushdsilent pushdtohome rcexpandparam rcquotes rcs recexact rematchpcre
  restricted rmstarsilent rmstarwait sharehistory shfileexpansion shglob shinstdin shnullcmd shoptionletters
  shortloops shortrepeat shwordsplit singlecommand singlelinezle sourcetrace sunkeyboardhack transientrprompt
  trapsasync typesetsilent typesettounset unset verbose vi warncreateglobal warnnestedvar xtrace zle`);

/** What `emulate` resets without `-R`. */
export const PORTABILITY_OPTIONS = names(`
  aliases aliasfuncdef allexport appendcreate autocd badpattern bareglobqual bgnice braceccl bsdecho cdablevars
  chasedots chaselinks checkjobs checkrunningjobs clobber cprecedences cshjunkiehistory cshjunkieloops cshjunkiequotes
  cshnullcmd cshnullglob equals errexit errreturn evallineno extendedglob functionargzero glob globalexport globassign
  globdots globstarshort globsubst histsubstpattern hup ignorebraces ignoreclosebraces ksharrays kshautoload kshglob
  kshoptionprint localloops localoptions localpatterns localtraps magicequalsubst multifuncdef multios nomatch
  nullglob numericglobsort octalzeroes pathdirs pathscript pipefail posixaliases posixargzero posixbuiltins posixcd
  posixidentifiers posixjobs posixstrings posixtraps pushdignoredups pushdminus pushdtohome rcexpandparam rcquotes
  shfileexpansion shglob shnullcmd shoptionletters shortloops shortrepeat shwordsplit typesetsilent typesettounset
  unset warncreateglobal warnnestedvar`);

/** What describes the session, which even `emulate -R` leaves alone. */
export const SESSION_OPTIONS = names('interactive login monitor privileged restricted shinstdin singlecommand zle');

const ALWAYS_ON = `
  aliases alwayslastprompt appendhistory autolist automenu autoparamkeys autoparamslash autoremoveslash beep caseglob
  casematch clobber debugbeforecmd exec flowcontrol glob globalrcs hashcmds hashdirs hashlistall histbeep
  histsavebycopy listambiguous listbeep listtypes multibyte promptcr promptsp rcs`;

const ALSO_ON: Readonly<Record<Emulation, string>> = {
  zsh: `
  badpattern banghist bareglobqual bgnice checkjobs checkrunningjobs equals evallineno functionargzero globalexport
  hup multifuncdef multios nomatch notify promptpercent shortloops unset`,
  sh: `
  aliasfuncdef appendcreate bsdecho cprecedences globsubst ignorebraces interactivecomments ksharrays kshautoload
  octalzeroes pathscript posixaliases posixbuiltins posixcd posixidentifiers posixjobs posixstrings posixtraps
  promptsubst rmstarsilent shfileexpansion shglob shnullcmd shoptionletters shwordsplit typesetsilent typesettounset
  unset`,
  ksh: `
  aliasfuncdef appendcreate cprecedences globsubst interactivecomments ksharrays kshautoload kshglob kshoptionprint
  localoptions localtraps pathscript posixaliases posixbuiltins posixcd posixidentifiers posixjobs posixstrings
  posixtraps promptbang promptsubst rmstarsilent sharehistory shfileexpansion shglob shnullcmd shoptionletters
  shwordsplit singlelinezle typesetsilent typesettounset unset`,
  csh: `
  badpattern banghist bgnice cprecedences cshjunkiehistory cshjunkieloops cshjunkiequotes cshnullcmd cshnullglob
  extendedhistory functionargzero globassign globsubst nomatch promptpercent shortloops`,
};

export function optionsOnIn(emulation: Emulation): readonly string[] {
  return names(`${ALWAYS_ON} ${ALSO_ON[emulation]}`);
}

/** Other shells' names for them. */
export const ZSH_OPTION_ALIASES: Readonly<Record<string, string>> = {
  braceexpand: 'noignorebraces',
  dotglob: 'globdots',
  hashall: 'hashcmds',
  histappend: 'appendhistory',
  histexpand: 'banghist',
  log: 'nohistnofunctions',
  mailwarn: 'mailwarning',
  onecmd: 'singlecommand',
  physical: 'chaselinks',
  promptvars: 'promptsubst',
  stdin: 'shinstdin',
  trackall: 'hashcmds',
};

export const ZSH_LETTERS = `
  0=correct 1=printexitvalue 2=nobadpattern 3=nonomatch 4=globdots 5=notify 6=bgnice 7=ignoreeof 8=markdirs 9=autolist
  B=nobeep C=noclobber D=pushdtohome E=pushdsilent F=noglob G=nullglob H=rmstarsilent I=ignorebraces J=autocd
  K=nobanghist L=sunkeyboardhack M=singlelinezle N=autopushd O=correctall P=rcexpandparam Q=pathdirs R=longlistjobs
  S=recexact T=cdablevars U=mailwarning V=nopromptcr W=autoresume X=listtypes Y=menucomplete Z=zle a=allexport
  d=noglobalrcs e=errexit f=norcs g=histignorespace h=histignoredups i=interactive k=interactivecomments l=login
  m=monitor n=noexec p=privileged r=restricted s=shinstdin t=singlecommand u=nounset v=verbose w=chaselinks x=xtrace
  y=shwordsplit`;

/** The letters while `shoptionletters` is on. */
export const ZSH_POSIX_LETTERS = `
  C=noclobber T=trapsasync X=markdirs a=allexport b=notify e=errexit f=noglob i=interactive l=login m=monitor n=noexec
  p=privileged r=restricted s=shinstdin t=singlecommand u=nounset v=verbose x=xtrace`;
