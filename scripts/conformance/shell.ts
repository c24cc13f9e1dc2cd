// What a case starts when it runs $SH.
import { runCommand } from '../../main/cli/run';

void runCommand(process.argv.slice(2)).then((status) => process.exit(status));
