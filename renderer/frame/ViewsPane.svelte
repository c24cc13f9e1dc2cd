<script lang="ts">
  import { Tabs } from 'bits-ui';
  import Button from '../common/Button.svelte';
  import Empty from '../common/Empty.svelte';
  import TabBar from '../common/TabBar.svelte';
  import { badges } from '../state/editor.svelte';
  import { messageOf } from '../state/notices.svelte';
  import { runs } from '../state/runs.svelte';
  import { VIEWS, selection, type ViewName } from '../state/selection.svelte';
  import LessonCard from './LessonCard.svelte';
  import NoRun from './NoRun.svelte';
  import OutputStrip from './OutputStrip.svelte';
  import RunTrouble from './RunTrouble.svelte';
  import { VIEWS_OF_RUN, componentFor } from './parts.svelte';

  const names = Object.keys(VIEWS) as ViewName[];
  const tabs = $derived(
    names.map((value) => ({
      value,
      title: VIEWS[value],
      count: value === 'files' ? runs.current?.fileChangeCount : badges.get(value),
      warns: value !== 'files',
    })),
  );
  const View = $derived(componentFor(selection.view));
  const showsRun = $derived(VIEWS_OF_RUN.includes(selection.view));
  const isAboutRun = $derived(showsRun || selection.view === 'terminal');
</script>

<Tabs.Root class="views" data-area bind:value={() => selection.view, (view) => (selection.view = view as ViewName)}>
  <div class="tabs"><TabBar label="Views" {tabs} /></div>
  {#each names as name (name)}
    <Tabs.Content value={name} class="view" aria-busy={isAboutRun && (runs.busy || runs.stale)}>
      {#if name === selection.view}
        <div class="banners stack">
          <LessonCard />
          {#if isAboutRun}<RunTrouble />{/if}
        </div>
        <div class="content" class:stale={showsRun && runs.stale} class:fills={name === 'terminal'}>
          <svelte:boundary onerror={(error) => console.error(error)}>
            {#if showsRun && !runs.current}<NoRun />{:else}<View />{/if}
            {#snippet failed(error, reset)}
              <Empty title="Nacre could not draw this view" text={messageOf(error)}>
                <Button onclick={reset}>Try again</Button>
              </Empty>
            {/snippet}
          </svelte:boundary>
        </div>
      {/if}
    </Tabs.Content>
  {/each}
  {#if showsRun && runs.current}<OutputStrip />{/if}
</Tabs.Root>

<style>
  :global(.views) {
    display: flex;
    flex-direction: column;
    height: 100%;
    container-type: inline-size;
  }
  .tabs {
    --inset: 17px;
    border-bottom: 1px solid var(--border);
  }
  :global(.view:not([hidden])) {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
    padding: 18px 22px;
    overflow: auto;
    container-type: inline-size;
  }
  .banners:has(:global(*)) {
    margin-bottom: 14px;
  }
  .banners,
  .content {
    flex: none;
    max-width: 1700px;
  }
  .fills {
    flex: 1;
    max-width: none;
    min-height: 220px;
  }
  /* Late enough that a live run usually arrives first. */
  .stale {
    opacity: 0.45;
    transition: opacity 0.15s 0.5s;
  }
</style>
