// What the first screen does not show. It is loaded after the first result, or when it is asked for.
export { default as arguments } from '../arguments/ArgumentsView.svelte';
export { default as files } from '../changes/FileChangesView.svelte';
export { default as compare } from '../compare/CompareView.svelte';
export { default as Dialogs } from '../dialogs/Dialogs.svelte';
export { default as pipelines } from '../pipelines/PipelinesView.svelte';
export { default as reference } from '../reference/ReferenceView.svelte';
export { default as terminal } from '../terminal/TerminalView.svelte';
export { default as variables } from '../variables/VariablesView.svelte';
export { default as EnvironmentInput } from '../inputs/EnvironmentInput.svelte';
export { default as FilesInput } from '../inputs/FilesInput.svelte';
export { default as CommandDropdown } from './CommandDropdown.svelte';
