import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const DIALECTS = ['sh', 'bash', 'ksh', 'zsh'];
export const ROOT = path.resolve(path.dirname(fileURLToPath(import.meta.url)), '../..');
export const OWN_CASES = path.join(ROOT, 'tests/conformance/cases');
/** Recordings of the public suites, which belong to their authors and stay out of the repository. */
export const PUBLIC_CASES = path.join(os.homedir(), '.cache/nacre-conformance');

export function caseFiles(folder) {
  const names = fs.existsSync(folder) ? fs.readdirSync(folder) : [];
  return names.filter((name) => name.endsWith('.jsonl')).map((name) => path.join(folder, name));
}

export function readCases(file) {
  return fs
    .readFileSync(file, 'utf8')
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

export function writeCases(file, cases) {
  fs.writeFileSync(file, cases.map((testCase) => `${JSON.stringify(testCase)}\n`).join(''));
}

/** The same output and status, and an error message in both or in neither. */
export function agree(a, b) {
  return a.stdout === b.stdout && a.status === b.status && !a.stderr === !b.stderr;
}
