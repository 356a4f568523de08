/** Cuts a recording into units, and describes each. */
import { audioFrom, type MonoAudio, readSeconds } from '../dsp/audio.ts';
import { mean, meanSquare, median, powerToDb, roundTo } from '../dsp/maths.ts';
import { resampled } from '../dsp/resample.ts';
import type { Decibels, Hertz, Seconds, TimeRange } from '../units.ts';
import { ANALYSIS_RATE, HOP, measureBands } from './levels.ts';
import { type AnalysisOptions, DEFAULT_ANALYSIS, PITCH_METHODS, SEGMENTERS } from './methods.ts';
import { PITCH_HOP } from './pitch-track.ts';

/** Shorter units are mostly mouth noises, and longer ones are whole words that listeners hear come back. */
const SHORTEST: Seconds = 0.08;
const LONGEST: Seconds = 1;
const FEWEST_VOICED_HOPS = 3;

export interface Descriptors {
  /** Relative to full scale. */
  rmsDb: Decibels;
  /** The median over the voiced part; null when there is none. */
  f0Hz: Hertz | null;
  /** The level from 1 to 5 kHz less the level from 50 Hz to 1 kHz. It rises with vocal effort. */
  tiltDb: Decibels;
}

export interface AnalysedUnit extends TimeRange, Descriptors {
  /** Why a crowd does not use it, or null. */
  excluded: string | null;
}

function exclusionFor(length: Seconds): string | null {
  if (length < SHORTEST) return 'too short';
  return length > LONGEST ? 'too long' : null;
}

export function analyse(audio: MonoAudio, options: AnalysisOptions = DEFAULT_ANALYSIS): AnalysedUnit[] {
  const converted = resampled(audio, ANALYSIS_RATE);
  const samples = converted.read(0, converted.frames);
  // An offset would reach the filters as a step, and be taken for a syllable.
  const offset = mean(samples);
  for (let i = 0; i < samples.length; i++) samples[i] -= offset;
  const speech = audioFrom(samples, ANALYSIS_RATE);
  const bands = measureBands(speech);
  const pitches = PITCH_METHODS[options.pitch].track(speech);

  return SEGMENTERS[options.segmenter].cut(bands).map((hops) => {
    const start = roundTo(hops.start * HOP, 3);
    const end = Math.min(roundTo(hops.end * HOP, 3), audio.frames / audio.sampleRate);
    const voiced = pitches
      .subarray(Math.round(start / PITCH_HOP), Math.round(end / PITCH_HOP))
      .filter(Boolean);
    const levelOf = (band: Float32Array) => powerToDb(mean(band.subarray(hops.start, hops.end)));
    return {
      start,
      end,
      rmsDb: roundTo(powerToDb(meanSquare(readSeconds(audio, start, end))), 2),
      f0Hz: voiced.length >= FEWEST_VOICED_HOPS ? roundTo(median(voiced), 2) : null,
      tiltDb: roundTo(levelOf(bands.high) - levelOf(bands.low), 2),
      excluded: exclusionFor(roundTo(end - start, 6)),
    };
  });
}
