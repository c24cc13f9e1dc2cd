import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { CHANNEL, type Bridge } from './bridge';

const bridge: Bridge = {
  connect(receive) {
    ipcRenderer.on(CHANNEL, (_event, text: string) => receive(text));
    return (text) => ipcRenderer.send(CHANNEL, text);
  },
  // Before Electron 29 the path was a property of the file.
  pathOf: (file) => (webUtils ? webUtils.getPathForFile(file as File) : (file as { path: string }).path),
};

contextBridge.exposeInMainWorld('nacre', bridge);
