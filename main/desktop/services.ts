import { app, dialog, nativeTheme, type BrowserWindow } from 'electron';
import type { DesktopServices, PathRequest } from '../api/methods/app';
import { setMenu } from './menu';

const FILTERS = [
  { name: 'All files', extensions: ['*'] },
  { name: 'Shell scripts', extensions: ['sh', 'bash', 'ksh', 'zsh'] },
  { name: 'Nacre explorations', extensions: ['nacre'] },
];

async function choosePath(window: BrowserWindow, { kind, title, suggested }: PathRequest): Promise<string | null> {
  const common = { title, defaultPath: suggested };
  if (kind === 'save') {
    const answer = await dialog.showSaveDialog(window, { ...common, properties: ['showOverwriteConfirmation'] });
    return (!answer.canceled && answer.filePath) || null;
  }
  const { filePaths } = await dialog.showOpenDialog(
    window,
    kind === 'folder'
      ? { ...common, properties: ['openDirectory'] }
      : { ...common, properties: ['openFile', 'showHiddenFiles'], filters: FILTERS },
  );
  return filePaths[0] ?? null;
}

export function desktopServices(window: BrowserWindow, runCommand: (id: string) => void): DesktopServices {
  return {
    choosePath: (request) => choosePath(window, request),
    setMenu: (commands) => setMenu(commands, runCommand),
    showDocument({ path, unsaved }) {
      window.setRepresentedFilename(path ?? '');
      window.setDocumentEdited(unsaved);
      if (path) app.addRecentDocument(path);
    },
    applySettings({ theme, zoom }) {
      if (theme) nativeTheme.themeSource = theme;
      if (zoom !== undefined) window.webContents.setZoomLevel(zoom);
    },
  };
}
