import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { Sandbox } from '../support/hubbub.js';
import { talk } from '../support/signals.js';

const box = new Sandbox();
let server, secret, allowed;

beforeAll(async () => {
  box.json('import', ...box.speech());
  server = await box.serve();
  secret = server.url.searchParams.get('secret');
  allowed = { Authorization: `Bearer ${secret}` };
});
afterAll(async () => {
  await server.stop();
  box.remove();
});

/** Not fetch, which would tidy the path and the Host header. */
async function ask(path, headers = {}, body) {
  const sent = request({
    host: '127.0.0.1',
    port: server.url.port,
    path,
    headers,
    method: body ? 'POST' : 'GET',
  }).end(body);
  const [response] = await once(sent, 'response');
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}
const call = async (name, input = {}) =>
  JSON.parse((await ask(`/api/${name}`, allowed, JSON.stringify(input))).body);
const order = (scene, more) => ({
  scene: { version: 1, ...scene },
  folder: box.path('out'),
  name: 'a',
  score: false,
  ...more,
});
const ending = ({ id }) =>
  vi.waitUntil(
    async () => (await call('jobs')).find((job) => job.id === id && job.state !== 'running'),
    30_000,
  );

describe('the gate', () => {
  it('gives nothing without the secret', async () => {
    for (const path of ['/', '/icon.svg', '/?secret=guess', '/api/bank?rate=48000'])
      expect((await ask(path)).status).toBe(401);
    expect((await ask('/api/jobs', { Authorization: 'Bearer guess' }, '{}')).status).toBe(401);
  });

  it('gives nothing to a foreign Host or Origin, secret or not', async () => {
    for (const foreign of [
      { Host: `example.test:${server.url.port}` },
      { Origin: 'http://example.test' },
      { Origin: 'null' },
    ]) {
      expect((await ask('/api/jobs', { ...allowed, ...foreign }, '{}')).status).toBe(403);
    }
  });

  it('trades the secret for a cookie that only the window can use, on an isolated page', async () => {
    const { status, headers } = await ask(`/?secret=${secret}`);
    expect([status, headers['cross-origin-embedder-policy'], headers['cross-origin-opener-policy']]).toEqual([
      200,
      'require-corp',
      'same-origin',
    ]);
    expect(headers['content-security-policy']).toContain("default-src 'self'");
    expect(headers['set-cookie'][0]).toMatch(/HttpOnly; SameSite=Strict/);
    const Cookie = headers['set-cookie'][0].split(';')[0];
    expect((await ask('/', { Cookie, 'Sec-Fetch-Site': 'same-origin' })).status).toBe(200);
    expect((await ask('/', { Cookie, 'Sec-Fetch-Site': 'same-site' })).status).toBe(401);
  });

  it('serves no file from outside the window and the library', async () => {
    for (const path of ['/../../package.json', '/..%2f..%2fpackage.json'])
      expect((await ask(path, allowed)).status).toBe(404);
    const outside = await ask('/api/sources?rate=48000&path=../speech/03a01Na.wav', allowed);
    expect(outside).toMatchObject({ status: 400, body: expect.stringContaining('is not in the library') });
  });

  it('answers a bad request with its cause', async () => {
    expect(await ask('/api/units', allowed, '{"recordings":["one"]}')).toMatchObject({
      status: 400,
      body: expect.stringContaining('recording'),
    });
    expect((await ask('/api/units', allowed, '{')).status).toBe(400);
  });
});

it('keeps one bank in the cache, and makes it again when the library changes', async () => {
  const speakersInBank = async () =>
    (await ask('/api/bank?rate=48000', allowed)).body.match(/"name":"\w+"(?=,"synthetic")/g);
  const cached = () => readdirSync(box.path('library/cache'));
  expect(await speakersInBank()).toEqual(['"name":"03"', '"name":"08"']);
  const before = cached();
  box.json('import', box.wav('alto.wav', talk()));
  expect(await speakersInBank()).toContain('"name":"alto"');
  expect([before.length, cached().length, cached().includes(before[0])]).toEqual([1, 1, false]);
});

describe('exports', () => {
  it('stay in their folder and overwrite nothing', async () => {
    const jobs = [];
    for (const name of ['../up', 'twice', 'twice'])
      jobs.push(await call('export', order({ duration: 1, layers: [{ type: 'crowd' }] }, { name })));
    expect((await Promise.all(jobs.map(ending))).map((job) => job.state)).toEqual(['done', 'done', 'done']);
    expect(readdirSync(box.path('out')).sort()).toEqual(['-up.wav', 'twice-2.wav', 'twice.wav']);
  });

  it('can be cancelled, and then leave no file', async () => {
    const job = await call(
      'export',
      order({ duration: 3600, layers: [{ type: 'crowd' }] }, { folder: box.path('long') }),
    );
    await vi.waitUntil(async () => (await call('jobs')).at(-1).progress > 0, 30_000);
    await call('cancelJob', job);
    expect([(await ending(job)).state, readdirSync(box.path('long'))]).toEqual(['cancelled', []]);
  });

  it('report why they failed', async () => {
    const job = await call('export', order({ layers: [] }, { folder: box.path('speech/03a01Na.wav') }));
    expect(await ending(job)).toMatchObject({
      state: 'failed',
      error: expect.stringContaining('a folder is needed'),
    });
  });
});

it('says so when its port is taken', () => {
  expect(box.run('open', '--no-browser', '--port', server.url.port)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is in use'),
  });
});
