/** Measures one unit. */
import FFT from 'fft.js';
import { readSeconds } from '../dsp/audio.ts';
import { mean, meanSquare, median, powerToDb, roundTo } from '../dsp/maths.ts';
import { hann } from '../dsp/windows.ts';
import type { Decibels, Hertz, TimeRange } from '../units.ts';
import { ANALYSIS_RATE, hopsIn } from './levels.ts';
import { PITCH_HOP } from './pitch-track.ts';
import type { Speech } from './speech.ts';

/** Raise it when the same unit would be described otherwise, so that libraries measure theirs again. */
export const DESCRIPTOR_VERSION = 1;

const FEWEST_VOICED_HOPS = 3;
const FRAME = 512;
const fft = new FFT(FRAME);
const taper = hann(FRAME);

export interface Descriptors {
  /** Relative to full scale. */
  rmsDb: Decibels;
  /** The median over the voiced part; null when there is none. */
  f0Hz: Hertz | null;
  /** The level from 1 to 5 kHz less the level from 50 Hz to 1 kHz. It rises with vocal effort. */
  tiltDb: Decibels;
  /** Of the magnitude spectrum, up to 8 kHz. */
  centroidHz: Hertz;
  /** The share of it that has a pitch. */
  voicing: number;
}

export interface Description extends Descriptors {
  /** Measures that only the analysis reads. */
  features: Float32Array;
}

function centroidOf({ audio }: Speech, { start, end }: TimeRange): Hertz {
  const spectrum = new Float64Array(2 * FRAME);
  let [moment, total] = [0, 1e-12];
  for (let at = start * ANALYSIS_RATE; at < end * ANALYSIS_RATE; at += FRAME / 2) {
    fft.realTransform(
      spectrum,
      audio.read(Math.round(at - FRAME / 4), FRAME).map((x, i) => x * taper[i]),
    );
    for (let bin = 1; bin < FRAME / 2; bin++) {
      const magnitude = Math.sqrt(spectrum[2 * bin] ** 2 + spectrum[2 * bin + 1] ** 2);
      moment += bin * magnitude;
      total += magnitude;
    }
  }
  return ((moment / total) * ANALYSIS_RATE) / FRAME;
}

export function describe(speech: Speech, range: TimeRange): Description {
  const { start, end } = range;
  const { original, bands, pitches } = speech;
  const track = pitches.subarray(Math.round(start / PITCH_HOP), Math.round(end / PITCH_HOP));
  const voiced = track.filter(Boolean);
  const levelOf = (band: Float32Array) => powerToDb(mean(band.subarray(hopsIn(start), hopsIn(end))));
  return {
    rmsDb: roundTo(powerToDb(meanSquare(readSeconds(original, start, end))), 2),
    f0Hz: voiced.length >= FEWEST_VOICED_HOPS ? roundTo(median(voiced), 2) : null,
    tiltDb: roundTo(levelOf(bands.high) - levelOf(bands.low), 2),
    centroidHz: Math.round(centroidOf(speech, range)),
    voicing: roundTo(voiced.length / Math.max(track.length, 1), 2),
    features: new Float32Array(0),
  };
}
