<script lang="ts">
  import { code, count, formatBytes, list } from '../../interpreter/analysis/phrases';
  import { DIALECTS } from '../../interpreter/dialect/dialects';
  import type { FileChange, FileState } from '../../main/runs/types';
  import { api } from '../api';
  import Button from '../common/Button.svelte';
  import Card from '../common/Card.svelte';
  import Empty from '../common/Empty.svelte';
  import { query } from '../state/query.svelte';
  import { runs } from '../state/runs.svelte';
  import FileDiff from './FileDiff.svelte';
  import { groupChanges } from './groups';

  const PAGE = 40;
  const TONES = { created: 'good', modified: 'warning', deleted: 'bad' };
  const KINDS = { file: '', directory: 'a folder', link: 'a symbolic link', other: 'a special file' };

  let shown = $state(PAGE);

  const files = query(async () => {
    const ended = DIALECTS.flatMap((dialect) => runs.of(dialect) ?? []).filter((run) => run.ended);
    const entries = ended.map(async (run) => [run.dialect, await api.call('run.fileChanges', { run: run.id })]);
    return groupChanges(Object.fromEntries(await Promise.all(entries)));
  });

  const sizeOf = (state: FileState): string => KINDS[state.type] || (state.size ? formatBytes(state.size) : 'empty');
  const modeOf = (state: FileState): string => (state.mode & 0o7777).toString(8);

  function details({ before, after }: FileChange): string {
    if (!before || !after) return sizeOf((before ?? after) as FileState);
    const content = before.digest === after.digest ? [] : [`${sizeOf(before)} → ${sizeOf(after)}`];
    const mode = modeOf(before) === modeOf(after) ? [] : [`mode ${modeOf(before)} → ${modeOf(after)}`];
    return [...content, ...mode].join(', ');
  }

  const isShowable = (state?: FileState): boolean => !state || state.text !== undefined;
</script>

{#if files.error}
  <Empty title="The changes could not be read" text={files.error} />
{:else if runs.options?.inPlace}
  <Empty title="This run was on real files" text="Nacre does not track what it changed there." />
{:else if !runs.current?.ended}
  <Empty busy title="The script is still running" text="Its changes are listed when it ends, or when you stop it." />
{:else if files.value?.length === 0}
  <Empty
    title="No file changed"
    text="Files that the script creates, changes or deletes are listed here, with diffs."
  />
{:else if files.value}
  <div class="stack">
    <p class="muted">Each dialect worked in its own scratch copy. Your files were not touched.</p>
    {#each files.value.slice(0, shown) as { path, outcomes } (path)}
      <Card
        title={code(path)}
        detail={outcomes.length > 1 ? 'the dialects differ' : undefined}
        tone={outcomes.length > 1 ? 'warning' : 'plain'}
        aria-label={path}
      >
        <div class="outcomes">
          {#each outcomes as { dialects, change } (dialects[0])}
            <p>
              <b class={change ? TONES[change.change] : 'muted'}>{change?.change ?? 'not touched'}</b>
              in {dialects.length === DIALECTS.length ? 'all four dialects' : list(dialects)}
              {#if change}<span class="muted">· {details(change)}</span>{/if}
            </p>
            {#if change && isShowable(change.before) && isShowable(change.after)}
              {@const [before, after] = [change.before?.text ?? '', change.after?.text ?? '']}
              {#if before !== after}<FileDiff {before} {after} />{/if}
            {:else if (change?.after ?? change?.before)?.type === 'file'}
              <p class="muted">It is not text, or is too large to show.</p>
            {/if}
          {/each}
        </div>
      </Card>
    {/each}
    {#if files.value.length > shown}
      <div><Button onclick={() => (shown += PAGE)}>Show more of {count(files.value.length, 'file')}</Button></div>
    {/if}
  </div>
{/if}

<style>
  .outcomes {
    display: grid;
    gap: 8px;
  }
  b {
    font-weight: 600;
  }
</style>
