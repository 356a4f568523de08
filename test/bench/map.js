import { chromium } from '@playwright/test';
import { linkSync, readFileSync } from 'node:fs';
import Database from 'better-sqlite3';
import { quantile } from '../../shared/dsp/maths.ts';
import { Random } from '../../shared/dsp/random.ts';
import { launchOptions } from '../support/browser.js';
import { report } from '../support/figures.js';
import { Sandbox } from '../support/hubbub.js';
import { tapOutput } from '../support/listen.js';

const [UNITS, RECORDINGS, SPEAKERS] = [200_000, 2000, 40];
const ROUNDS = 4;
const EMOTIONS = ['neutral', 'happiness', 'anger', 'sadness', 'fear', 'boredom', 'disgust'];

/** Copies a few imported recordings many times over, each with units of its own whose descriptors are scattered. */
function inflate(box) {
  box.json('import', ...box.speech());
  const db = new Database(`${box.library}/library.sqlite`);
  const random = new Random(1);
  db.function('scatter', { deterministic: false }, (size) => size * (random.next() + random.next() - 1));
  const copy = (table, changed, from) => {
    const columns = db.prepare("SELECT name FROM pragma_table_info(?) WHERE name != 'id'").pluck().all(table);
    db.exec(
      `INSERT INTO ${table} (${columns}) SELECT ${columns.map((name) => changed[name] ?? `t.${name}`)} FROM ${from}`,
    );
  };
  const count = (table) => db.prepare(`SELECT count(*) FROM ${table}`).pluck().get();
  const [takes, units] = [count('recordings'), count('units')];
  db.exec(
    `CREATE TEMP TABLE n AS WITH RECURSIVE c(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM c WHERE i < ${UNITS}) SELECT i FROM c`,
  );
  copy('speakers', { name: "'speaker ' || i" }, `n, speakers t WHERE t.id = 1 AND i < ${SPEAKERS - 2}`);
  // Each copy needs a hash of its own, and a link to the audio under that name.
  copy(
    'recordings',
    { hash: "printf('%064x', i)", name: "'take-' || i || '.wav'", speaker: `1 + i % ${SPEAKERS}` },
    `n, recordings t WHERE t.id = 1 AND i < ${RECORDINGS}`,
  );
  const { hash } = db.prepare('SELECT hash FROM recordings WHERE id = 1').get();
  for (let i = 0; i < RECORDINGS; i++)
    linkSync(
      `${box.library}/audio/${hash}.wav`,
      `${box.library}/audio/${i.toString(16).padStart(64, '0')}.wav`,
    );
  const own = db.prepare('SELECT count(*) FROM units WHERE recording = 1').pluck().get();
  copy(
    'units',
    {
      recording: `${takes + 1} + i % ${RECORDINGS}`,
      emotion: `'${JSON.stringify(EMOTIONS)}' ->> (i % ${RECORDINGS} % ${EMOTIONS.length})`,
      rms_db: 'round(rms_db + scatter(12), 2)',
      f0_hz: 'iif(i % 19 = 0, NULL, round(180 * exp(scatter(1)), 2))',
      tilt_db: 'round(-12 + scatter(25), 2)',
      excluded: "iif(i % 23 = 0, 'noisy', NULL)",
    },
    `n JOIN units t ON t.id = 1 + i / ${RECORDINGS} % ${own} WHERE i < ${UNITS - units}`,
  );
  db.exec('INSERT OR REPLACE INTO revisions SELECT id, 100 FROM recordings');
  db.close();
}

/** Times from the next such event: `sound` until samples reach the output, or else until a frame has been painted. */
async function timed(page, type, act, sound = false) {
  await page.evaluate(
    ([type, sound]) => {
      const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
      const samples = new Float32Array(32_768);
      const silent = () => {
        window.ears.at(-2).getFloatTimeDomainData(samples);
        return samples.subarray(-2048).every((sample) => sample === 0);
      };
      async function heard() {
        for (let i = 0; i < 1000 && silent(); i++) await new Promise((done) => setTimeout(done, 1));
      }
      window.timing = new Promise((done) => {
        const listener = ({ timeStamp }) =>
          (sound ? heard() : painted()).then(() => done(performance.now() - timeStamp));
        addEventListener(type, listener, { once: true, capture: true });
      });
    },
    [type, sound],
  );
  await act();
  return page.evaluate(() => window.timing);
}

async function timeRounds(what, limit, measure) {
  const times = [];
  for (let round = 0; round < ROUNDS; round++) times.push(...(await measure()));
  const [median, most] = [0.5, 1].map((share) => quantile(times, share));
  report(
    `  ${what}: median, slowest of ${times.length}`,
    `${median.toFixed(0)} ms, ${most.toFixed(0)} ms`,
    limit && `${limit} ms`,
    most <= limit,
  );
}

async function pointerTimes(page) {
  const { x, y, width, height } = await page.getByRole('application').boundingBox();
  const times = [];
  for (let i = 0; i < 12; i++) {
    await page.waitForTimeout(500);
    const to = [x + width * (0.3 + 0.04 * i), y + height * 0.4];
    times.push(await timed(page, 'pointerrawupdate', () => page.mouse.move(...to), true));
  }
  return times;
}

async function filterTimes(page) {
  const filtered = page.locator('[data-reading=filtered]');
  const chip = (name) => [
    'click',
    () =>
      page.getByRole('complementary', { name: 'Corpus' }).getByRole('button', { name, exact: true }).click(),
  ];
  const slide = (name, to) => ['input', () => page.getByRole('slider', { name, exact: true }).fill(to)];
  const target = (name) => ['click', () => page.getByRole('option', { name }).click()];
  const times = [];
  for (const [type, act] of [
    chip('anger'),
    chip('fear'),
    chip('speaker 3'),
    target(/^excited/),
    slide('Pitch from', '50'),
    target(/^All speech/),
    slide('Level to', '70'),
    target(/^All speech/),
  ]) {
    const before = await filtered.innerText();
    times.push(await timed(page, type, act));
    if ((await filtered.innerText()) === before) throw new Error('The filter did not change the map.');
  }
  return times;
}

async function reportMemory(browser, page) {
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
  report("  the page's objects and arrays", `${((usedSize + backingStorageSize) / 1e6).toFixed(0)} MB`);
  if (process.platform !== 'linux') return;
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  const sizes = processInfo
    .filter(({ type }) => type === 'renderer')
    .map(({ id }) => Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1]));
  report(
    "  the window's process, with the live engine's bank",
    `${(Math.max(...sizes) * 1.024e-3).toFixed(0)} MB resident`,
  );
}

export async function benchMap() {
  const box = new Sandbox();
  inflate(box);
  const server = await box.serve();
  const browser = await chromium.launch(launchOptions);
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    page.setDefaultTimeout(120_000);
    await tapOutput(page);
    await page.goto(server.url.href);
    // Once the scene plays, the engine's bank has been built and no longer takes a core.
    await page.getByRole('button', { name: 'Play', exact: true }).click();
    await page.locator('[data-reading=speaking]').waitFor();
    await page.getByRole('button', { name: 'Stop', exact: true }).click();
    await page.getByRole('tab', { name: 'Corpus' }).click();

    const began = performance.now();
    await page.getByRole('tab', { name: 'Map and targets' }).click();
    await page.getByText(`of ${UNITS.toLocaleString('en')} units`).waitFor();
    report(
      `The map of ${UNITS.toLocaleString('en')} units opens in`,
      `${((performance.now() - began) / 1000).toFixed(1)} s`,
    );
    await timeRounds('pointer to sound', 50, () => pointerTimes(page));
    report(
      "  and then the device's own delay",
      `${await page.evaluate(() => Math.round(1000 * window.ears.at(-2).context.outputLatency))} ms`,
    );
    await timeRounds('a filter, to map and table painted', 200, () => filterTimes(page));
    report(
      '  sorting the table by pitch',
      `${(await timed(page, 'click', () => page.getByTitle('Sort by pitch').click())).toFixed(0)} ms`,
    );
    await timeRounds('a filter, with the table sorted', 200, () => filterTimes(page));
    const session = await page.context().newCDPSession(page);
    await session.send('Performance.enable', { timeDomain: 'threadTicks' });
    const busy = async () =>
      (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration')
        .value;
    const [before, { length }, after] = [await busy(), await filterTimes(page), await busy()];
    report(
      "  CPU time of the window's thread for each of those",
      `${((1000 * (after - before)) / length).toFixed(0)} ms`,
    );
    await reportMemory(browser, page);
  } finally {
    await browser.close();
    await server.stop();
    box.remove();
  }
}
