import { contextBridge, ipcRenderer } from 'electron';
import type { Shell } from '../backend/server/api.ts';
import { CHOOSE_FOLDER } from './messages.ts';

const shell: Shell = {
  chooseFolder: (start) => ipcRenderer.invoke(CHOOSE_FOLDER, start) as Promise<string | null>,
};
contextBridge.exposeInMainWorld('hubbubShell', shell);
