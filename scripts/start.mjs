// `npm start`: builds Nacre, then opens it.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

try {
  execFileSync(process.execPath, [fileURLToPath(new URL('build.mjs', import.meta.url))], { stdio: 'inherit' });
} catch {
  // The build has said why.
  process.exit(1);
}
// npm moves to the package's folder, but a FILE is named from where the user stands.
process.chdir(process.env.INIT_CWD ?? '.');
await import('../dist/nacre.cjs');
