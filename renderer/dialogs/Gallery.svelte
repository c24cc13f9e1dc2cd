<script lang="ts">
  import { Command } from 'bits-ui';
  import { FIRST_EXAMPLE } from '../../assets/first-example';
  import { LESSONS } from '../../assets/lessons';
  import type { Example } from '../../assets/lessons/lesson';
  import Modal from '../common/Modal.svelte';
  import Sentence from '../common/Sentence.svelte';
  import { dialogs } from '../state/dialogs.svelte';
  import { openExample } from '../state/document.svelte';
  import { VIEWS } from '../state/selection.svelte';
  import { matchesSearch } from './search';
  import SearchList from './SearchList.svelte';

  const ENTRIES = [
    {
      topic: 'Start here',
      question: 'Why does this script count its errors wrongly?',
      answer: '',
      example: FIRST_EXAMPLE,
    },
    ...LESSONS.map((example) => ({ ...example, example })),
  ];

  let search = $state('');

  const found = $derived(
    ENTRIES.filter(({ topic, question, answer, example }) =>
      matchesSearch([topic, question, answer, example.script, example.dialect].join('\n'), search),
    ),
  );
  const topics = $derived([...new Set(found.map(({ topic }) => topic))]);

  function open(example: Example): Promise<void> {
    dialogs.close();
    return openExample(example);
  }
</script>

<Modal title="Examples" width={760} onclose={dialogs.close}>
  <SearchList label="Search the examples: $@, IFS, zsh, pipe…" isEmpty={found.length === 0} bind:search>
    {#each topics as topic (topic)}
      <Command.Group value={topic}>
        <Command.GroupHeading class="menu-heading">{topic}</Command.GroupHeading>
        <Command.GroupItems>
          {#each found.filter((entry) => entry.topic === topic) as { question, example } (question)}
            <Command.Item class="menu-item" value={question} onSelect={() => open(example)}>
              <div><Sentence text={question} /></div>
              <small class="muted">{VIEWS[example.view ?? 'words']}</small>
            </Command.Item>
          {/each}
        </Command.GroupItems>
      </Command.Group>
    {/each}
  </SearchList>
</Modal>

<style>
  div {
    flex: 1;
  }
  small {
    font-size: 12px;
    white-space: nowrap;
  }
</style>
