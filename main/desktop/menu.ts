import { Menu, type MenuItemConstructorOptions as Item } from 'electron';
import type { MenuCommand } from '../api/methods/app';

const IS_MAC = process.platform === 'darwin';
const SEPARATOR: Item = { type: 'separator' };
const MENUS = ['file', 'edit', 'view', 'run', 'help', 'app', 'recent'];

const EDIT_ROLES: Item[] = [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }];

export function showContextMenu(isEditable: boolean, hasSelection: boolean): void {
  if (isEditable || hasSelection) Menu.buildFromTemplate(isEditable ? EDIT_ROLES : [{ role: 'copy' }]).popup();
}

/** A command's id places it: `file.export.html` is in the File menu, in one section with the other `file.export`s. */
export function setMenu(commands: MenuCommand[], run: (id: string) => void): void {
  const menuOf = ({ id }: MenuCommand): string => MENUS.find((menu) => id.startsWith(`${menu}.`)) ?? 'run';
  const sectionOf = ({ id }: MenuCommand): string => id.replace(/\.[^.]*$/, '');

  function items(menu: string): Item[] {
    const here = commands.filter((command) => menuOf(command) === menu);
    return here.flatMap((command, index): Item[] => [
      ...(index > 0 && sectionOf(here[index - 1]) !== sectionOf(command) ? [SEPARATOR] : []),
      {
        label: command.title.replaceAll('&', '&&'),
        accelerator: command.keys?.replace('Mod', 'CmdOrCtrl').replace('Arrow', ''),
        // The page handles the keys, so that they are the same in a browser.
        registerAccelerator: false,
        click: () => run(command.id),
      },
    ]);
  }

  const recent = items('recent');
  const file = items('file');
  file.splice(2, 0, { label: 'Open Recent', enabled: recent.length > 0, submenu: recent });
  const application: Item = {
    role: 'appMenu',
    submenu: [
      { role: 'about' },
      SEPARATOR,
      ...items('app'),
      SEPARATOR,
      { role: 'services' },
      SEPARATOR,
      { role: 'hide' },
      { role: 'hideOthers' },
      { role: 'unhide' },
      SEPARATOR,
      { role: 'quit' },
    ],
  };
  const leaving: Item[] = IS_MAC ? [{ role: 'close' }] : [...items('app'), SEPARATOR, { role: 'quit' }];
  const template: Item[] = [
    ...(IS_MAC ? [application] : []),
    { label: '&File', submenu: [...file, SEPARATOR, ...leaving] },
    {
      label: '&Edit',
      submenu: [{ role: 'undo' }, { role: 'redo' }, SEPARATOR, ...EDIT_ROLES, SEPARATOR, ...items('edit')],
    },
    { label: '&View', submenu: [...items('view'), SEPARATOR, { role: 'togglefullscreen' }] },
    { label: '&Run', submenu: items('run') },
    ...(IS_MAC ? [{ role: 'windowMenu' } satisfies Item] : []),
    { label: '&Help', role: 'help', submenu: items('help') },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
