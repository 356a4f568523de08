/** Chooses the one gain of an export: for the loudness asked for, but never so much that integers clip. */
import type { IntegratedLoudness } from '../../../shared/dsp/loudness.ts';
import { gainToDb } from '../../../shared/dsp/maths.ts';
import type { ExportOptions } from '../../../shared/formats/export-options.ts';
import type { Decibels } from '../../../shared/units.ts';

const CEILING: Decibels = -0.1;

export function chooseGain(
  meter: IntegratedLoudness,
  peak: number,
  { loudness, bitDepth }: ExportOptions,
  warn: (warning: string) => void,
): Decibels {
  if (peak === 0) {
    warn('The scene is silent.');
    return 0;
  }
  const wanted = loudness === 'off' ? 0 : meter.gainFor(loudness);
  if (wanted === null)
    warn('The scene is too short or too quiet for its loudness to be measured; its level was kept.');
  const gainDb = wanted ?? 0;
  const peakDb = gainToDb(peak) + gainDb;
  if (peakDb <= 0) return gainDb;
  if (bitDepth === 32) {
    warn(
      `The peak is ${peakDb.toFixed(1)} dB over full scale. The float file holds it, but a player may clip.`,
    );
    return gainDb;
  }
  const cut = peakDb - CEILING;
  warn(
    `Turned down by ${cut.toFixed(1)} dB so that it does not clip. A 32-bit float file would keep the level.`,
  );
  return gainDb - cut;
}
