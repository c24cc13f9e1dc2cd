<script lang="ts">
  import type { LimitName } from '../../main/runs/limits';
  import Button from '../common/Button.svelte';
  import Modal from '../common/Modal.svelte';
  import Segmented from '../common/Segmented.svelte';
  import { dialogs } from '../state/dialogs.svelte';
  import { machine } from '../state/machine';
  import { changeSettings, settings } from '../state/settings.svelte';
  import Switch from './Switch.svelte';

  const LIMITS: Record<LimitName, string> = {
    time: 'Time, in seconds',
    memory: 'Memory, in MB',
    disk: 'Scratch disk, in MB',
    output: 'Output, in MB',
    input: 'Piped input, in MB',
    trace: 'Trace, in MB',
    script: 'Script, in MB',
    processes: 'Processes at once',
    recursion: 'Depth of calls',
    nesting: 'Depth of constructs',
    fields: 'Fields from one word',
    string: 'Characters in a value',
  };

  function setLimit(name: LimitName, input: HTMLInputElement): void {
    if (!input.reportValidity()) return;
    const others = Object.entries(settings.limits).filter(([other]) => other !== name);
    changeSettings({ limits: Object.fromEntries(input.value ? [...others, [name, input.valueAsNumber]] : others) });
  }
</script>

<Modal title="Settings" width={620} onclose={dialogs.close}>
  <div class="row theme">
    Theme
    <Segmented
      label="Theme"
      options={['system', 'light', 'dark'] as const}
      value={settings.theme}
      onchange={(theme) => changeSettings({ theme })}
    />
  </div>
  <Switch setting="live" label="Run as I type" detail="Only ever in a sandbox." />
  <Switch setting="lineHints" label="Show each line's result at its end" />
  <Switch
    setting="portableTools"
    label="Use Nacre's own grep, sed and other tools"
    detail="In place of this machine's. They behave the same on every system."
  />
  <Switch setting="screenReader" label="Let a screen reader read the terminal" />
  <h3>Limits of one run</h3>
  <div class="limits">
    {#each Object.keys(LIMITS) as LimitName[] as name (name)}
      <label>
        {LIMITS[name]}
        <input
          class="field"
          type="number"
          min="1"
          placeholder={String(machine.defaultLimits[name])}
          value={settings.limits[name]}
          onchange={(event) => setLimit(name, event.currentTarget)}
        />
      </label>
    {/each}
  </div>
  {#snippet actions()}<Button kind="primary" onclick={dialogs.close}>Done</Button>{/snippet}
</Modal>

<style>
  .theme {
    gap: 12px;
  }
  h3 {
    margin-top: 4px;
  }
  .limits {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 6px 28px;
  }
  label {
    display: grid;
    grid-template-columns: 1fr 116px;
    align-items: center;
  }
  input {
    padding-block: 3px;
  }
</style>
