<!-- @component A yes-or-no setting. -->
<script lang="ts">
  import { changeSettings, settings } from '../state/settings.svelte';

  interface Props {
    setting: 'live' | 'lineHints' | 'portableTools' | 'screenReader';
    label: string;
    detail?: string;
  }

  let { setting, label, detail }: Props = $props();
</script>

<label>
  <input type="checkbox" bind:checked={() => settings[setting], (on) => changeSettings({ [setting]: on })} />
  <span>
    {label}
    {#if detail}<span class="muted">{detail}</span>{/if}
  </span>
</label>

<style>
  label {
    display: flex;
    align-items: start;
    gap: 8px;
  }
  input {
    margin: 3px 0 0;
  }
  .muted {
    display: block;
  }
</style>
