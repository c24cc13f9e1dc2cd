import { api } from '../api';
import { exploration, inputsWith } from './exploration.svelte';

export interface ExpandedArguments {
  args: string[];
  error?: string;
}

/** What the Arguments input became, once for all dialects. */
class ScriptArguments {
  latest = $state.raw<ExpandedArguments>({ args: [] });
  /** The line that `latest` came from. */
  line = $state('');
  private cached?: { key: string; answer: Promise<ExpandedArguments> };

  /** Expands the line again only if it, or what it can see, has changed. */
  async expand(folder = exploration.folder): Promise<ExpandedArguments> {
    const { arguments: line, dialect } = exploration;
    const inputs = { ...inputsWith([]), folder };
    const key = JSON.stringify([line, dialect, inputs.name, inputs.files, folder, inputs.environment]);
    if (this.cached?.key !== key) {
      const answer = line.trim() ? api.call('arguments.expand', { line, inputs, dialect }) : { args: [] };
      this.cached = { key, answer: Promise.resolve(answer) };
    }
    const { answer } = this.cached;
    const expanded = await answer;
    if (answer === this.cached?.answer) [this.latest, this.line] = [expanded, line];
    return expanded;
  }

  /** A copied folder may have changed on disk. */
  forget(): void {
    this.cached = undefined;
  }
}

export const scriptArguments = new ScriptArguments();
