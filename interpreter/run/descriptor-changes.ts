import type { OpenFile } from '../state/descriptors';
import type { Shell } from '../state/shell';

/** Changes to a shell's descriptors that last for one command. */
export class DescriptorChanges {
  private saved: { descriptor: number; file: OpenFile | undefined; wasHidden: boolean }[] = [];

  constructor(private readonly shell: Shell) {}

  set(descriptor: number, file: OpenFile | undefined): void {
    const { descriptors } = this.shell;
    if (!this.has(descriptor)) {
      this.saved.push({
        descriptor,
        file: descriptors.get(descriptor)?.hold(),
        wasHidden: descriptors.isHidden(descriptor),
      });
    }
    descriptors.set(descriptor, file);
  }

  has(descriptor: number): boolean {
    return this.saved.some((entry) => entry.descriptor === descriptor);
  }

  /** What a descriptor was before these changes. */
  original(descriptor: number): OpenFile | undefined {
    const entry = this.saved.find((each) => each.descriptor === descriptor);
    return entry ? entry.file : this.shell.descriptors.get(descriptor);
  }

  undo(): void {
    for (const { descriptor, file, wasHidden } of this.saved) {
      this.shell.descriptors.set(descriptor, file);
      if (wasHidden) this.shell.descriptors.hide(descriptor);
      file?.release();
    }
    this.saved = [];
  }

  /** Makes the changes last, and returns the descriptors that changed. */
  keep(): number[] {
    const { saved } = this;
    this.saved = [];
    for (const { file } of saved) file?.release();
    return saved.map(({ descriptor }) => descriptor);
  }
}
