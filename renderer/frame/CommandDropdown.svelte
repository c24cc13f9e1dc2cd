<script lang="ts">
  import { DropdownMenu } from 'bits-ui';
  import type { Snippet } from 'svelte';
  import Button from '../common/Button.svelte';
  import { commands, describeKeys, runCommand } from '../state/commands.svelte';

  interface Props {
    /** Each section holds the commands whose ids start so. */
    sections: { prefix: string; heading?: string }[];
    label?: string;
    open: boolean;
    children: Snippet;
  }

  let { sections, label, open = $bindable(), children }: Props = $props();

  const filled = $derived(
    sections
      .map((section) => ({
        ...section,
        items: [...commands.values()].filter(({ id }) => id.startsWith(section.prefix)),
      }))
      .filter(({ items }) => items.length > 0),
  );
</script>

<DropdownMenu.Root bind:open>
  <DropdownMenu.Trigger>
    {#snippet child({ props })}<Button kind="quiet" aria-label={label} {...props}>
        {@render children()}
      </Button>{/snippet}
  </DropdownMenu.Trigger>
  <DropdownMenu.Portal>
    <DropdownMenu.Content class="menu" align="start" sideOffset={6} collisionPadding={8}>
      {#each filled as { prefix, heading, items }, index (prefix)}
        {#if index > 0}<DropdownMenu.Separator class="menu-separator" />{/if}
        <DropdownMenu.Group>
          {#if heading}<DropdownMenu.GroupHeading class="menu-heading">{heading}</DropdownMenu.GroupHeading>{/if}
          {#each items as { id, title, keys } (id)}
            <DropdownMenu.Item class="menu-item" onSelect={() => runCommand(id)}>
              <span>{title}</span>
              {#if keys}<kbd>{describeKeys(keys)}</kbd>{/if}
            </DropdownMenu.Item>
          {/each}
        </DropdownMenu.Group>
      {/each}
    </DropdownMenu.Content>
  </DropdownMenu.Portal>
</DropdownMenu.Root>
