/** Measures of what can be wrong with a unit's sound. None depends on the level at which it was saved. */
import FFT from 'fft.js';
import type { MonoAudio } from '../dsp/audio.ts';
import { mean, powerToDb } from '../dsp/maths.ts';
import { hann } from '../dsp/windows.ts';
import type { Decibels, Seconds, TimeRange } from '../units.ts';
import { ANALYSIS_RATE, hopsIn } from './levels.ts';

/** A flat top is this thick, as a share of its height, which leaves room for dither. */
const TOP_THICKNESS = 0.004;
const FEWEST_CLIPPED = 4;

/** A rounded peak has as many samples in its top as in three times that depth below. A clipped one has far more. */
function samplesOnTop(samples: Float32Array, sign: number, peak: number): number {
  const edge = peak * (1 - TOP_THICKNESS);
  let [top, next, below] = [0, 0, 0];
  for (let i = 0; i < samples.length; i++) {
    const height = sign * samples[i];
    if (height > edge) top++;
    else if (height > next) next = height;
  }
  if (top < FEWEST_CLIPPED) return 0;
  // From the next value down, since 8-bit and µ-law files have none close to the top.
  const depth = next - 3 * TOP_THICKNESS * peak;
  for (let i = 0; i < samples.length; i++) if (sign * samples[i] >= depth) below++;
  return top >= FEWEST_CLIPPED + 2 * (below - top) ? top : 0;
}

/** The share of `samples` on flat tops, at whatever height. */
export function clippedShare(samples: Float32Array): number {
  let [low, high] = [0, 0];
  for (let i = 0; i < samples.length; i++) {
    if (samples[i] > high) high = samples[i];
    else if (samples[i] < low) low = samples[i];
  }
  return (samplesOnTop(samples, 1, high) + samplesOnTop(samples, -1, -low)) / Math.max(samples.length, 1);
}

const MILLISECOND = ANALYSIS_RATE / 1000;
/** In milliseconds, which makes bins of 3.9 Hz. */
const SLOW_FRAME = 256;
const RUMBLE_BINS = { first: 3, last: 16 };
const slowFft = new FFT(SLOW_FRAME);
const slowTaper = hann(SLOW_FRAME);
const [slowFrame, slowSpectrum] = [new Float64Array(SLOW_FRAME), new Float64Array(2 * SLOW_FRAME)];

/** The level from 12 to 62 Hz, which takes in mains hum and lies under any voice. `audio` is at ANALYSIS_RATE. */
export function rumbleLevel(audio: MonoAudio, { start, end }: TimeRange): Decibels {
  const frames = Math.max(1, Math.round(((end - start) * 2000) / SLOW_FRAME) - 1);
  const length = ((frames + 1) * SLOW_FRAME) / 2;
  const middle = (Math.round(start * ANALYSIS_RATE) + Math.round(end * ANALYSIS_RATE)) >> 1;
  const samples = audio.read(middle - (length * MILLISECOND) / 2, (length + 1) * MILLISECOND);
  // A triangular average, because a square one lets speech near 1 kHz fold down into the band.
  const slow = new Float64Array(length);
  for (let i = 0, at = 0; i < length; i++, at += MILLISECOND) {
    let sum = 0;
    for (let j = 0; j < MILLISECOND; j++)
      sum += j * samples[at + j] + (MILLISECOND - j) * samples[at + MILLISECOND + j];
    slow[i] = sum / MILLISECOND ** 2;
  }
  const offset = mean(slow);
  let power = 0;
  for (let at = 0; at + SLOW_FRAME <= length; at += SLOW_FRAME / 2) {
    for (let i = 0; i < SLOW_FRAME; i++) slowFrame[i] = (slow[at + i] - offset) * slowTaper[i];
    slowFft.realTransform(slowSpectrum, slowFrame);
    for (let i = 2 * RUMBLE_BINS.first; i < 2 * (RUMBLE_BINS.last + 1); i++) power += slowSpectrum[i] ** 2;
  }
  const hannPower = 3 / 8;
  return powerToDb((2 * power) / (frames * hannPower * SLOW_FRAME ** 2));
}

/** Within CONTEXT, so that an edit sees what the import saw. */
const NOISE_REACH: Seconds = 2.5;
const NOISE_HOPS = hopsIn(0.04);
const DIGITAL_SILENCE = 1e-11;

/** Minimum statistics (Martin 1994): the quietest 40 ms near the unit. Silence put in by an editor does not count. */
export function noiseLevel(powers: Float32Array, { start, end }: TimeRange): Decibels {
  const last = Math.min(powers.length, hopsIn(end + NOISE_REACH));
  let [least, sum, run, silent] = [Infinity, 0, 0, 0];
  const first = Math.max(0, hopsIn(start - NOISE_REACH));
  for (let hop = first; hop < last; hop++) {
    if (powers[hop] < DIGITAL_SILENCE) {
      sum = run = 0;
      silent++;
      continue;
    }
    sum += powers[hop] - (++run > NOISE_HOPS ? powers[hop - NOISE_HOPS] : 0);
    if (run >= NOISE_HOPS && sum < least) least = sum;
  }
  // Where every pause is silent, as after a gate or a synthesiser, the quietest sound is speech and not noise.
  return powerToDb(least === Infinity || silent > NOISE_HOPS ? 0 : least / NOISE_HOPS);
}
