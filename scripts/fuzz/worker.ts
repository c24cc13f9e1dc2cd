import { parentPort } from 'node:worker_threads';
import { fuzzRound, ROUND_SIZE, type Target } from '../../tests/fuzz/targets';

parentPort!.on('message', async ({ target, seed }: { target: Target; seed: number }) => {
  parentPort!.postMessage({ count: ROUND_SIZE, findings: await fuzzRound(target, seed) });
});
