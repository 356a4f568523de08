/** Electron's main process: starts the backend in a utility process, and shows its page in a sandboxed window. */
import { join } from 'node:path';
import { app, BrowserWindow, dialog, ipcMain, session, utilityProcess } from 'electron';
import { entryFile } from '../backend/paths.ts';
import { type BackendMessage, CHOOSE_FOLDER } from './messages.ts';

/** Our own page may use the microphone and choose an output, and nothing else is allowed. Without a check handler, every check passes. */
function allowOnlyAudio(origin: string): void {
  const isOurs = (address: string) => URL.parse(address)?.origin === origin;
  const isAllowed = (permission: string, audioOnly: boolean) =>
    permission === 'speaker-selection' || (permission === 'media' && audioOnly);
  session.defaultSession.setPermissionCheckHandler(
    (_contents, permission, from, { mediaType }) =>
      isAllowed(permission, mediaType === 'audio') && isOurs(from),
  );
  session.defaultSession.setPermissionRequestHandler((_contents, permission, grant, details) => {
    const audioOnly = 'mediaTypes' in details && details.mediaTypes?.join() === 'audio';
    grant(isAllowed(permission, audioOnly) && isOurs(details.requestingUrl));
  });
}

function showWindow(url: string): void {
  const { origin } = new URL(url);
  allowOnlyAudio(origin);
  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    minWidth: 1024,
    minHeight: 640,
    backgroundColor: '#121417',
    autoHideMenuBar: true,
    webPreferences: {
      sandbox: true,
      contextIsolation: true,
      preload: join(import.meta.dirname, 'preload.cjs'),
    },
  });
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.webContents.on('will-navigate', (event) => {
    if (new URL(event.url).origin !== origin) event.preventDefault();
  });
  ipcMain.handle(CHOOSE_FOLDER, async (event, start: unknown) => {
    if (event.senderFrame?.origin !== origin) return null;
    const { filePaths } = await dialog.showOpenDialog(window, {
      defaultPath: String(start),
      properties: ['openDirectory', 'createDirectory'],
    });
    return filePaths.at(0) ?? null;
  });
  void window.loadURL(url);
}

function start(): void {
  const backend = utilityProcess.fork(entryFile('backend'), [], { serviceName: 'Hubbub backend' });
  let failure = 'Its backend stopped unexpectedly. Your work is saved; start Hubbub again.';
  let state: 'running' | 'quitting' | 'stopped' = 'running';
  backend.on('message', (message: BackendMessage) => {
    if ('url' in message) showWindow(message.url);
    else {
      failure = message.error;
      backend.postMessage('stop');
    }
  });
  backend.on('exit', () => {
    if (state === 'running') dialog.showErrorBox('Hubbub cannot go on', failure);
    state = 'stopped';
    app.quit();
  });
  // The backend is asked to stop, so that an export under way removes its scratch files.
  app.on('will-quit', (event) => {
    if (state !== 'running') return;
    event.preventDefault();
    state = 'quitting';
    backend.postMessage('stop');
  });
}

app.on('window-all-closed', () => {
  app.quit();
});
// Not awaited: Electron becomes ready only after this module has been evaluated.
void app.whenReady().then(start);
