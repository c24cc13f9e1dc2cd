<script lang="ts">
  import { DIALECTS, REAL_SHELLS } from '../../interpreter/dialect/dialects';
  import { list } from '../../interpreter/analysis/phrases';
  import Modal from '../common/Modal.svelte';
  import { dialogs } from '../state/dialogs.svelte';
  import { machine } from '../state/machine';
  import { query } from '../state/query.svelte';

  const shells = list(DIALECTS.map((dialect) => `${REAL_SHELLS[dialect].program} ${REAL_SHELLS[dialect].version}`));
  const notices = query(async () => (await fetch('notices.txt')).text());
</script>

<Modal title="Nacre {machine.version}" width={720} onclose={dialogs.close}>
  <div class="about">
    <img src="icon-small.png" alt="" width="64" height="64" />
    <p>
      Nacre shows what a shell script really does. Its own interpreter behaves as {shells}. It is free software under
      the MIT licence, and is built with these libraries.
    </p>
  </div>
  <textarea
    class="field mono"
    readonly
    rows="16"
    aria-label="The libraries' licences"
    value={notices.value ?? notices.error}></textarea>
</Modal>

<style>
  .about {
    display: flex;
    align-items: center;
    gap: 16px;
  }
  textarea {
    font-size: 11.5px;
    resize: none;
  }
</style>
