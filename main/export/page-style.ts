export const PAGE_STYLE = `
:root {
  color-scheme: light dark;
  --page: #f6f6f9; --card: #fff; --line: #cfd2df; --text: #1c1e27; --muted: #565c70; --note: #fff8e8; --mark: #ffdf9e;
  --good: #14692f; --bad: #b3261e; --parameter: #124592; --command: #5e25a3; --arithmetic: #7a4300; --brace: #0a5961;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #15161c; --card: #1b1c25; --line: #3b4053; --text: #e4e6ee; --muted: #9ba1b5; --note: #241f18; --mark: #6d5326;
    --good: #8fdea3; --bad: #ff9a94; --parameter: #bcd8ff; --command: #dfcbff; --arithmetic: #ffdba6; --brace: #aeeaf0;
  }
}
body { margin: 0; background: var(--page); color: var(--text); font: 14px/1.5 system-ui, sans-serif; }
main { max-width: 1160px; margin: auto; padding: 16px 24px; }
h1 { font-size: 20px; }
h2 { margin: 28px 0 8px; font-size: 16px; }
h3 { margin: 14px 0 4px; color: var(--muted); font-size: 13px; }
p { margin: 6px 0; }
a { color: var(--parameter); }
code, pre, .script { font: 13px/1.5 ui-monospace, Menlo, Consolas, monospace; white-space: pre-wrap; overflow-wrap: anywhere; }
summary { cursor: pointer; }
table { width: 100%; border-collapse: collapse; table-layout: fixed; }
th, td { padding: 6px 8px 6px 0; border-top: 1px solid var(--line); text-align: left; vertical-align: baseline; }
th { width: 130px; color: var(--muted); font-weight: normal; }
td:nth-child(3) { width: 32%; }
.nested { padding: 0 0 0 24px; border: 0; }
.card { margin: 8px 0; padding: 10px 16px; border: 1px solid var(--line); border-radius: 10px; background: var(--card); }
.script { padding-left: 56px; }
.script ::marker, .muted, .pending, i, small { color: var(--muted); }
.note, :target { background: var(--note); }
.picture { margin: 8px 0; }
.picture svg { max-width: 100%; height: auto; }
.chip { display: inline-block; margin: 2px 0; padding: 1px 7px; border: 1px solid var(--line); border-radius: 5px; }
.chip small { margin-right: 7px; }
.good, .glob { color: var(--good); }
.bad { color: var(--bad); }
.parameter, .tilde { color: var(--parameter); }
.command, .process { color: var(--command); }
.arithmetic { color: var(--arithmetic); }
.brace { color: var(--brace); }
.marked { background: var(--mark); text-decoration: underline; }
`;
