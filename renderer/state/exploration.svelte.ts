import type { RunInputs } from '../../main/runs/types';
import type { Exploration } from '../../main/store/exploration';

export function blankExploration(): Exploration {
  return {
    name: 'script.sh',
    dialect: 'bash',
    script: '',
    arguments: '',
    stdin: '',
    files: [],
    folder: undefined,
    environment: {},
  };
}

/** The script and its inputs, as they are typed now. */
export const exploration = $state(blankExploration());

/** What a run would be given now, apart from its arguments. */
export function inputsWith(args: string[]): RunInputs {
  const { script, name, stdin, files, folder, environment } = $state.snapshot(exploration);
  return { script, name, args, stdin, files, folder, environment };
}
