/** The backend, as Electron's utility process runs it. */
import { once } from 'node:events';
import { messageOf } from '../../shared/errors.ts';
import { Library } from '../backend/library/library.ts';
import { libraryFolder } from '../backend/paths.ts';
import { startServer } from '../backend/server/server.ts';
import type { BackendMessage } from './messages.ts';

function tell(message: BackendMessage): void {
  process.parentPort.postMessage(message);
}

async function serve(): Promise<void> {
  const stopped = once(process.parentPort, 'message');
  try {
    using library = new Library(libraryFolder());
    await using server = await startServer(library);
    tell({ url: server.url });
    await stopped;
  } catch (error) {
    tell({ error: messageOf(error) });
    await stopped;
  }
  process.exit(0);
}

void serve();
