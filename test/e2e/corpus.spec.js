import { expect } from '@playwright/test';
import { outputLevel } from '../support/listen.js';
import { talk } from '../support/signals.js';
import { test } from './fixtures.js';

const rowsOf = (page, name) => page.getByRole('listbox', { name }).getByRole('option');

test('a dropped folder is imported whole, and the file that cannot be read is named', async ({
  page,
  app,
}) => {
  await app.openWithSpeech();
  // More files than one batch of a folder's entries holds.
  for (let take = 1; take <= 105; take++)
    app.box.wav(`drop/alto/take-${take}.wav`, talk({ count: 2, seed: take }));
  app.box.write('drop/<i>broken.wav', 'not audio at all');
  app.box.write('drop/notes.txt', 'passed over');
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [app.box.path('drop')], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await session.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data });

  await expect(page.getByRole('alert')).toContainText(
    'Imported 105 recordings with 210 units. 1 file could not be read.',
  );
  await expect(page.getByRole('alert')).toContainText('drop/<i>broken.wav is not a WAV file');
  await expect(page.getByRole('list', { name: 'Speakers' })).toContainText('alto');
  expect(app.box.json('recordings')).toHaveLength(111);
});

test('a recording shows its waveform and syllables, and each can be heard', async ({ page, app }) => {
  await app.openWithSpeech();
  await page.getByRole('tab', { name: 'Corpus' }).click();
  await page.getByLabel('Filter').fill('08 anger');
  await expect(rowsOf(page, 'Recordings')).toHaveText([/08a01Wa.wav/]);
  await rowsOf(page, 'Recordings').click();

  const { id, duration } = app.box.json('recordings').find(({ name }) => name === '08a01Wa.wav');
  const third = app.box.json('units').filter((unit) => unit.recording === id)[2];
  const waveform = page.getByRole('img', { name: 'Waveform of 08a01Wa.wav' });
  const share = (third.start + third.end) / 2 / duration;
  const inkAt = (across) =>
    waveform.evaluate((canvas, x) => {
      const { data } = canvas.getContext('2d').getImageData(x * canvas.width, 0, 1, canvas.height);
      return data.filter((alpha, i) => i % 4 === 3 && alpha === 255).length / canvas.height;
    }, across);
  await expect.poll(() => inkAt(share)).toBeGreaterThan(0.4);
  expect(await inkAt(0.03)).toBeLessThan(0.05);

  await waveform.click({ position: { x: share * (await waveform.boundingBox()).width, y: 100 } });
  const selected = rowsOf(page, 'Syllables').and(page.locator('[aria-selected=true]'));
  await expect(selected).toContainText(`${third.start.toFixed(3)} s`);
  await expect(selected).toContainText(`${third.f0Hz.toFixed(0)} Hz`);
  await page.keyboard.press('ArrowRight');
  await expect(selected).toContainText(`${third.end.toFixed(3)} s`);
  await page.keyboard.press('+');
  await expect(app.slider('Scroll')).toBeEnabled();
  await page.keyboard.press('0');
  await expect(app.slider('Scroll')).toBeDisabled();

  await expect.poll(() => outputLevel(page)).toBe(-200);
  await page.keyboard.press('Enter');
  await expect.poll(() => outputLevel(page)).toBeGreaterThan(-25);
});

test('the next import takes its labels from the inspector, and the library can be checked', async ({
  page,
  app,
}) => {
  await app.openWithSpeech();
  await page.getByRole('tab', { name: 'Corpus' }).click();
  await page.getByRole('textbox', { name: 'Speaker' }).fill('Zoë');
  await page.getByRole('textbox', { name: 'Emotion' }).fill('glee');
  app.box.wav('more/a.wav', talk({ seed: 5 }));
  await app.choose('Import a folder', app.box.path('more'));
  await expect(page.getByRole('img', { name: 'Waveform of a.wav' })).toBeVisible();
  expect(app.box.json('recordings').at(-1)).toMatchObject({ speaker: 'Zoë', emotion: 'glee' });

  await page.getByText('Library', { exact: true }).click();
  await app.button('Check the library').click();
  await expect(page.getByText('The library is sound.')).toBeVisible();
});
