#!/usr/bin/env node
// The `nacre` command. `nacre run` has a bundle of its own, so that it starts as fast as it can.
import { Bundle } from '../bundles';
import type * as Cli from './index';
import type * as Run from './run';

const args = process.argv.slice(2);
if (args[0] === 'run') {
  void new Bundle<typeof Run>('run').exports.runCommand(args.slice(1)).then(process.exit);
} else {
  void new Bundle<typeof Cli>('cli').exports.main(args).then(process.exit);
}
