// Saves V8's bytecode beside the bundles, for the Node or Electron that will load them.
import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const SAVER = fileURLToPath(new URL('cache-bytecode.mjs', import.meta.url));

export const COMMAND_BUNDLES = ['run', 'cli', 'engine'];
export const APP_BUNDLES = ['desktop', 'engine'];

/** Nacre works without bytecode, only slower, so a failure here does not fail the build. */
export async function saveBytecode(executable, dist, bundles) {
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
  const save = (name) => {
    const running = promisify(execFile)(executable, [SAVER, name, dist], { env, timeout: 60_000 });
    running.child.stdin.end();
    return running.catch((error) => console.warn(`No bytecode cache for ${name}: ${error.stderr || error.message}`));
  };
  await Promise.all([...new Set(bundles)].map(save));
}
