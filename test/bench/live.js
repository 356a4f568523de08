import { chromium } from '@playwright/test';
import { launchOptions } from '../support/browser.js';
import { report } from '../support/figures.js';
import { outputLevel, tapOutput } from '../support/listen.js';

const SECONDS = 60;

/** Plays the default scene in the window for a minute, with the stage drawing and a slider moved each second. */
export async function benchLive(box) {
  const server = await box.serve();
  const browser = await chromium.launch(launchOptions);
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    const reading = (name) => page.locator(`[data-reading=${name}]`).innerText();
    await tapOutput(page);
    await page.goto(server.url.href);
    await page.getByRole('button', { name: 'Play' }).click();
    await reading('speaking');
    let quietest = Infinity;
    for (let second = 0; second < SECONDS; second++) {
      await page.getByRole('slider', { name: 'Excitement' }).fill(String((second % 11) / 10));
      await page.waitForTimeout(1000);
      quietest = Math.min(quietest, await outputLevel(page));
    }
    const dropouts = Number(await reading('dropouts'));
    report(
      `96 voices live in Chromium for ${await page.getByRole('timer').innerText()}`,
      `${dropouts} dropouts`,
      'none',
      dropouts === 0,
    );
    report(
      '  the quietest second at the output',
      `${quietest.toFixed(0)} dBFS`,
      'over -45 dBFS',
      quietest > -45,
    );
    const underruns = await page.evaluate(() => window.ears[0].context.playbackStats?.underrunEvents);
    report("  underruns after the ring, by Chromium's own count", underruns ?? 'not reported');
    report('  engine load', await reading('load'));
  } finally {
    await browser.close();
    await server.stop();
  }
}
