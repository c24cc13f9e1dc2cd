const KEY_SEQUENCE = /\x1b(\[[0-?]*[ -/]*[@-~]|O.|\][^\x07\x1b]*(\x07|\x1b\\))/g;

export interface TerminalMode {
  echo: boolean;
  /** Whether input is edited and delivered a line at a time. */
  lines: boolean;
}

/** What a script read from the keyboard, as the terminal's line editing left it, less all that was typed with echo off. */
export class TypedText {
  text = '';
  hasSecret = false;
  private line = '';

  add(keys: string, { echo, lines }: TerminalMode): void {
    for (const key of keys.replace(KEY_SEQUENCE, '')) {
      const isEnter = key === '\r' || key === '\n';
      if (!echo) {
        this.hasSecret ||= key >= ' ';
        // An empty line keeps later answers in their places.
        if (isEnter) this.deliver('\n');
      } else if (isEnter || key === '\x04') this.deliver(isEnter ? '\n' : '');
      else if (key === '\x03') this.line = '';
      else if (!lines) this.deliver(key);
      else this.edit(key);
    }
  }

  private deliver(end: string): void {
    this.text += this.line + end;
    this.line = '';
  }

  private edit(key: string): void {
    if (key === '\x7f') this.line = this.line.replace(/.$/su, '');
    else if (key === '\x17') this.line = this.line.replace(/\S*\s*$/u, '');
    else if (key === '\x15') this.line = '';
    else if (key >= ' ' || key === '\t') this.line += key;
  }
}
