import { join } from 'node:path';
import { BrowserWindow, dialog, nativeTheme, screen, type Rectangle } from 'electron';
import type { ApiConnection, Launch } from '../api';
import type * as Api from '../api';
import type { Runner } from '../runs/types';
import { changeSettings, type Settings } from '../store/settings';
import { CHANNEL } from './bridge';
import { setMenu, showContextMenu } from './menu';
import { PAGE_URL } from './page';
import { desktopServices } from './services';

export interface AppWindow {
  /** Brings it to the front, and opens the file if there is one. */
  present(launch: Launch): void;
}

const FIRST_SIZE = { width: 1440, height: 860 };
const REMEMBER_AFTER_MS = 500;
/** By then the page's process is starting, and this one has nothing else to do. */
const LOAD_API_AFTER_MS = 20;

const loadApi = (): Promise<typeof Api> => import('../api');

/** The remembered place, moved on to a screen that is still there. */
function boundsFrom(saved: Settings['window']): Partial<Rectangle> {
  const { workArea } = saved ? screen.getDisplayMatching(saved) : screen.getPrimaryDisplay();
  const width = Math.min((saved ?? FIRST_SIZE).width, workArea.width);
  const height = Math.min((saved ?? FIRST_SIZE).height, workArea.height);
  if (!saved) return { width, height };
  const x = Math.max(workArea.x, Math.min(saved.x, workArea.x + workArea.width - width));
  const y = Math.max(workArea.y, Math.min(saved.y, workArea.y + workArea.height - height));
  return { x, y, width, height };
}

function rememberBounds(window: BrowserWindow): void {
  let timer: NodeJS.Timeout | undefined;
  const remember = (): void => {
    clearTimeout(timer);
    // Losing the window's size is not worth an error; the page reports a store that cannot be written.
    changeSettings({ window: { ...window.getNormalBounds(), maximized: window.isMaximized() } }).catch(() => {});
  };
  const rememberSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(remember, REMEMBER_AFTER_MS);
  };
  window.on('resize', rememberSoon).on('move', rememberSoon).on('close', remember);
}

function parseMessage(text: unknown): unknown {
  try {
    return typeof text === 'string' ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

export function openWindow(runner: Runner, settings: Settings, launch: Launch, onClosed: () => void): AppWindow {
  nativeTheme.themeSource = settings.theme;
  // A menu bar that came later would make the page lay itself out again.
  setMenu([], () => undefined);
  const window = new BrowserWindow({
    ...boundsFrom(settings.window),
    minWidth: 800,
    minHeight: 520,
    title: 'Nacre',
    icon: join(__dirname, 'renderer', 'icon-small.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#15161c' : '#f6f6f9',
    webPreferences: {
      preload: join(__dirname, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  if (settings.window?.maximized) window.maximize();
  rememberBounds(window);

  const contents = window.webContents;
  let connection: ApiConnection | undefined;
  const desktop = desktopServices(window, (id) => connection?.emit('app.command', { id }));

  function load(what: Launch): void {
    connection?.close();
    launch = what;
    connection = undefined;
    void window.loadURL(PAGE_URL);
  }

  // Only this window's own page is heard. Its first message connects it, so it misses no file that is to be opened.
  contents.ipc.on(CHANNEL, async ({ senderFrame }, text: unknown) => {
    if (senderFrame !== contents.mainFrame || senderFrame.url !== PAGE_URL) return;
    const { connectApi } = await loadApi();
    connection ??= connectApi({ runner, launch, desktop }, (message) => {
      if (!contents.isDestroyed()) contents.send(CHANNEL, JSON.stringify(message));
    });
    connection.receive(parseMessage(text));
  });
  contents.on('did-navigate', () => contents.setZoomLevel(settings.zoom));
  contents.on('context-menu', (_event, { isEditable, selectionText }) => showContextMenu(isEditable, !!selectionText));
  contents.on('render-process-gone', async (_event, { reason }) => {
    if (reason === 'clean-exit') return;
    const message = `Nacre's window stopped (${reason}). Your work is kept.`;
    const { response } = await dialog.showMessageBox(window, { type: 'error', message, buttons: ['Reopen', 'Close'] });
    if (response === 0) load({ args: [] });
    else window.close();
  });
  window.on('closed', () => {
    connection?.close();
    onClosed();
  });
  load(launch);
  setTimeout(loadApi, LOAD_API_AFTER_MS);

  return {
    present(next) {
      if (window.isMinimized()) window.restore();
      window.focus();
      if (!next.file) return;
      if (connection) connection.emit('app.launch', next);
      else launch = next;
    },
  };
}
