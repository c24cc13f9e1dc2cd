// Drives the built app (`npm run build`) as a user would: in Chromium through `nacre serve`, or in Electron.
import { spawn, type ChildProcess } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { chromium, type Browser, type Locator, type Page } from 'playwright-core';
import { NACRE, ROOT, ROOT_FLAGS, browserChoice, electronPath, end, firstMatch, startDisplay } from './processes';

export const HOSTS = ['chromium', 'electron'] as const;

export interface AppOptions {
  host?: (typeof HOSTS)[number];
  /** What follows `nacre` or `nacre serve`. */
  args?: string[];
  /** Put in the folder that the app starts in. */
  files?: Record<string, string | Uint8Array>;
  environment?: Record<string, string>;
  theme?: 'light' | 'dark';
  size?: { width: number; height: number };
  /** A packaged app, or an installed `nacre` command, in place of the checkout's. */
  executable?: string;
  /** How long Electron is left to start by itself before the driver attaches, which takes processor time from it. */
  undisturbedMs?: number;
}

/** How long a test waits for something to appear. */
export const PATIENCE_MS = Number(process.env.NACRE_TEST_PATIENCE_MS ?? 30_000);

export class App {
  page!: Page;
  /** Uncaught exceptions and console errors of the page. */
  readonly errors: string[] = [];
  /** The test's own folder. The app starts in `folder` and keeps its settings in `store`, both inside it. */
  readonly scratch = realpathSync(mkdtempSync(join(tmpdir(), 'nacre-e2e-')));
  readonly folder = join(this.scratch, 'work');
  readonly store = join(this.scratch, 'store');

  process?: ChildProcess;
  /** When `process` was started, on the clock of `performance.now`. */
  startedAt = 0;
  private browser?: Browser;
  display?: Awaited<ReturnType<typeof startDisplay>>;

  constructor(private readonly options: AppOptions) {
    mkdirSync(this.folder);
    for (const [name, content] of Object.entries(options.files ?? {})) this.write(name, content);
  }

  /** Writes a file in `folder` and gives its path. */
  write(name: string, content: string | Uint8Array): string {
    const path = join(this.folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    return path;
  }

  /** Starts the app's process, as a user's command would. */
  spawn(args: string[]): ChildProcess {
    const { host, executable, environment } = this.options;
    const env = { ...process.env, NACRE_CONFIG_DIR: this.store, ...this.display?.environment, ...environment };
    const switches = [...ROOT_FLAGS, '--disable-gpu', '--remote-debugging-port=0'];
    const [program, ...before] =
      host === 'electron'
        ? [executable ?? electronPath(), ...switches, ...(executable ? [] : [ROOT])]
        : [...(executable ? [executable] : [process.execPath, NACRE]), 'serve'];
    return spawn(program, [...before, ...args], { cwd: this.folder, env });
  }

  async start(args = this.options.args ?? []): Promise<void> {
    const { host, theme = 'dark', size = { width: 1440, height: 800 } } = this.options;
    if (host === 'electron') this.display ??= await startDisplay();
    const child = (this.process = this.spawn(args));
    this.startedAt = performance.now();
    let address: string | undefined;
    if (host === 'electron') {
      const endpoint = await firstMatch(child, child.stderr, /listening on (ws:\S+)\s/);
      await setTimeout(this.options.undisturbedMs ?? 0);
      this.browser = await chromium.connectOverCDP(endpoint, { noDefaults: true });
      const [context] = this.browser.contexts();
      this.page = context.pages()[0] ?? (await context.waitForEvent('page'));
    } else {
      [address, this.browser] = await Promise.all([
        firstMatch(child, child.stdout, /(http:\S+)\s/),
        this.browser ?? chromium.launch(browserChoice()),
      ]);
      const context = await this.browser.newContext({
        viewport: size,
        permissions: ['clipboard-read', 'clipboard-write'],
      });
      this.page = await context.newPage();
    }
    this.page.setDefaultTimeout(PATIENCE_MS);
    this.page.on('pageerror', (error) => this.errors.push(error.stack ?? error.message));
    this.page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
    await this.page.emulateMedia({ colorScheme: theme });
    if (address) await this.page.goto(address);
    await this.editor.waitFor();
  }

  /** Ends the app's process. `start` opens it again with the same settings and drafts. */
  async quit(signal?: NodeJS.Signals): Promise<void> {
    if (this.process) await end(this.process, signal);
    if (this.options.host !== 'electron') await this.page?.context().close();
  }

  async close(): Promise<void> {
    await this.quit();
    await this.browser?.close();
    await this.display?.close();
    rmSync(this.scratch, { recursive: true, force: true, maxRetries: 5 });
  }

  get editor(): Locator {
    return this.page.getByRole('textbox', { name: 'Script', exact: true });
  }

  /** The open view. */
  get view(): Locator {
    return this.page.locator('.view:not([hidden])');
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** The text in the editor, with invisible characters as they are shown. */
  async script(): Promise<string> {
    return (await this.editor.locator('.cm-line').allTextContents()).join('\n');
  }

  /** Waits until the views show a finished run of what is typed now. */
  async settled(): Promise<void> {
    await this.page.locator('main[data-run=finished]').waitFor();
  }

  /** Replaces the script, without waiting for its run. */
  async type(script: string): Promise<void> {
    await this.editor.focus();
    await this.page.keyboard.press('ControlOrMeta+A');
    await this.page.keyboard.insertText(script);
  }

  /** Replaces the script, and the arguments if they are given, and waits for the live run. */
  async explore(script: string, args?: string): Promise<void> {
    if (args !== undefined) {
      await this.show('Arguments');
      await this.page.getByRole('textbox', { name: 'Arguments' }).fill(args);
    }
    await this.type(script);
    await this.settled();
  }

  /** Opens a view or an input by the name on its tab. */
  async show(tab: string): Promise<void> {
    await this.page.getByRole('tab', { name: new RegExp(`^${tab}( \\d+)?$`) }).click();
  }

  async chooseDialect(dialect: string): Promise<void> {
    await this.page
      .getByRole('radiogroup', { name: 'Dialect' })
      .getByRole('radio', { name: dialect, exact: true })
      .click();
  }

  /** Puts the cursor on a line, `column` characters after its start. */
  async goTo(line: number, column = 0): Promise<void> {
    await this.editor
      .locator('.cm-line')
      .nth(line - 1)
      .click({ position: { x: 2, y: 10 } });
    for (let moved = 0; moved < column; moved++) await this.page.keyboard.press('ArrowRight');
  }

  /** Runs a command of the palette. */
  async command(title: string): Promise<void> {
    await this.page.keyboard.press('ControlOrMeta+K');
    await this.page.getByRole('option', { name: title }).first().click();
  }

  /** The text of each chip inside `area`. */
  chips(area: Locator = this.view): Promise<string[]> {
    return area
      .locator('[data-field]')
      .evaluateAll((chips) => chips.map((chip) => chip.getAttribute('data-field') ?? ''));
  }
}

/** Starts the app with empty settings, so it shows the first example unless `args` name a file. */
export async function openApp(options: AppOptions = {}): Promise<App> {
  const app = new App(options);
  try {
    await app.start();
  } catch (error) {
    await app.close();
    throw new Error(`The app did not start. ${app.errors.join('\n')}`, { cause: error });
  }
  return app;
}
