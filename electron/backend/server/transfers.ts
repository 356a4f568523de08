/** The routes that carry audio. Samples go out as little-endian floats at the rate that is asked for. */
import { serveStatic } from '@hono/node-server/serve-static';
import { type Context, Hono } from 'hono';
import { z } from 'zod';
import { resampled } from '../../../shared/dsp/resample.ts';
import { importOptionsSchema } from '../../../shared/formats/import-options.ts';
import { PendingFile } from '../files.ts';
import { RecordingReader } from '../library/audio.ts';
import type { Library } from '../library/library.ts';
import { inThread, type TaskThread } from '../threads/task-thread.ts';
import type { Jobs } from './jobs.ts';
import { sourcePath, storeSource } from './sources.ts';

const whole = (min: number, max: number) => z.coerce.number().int().min(min).max(max);
const atRate = z.object({ rate: whole(8000, 192_000) });
const named = z.object({ path: z.string().min(1).max(4096) });

/** Streams a request's body to a scratch file, which lasts until `use` has finished with it. */
async function withUpload<Result>(
  library: Library,
  request: Request,
  use: (file: string) => Result | Promise<Result>,
) {
  using upload = new PendingFile(library.cacheFile('upload'));
  for await (const piece of request.body ?? []) upload.append(piece);
  return await use(upload.temporary);
}

/** The window allocates by the length, before the bytes arrive. */
const sendBytes = (c: Context, bytes: ArrayBuffer) =>
  c.body(bytes, 200, {
    'Content-Type': 'application/octet-stream',
    'Content-Length': String(bytes.byteLength),
  });

export function transferRoutes(library: Library, jobs: Jobs, importer: TaskThread) {
  return new Hono()
    .put('/recordings', async (c) => {
      const { path } = named.parse(c.req.query());
      const options = importOptionsSchema.parse(c.req.query());
      return c.json(
        await withUpload(library, c.req.raw, (file) =>
          importer.run((tasks) => tasks.importFile(file, path, options)),
        ),
      );
    })
    .get('/samples', (c) => {
      const range = atRate.extend({
        recording: whole(1, 2 ** 50),
        start: whole(0, 2 ** 33),
        count: whole(1, 2 ** 22),
      });
      const { recording, rate, start, count } = range.parse(c.req.query());
      using reader = new RecordingReader(library);
      return sendBytes(c, resampled(reader.audioOf(recording), rate).read(start, count).buffer);
    })
    .get('/bank', async (c, next) => {
      const { rate } = atRate.parse(c.req.query());
      const path = await inThread(library.folder, (tasks) => tasks.cachedBank(rate));
      return serveStatic({ path })(c, next);
    })
    .put('/sources', async (c) => {
      const { path } = named.parse(c.req.query());
      return c.json(await withUpload(library, c.req.raw, (file) => storeSource(library, file, path)));
    })
    .get('/sources', async (c) => {
      const { rate, path } = atRate.extend(named.shape).parse(c.req.query());
      const file = sourcePath(library, path);
      return sendBytes(c, await inThread(library.folder, (tasks) => tasks.source(file, rate)));
    })
    .get('/exports/:job', async (c, next) => {
      const file = jobs.list().find((job) => String(job.id) === c.req.param('job'))?.report?.file;
      return file === undefined ? next() : serveStatic({ path: file })(c, next);
    });
}
