import { LimitError } from '../../base/limits';
import { SystemError, type DirectoryEntry } from '../../base/system';
import type { Pattern } from '../../pattern';
import type { Shell } from '../../state/shell';
import type { Component } from './components';

type Folders = Extract<Component, { kind: 'folders' }>;

const DOT_AND_DOT_DOT: DirectoryEntry[] = [
  { name: '.', type: 'directory' },
  { name: '..', type: 'directory' },
];

export interface SearchSettings {
  /** Asked only when there is a hidden file to decide about. */
  showsHidden(): boolean;
  /** ksh's FIGNORE. */
  ignoredNames?: Pattern;
}

/** The paths that a glob's components match, in the order found. */
export function findPaths(shell: Shell, components: Component[], settings: SearchSettings): string[] {
  const search = new Search(shell, components, settings);
  search.visit('', 0);
  return search.found;
}

class Search {
  readonly found: string[] = [];
  /** Several `**` reach one folder in many ways. Only zsh lists its files once for each. */
  private readonly visited = new Set<string>();

  constructor(
    private readonly shell: Shell,
    private readonly components: Component[],
    private readonly settings: SearchSettings,
  ) {}

  /** `prefix` is empty or ends in a slash. */
  visit(prefix: string, from: number): void {
    let index = from;
    let component = this.components[index];
    for (; component.kind === 'name'; component = this.components[++index]) {
      if (index === this.components.length - 1) return this.addIfThere(prefix + component.name);
      prefix += `${component.name}/`;
    }
    if (component.kind === 'folders') return this.descend(prefix, index, component, 0);
    const entries = this.entriesOf(prefix);
    if (entries && component.startsWithDot) {
      const { pattern } = component;
      const dots = DOT_AND_DOT_DOT.filter(({ name }) => pattern.matchesName(name));
      if (dots.length > 0 && this.shell.rules.globsMatchDotAndDotDot)
        for (const entry of dots) this.enter(prefix, entry, index);
    }
    for (const entry of entries ?? [])
      if (this.accepts(component.pattern, entry.name)) this.enter(prefix, entry, index);
  }

  private enter(prefix: string, { name, type }: DirectoryEntry, index: number): void {
    if (index === this.components.length - 1) this.add(prefix + name);
    else if (type === 'directory' || type === 'link') this.visit(`${prefix}${name}/`, index + 1);
  }

  private descend(prefix: string, index: number, component: Folders, depth: number): void {
    const { pattern, least, links } = component;
    const key = `${index} ${prefix}`;
    if ((links === 'list' || links === 'step') && this.visited.size === this.visited.add(key).size) return;
    const isLast = index === this.components.length - 1;
    const endsInSlash =
      index === this.components.length - 2 && (this.components[index + 1] as { name?: string }).name === '';
    const isWrittenOut = this.components.slice(0, index).every(({ kind }) => kind === 'name');
    if (!isLast && depth >= (links === 'step' && endsInSlash && isWrittenOut ? 1 : least))
      this.visit(prefix, index + 1);
    else if (isLast && depth === 0 && (links === 'list' || (links === 'step' && !isWrittenOut))) {
      // bash lists the folder itself, with its slash only if its name was written out.
      this.addIfThere(isWrittenOut ? prefix : prefix.slice(0, -1));
    }
    for (const { name, type } of this.entriesOf(prefix) ?? []) {
      if (!this.accepts(pattern, name)) continue;
      const path = prefix + name;
      if (isLast) this.add(path);
      // The system ends a loop of links with an error.
      const isFollowed =
        type === 'link' && (links === 'follow' || (links === 'step' && depth === 0 && (isLast || endsInSlash)));
      if (type === 'directory' || isFollowed) this.descend(`${path}/`, index, component, depth + 1);
      else if (type === 'link' && links !== 'skip' && !isLast && (endsInSlash || (index > 0 && links === 'list')))
        this.visit(`${path}/`, index + 1);
    }
  }

  private accepts(pattern: Pattern, name: string): boolean {
    if (this.settings.ignoredNames?.matches(name)) return false;
    if (!name.startsWith('.')) return pattern.matches(name);
    return pattern.matchesName(name) || (pattern.matches(name) && this.settings.showsHidden());
  }

  private entriesOf(prefix: string): DirectoryEntry[] | undefined {
    try {
      return this.shell.system.readDirectory(this.shell.resolve(prefix || '.'));
    } catch (error) {
      if (error instanceof SystemError) return undefined;
      throw error;
    }
  }

  private addIfThere(path: string): void {
    const isFolder = path.endsWith('/');
    const status = path === '' ? undefined : this.shell.system.stat(this.shell.resolve(path), isFolder);
    if (status && (!isFolder || status.type === 'directory')) this.add(path);
  }

  private add(path: string): void {
    const { fields } = this.shell.world.limits;
    if (this.found.push(path) > fields) throw new LimitError('fields', fields);
  }
}
