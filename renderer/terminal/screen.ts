import '@xterm/xterm/css/xterm.css';
import { FitAddon } from '@xterm/addon-fit';
import { Terminal } from '@xterm/xterm';
import type { TerminalSize } from '../../main/runs/types';
import { api } from '../api';
import { copyText } from '../state/notices.svelte';

const FONT = '13px "JetBrains Mono Variable"';
const ignore = (): void => {};

/** An xterm.js terminal that shows a run's pty, or plain output. */
export class Screen {
  private readonly terminal = new Terminal({
    fontFamily: '"JetBrains Mono Variable", monospace',
    fontSize: 13,
    lineHeight: 1.2,
    scrollback: 10_000,
    minimumContrastRatio: 4.5,
    // Output never opens anything.
    linkHandler: { activate: ignore },
  });
  private readonly sizeWatcher: ResizeObserver;
  private run?: number;

  static async open(parent: HTMLElement, onResize: (size: TerminalSize) => void): Promise<Screen> {
    // The terminal measures its font once.
    await document.fonts.load(FONT);
    return new Screen(parent, onResize);
  }

  private constructor(
    private readonly parent: HTMLElement,
    onResize: (size: TerminalSize) => void,
  ) {
    const fitter = new FitAddon();
    this.terminal.loadAddon(fitter);
    this.terminal.open(parent);
    this.terminal.onData((data) => {
      if (this.run !== undefined) api.call('terminal.write', { run: this.run, data }).catch(ignore);
    });
    this.terminal.attachCustomKeyEventHandler((event) => this.leavesToTerminal(event));
    this.sizeWatcher = new ResizeObserver(() => {
      fitter.fit();
      onResize(this.size);
      this.tellSize();
    });
    this.sizeWatcher.observe(parent);
    fitter.fit();
  }

  private get size(): TerminalSize {
    return { columns: this.terminal.cols, rows: this.terminal.rows };
  }

  private tellSize(): void {
    if (this.run !== undefined) api.call('terminal.resize', { run: this.run, size: this.size }).catch(ignore);
  }

  /** Ctrl+Shift+C and Ctrl+Shift+V copy and paste, as in other terminals. With no run, keys are the page's. */
  private leavesToTerminal(event: KeyboardEvent): boolean {
    if (!event.ctrlKey || !event.shiftKey) return this.run !== undefined;
    if (event.code === 'KeyC' && event.type === 'keydown') {
      event.preventDefault();
      void copyText(this.terminal.getSelection());
    }
    return event.code !== 'KeyC' && event.code !== 'KeyV';
  }

  /** Takes its colours from the page's theme. */
  dress(forScreenReader: boolean): void {
    const style = getComputedStyle(this.parent);
    const colour = (name: string): string => style.getPropertyValue(`--${name}`);
    this.terminal.options.screenReaderMode = forScreenReader;
    this.terminal.options.theme = {
      background: colour('surface'),
      foreground: colour('text'),
      cursor: colour('accent'),
      cursorAccent: colour('surface'),
      selectionBackground: colour('highlight'),
      red: colour('bad'),
      green: colour('good'),
      yellow: colour('warning'),
      blue: colour('syntax-variable'),
      magenta: colour('syntax-keyword'),
    };
  }

  /** Shows what a run without a terminal printed. */
  print(text: string): void {
    this.terminal.write(`\x1bc\x1b[?25l${text.replaceAll('\n', '\r\n')}`);
  }

  /** Shows a run's terminal from its start and sends it the keys, until the returned function is called. */
  attach(run: number, isRunning: boolean): () => void {
    let attached = true;
    let stopListening = ignore;
    api.call('terminal.screen', { run }).then((shown) => {
      if (!attached) return;
      // Keys are sent only after the replay, so that questions in it are not answered a second time.
      this.terminal.write(`\x1bc\x1b[?25h${shown}`, () => {
        if (!attached || !isRunning) return;
        this.run = run;
        this.tellSize();
        this.terminal.focus();
      });
      stopListening = api.on('terminal.data', (event) => event.run === run && this.terminal.write(event.data));
    }, ignore);
    return () => {
      attached = false;
      stopListening();
      this.run = undefined;
    };
  }

  stopSending(): void {
    this.run = undefined;
  }

  dispose(): void {
    this.sizeWatcher.disconnect();
    this.terminal.dispose();
  }
}
