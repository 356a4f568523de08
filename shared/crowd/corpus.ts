/**
 * Prepares the library's units for a crowd: each speaker's are put in order from quiet to excited, and given
 * the gain that makes takes recorded at different levels sit together.
 */
import type { Descriptors } from '../analysis/describe.ts';
import { clamp, mean, meanSquare, median } from '../dsp/maths.ts';
import { Random } from '../dsp/random.ts';
import type { Decibels, Seconds, TimeRange } from '../units.ts';

export interface LibraryUnit extends TimeRange, Pick<Descriptors, 'rmsDb' | 'f0Hz' | 'tiltDb'> {
  id: number;
  recording: number;
}

export interface CorpusUnit extends TimeRange {
  id: number;
  recording: number;
  /** Brings it to a talker's level at 1 m. */
  gainDb: Decibels;
}

export interface Speaker<Unit> {
  name: string;
  synthetic: boolean;
  units: Unit[];
}

/** The RMS level of an ordinary syllable at 1 m. The default scene then plays near -23 LUFS. */
const TALKER_LEVEL: Decibels = -21;
/** How much of a syllable's stress against its neighbours is kept, and the most that it may stand out. */
const STRESS_KEPT = 0.7;
const MOST_STRESS: Decibels = 6;
/** A passage further than this under the speaker's usual level is breath or spill, and is left quiet. */
const MOST_LIFT: Decibels = 15;
const NEIGHBOURS = 4;
/** Pitch tells most of arousal. Level tells least, as most corpora are normalised file by file. */
const WEIGHTS = { pitch: 1, tilt: 0.6, level: 0.3 };
/** Of recorded speech. It bounds the memory of a crowd: 40 minutes take 250 MB. */
const CORPUS_LIMIT: Seconds = 40 * 60;

/** For each unit, a statistic of the known values around it in its recording. */
function around(
  units: LibraryUnit[],
  values: (number | null)[],
  statistic: (known: number[]) => number,
): number[] {
  return units.map(({ recording }, centre) => {
    const known: number[] = [];
    for (
      let i = Math.max(0, centre - NEIGHBOURS);
      i <= Math.min(units.length - 1, centre + NEIGHBOURS);
      i++
    ) {
      const value = values[i];
      if (units[i].recording === recording && value !== null) known.push(value);
    }
    return statistic(known);
  });
}

/** Standard scores among the speaker's units. An unknown value scores 0. */
function standardised(values: (number | null)[]): number[] {
  const known = values.filter((value) => value !== null);
  const centre = mean(known);
  const spread = Math.sqrt(meanSquare(known.map((value) => value - centre))) || 1;
  return values.map((value) => (value === null ? 0 : clamp((value - centre) / spread, -3, 3)));
}

/** Half from the unit itself and half from its phrase, since one syllable's tilt is mostly its vowel's. */
function excitementOf(units: LibraryUnit[]): number[] {
  const pitch = standardised(units.map(({ f0Hz }) => (f0Hz === null ? null : Math.log2(f0Hz))));
  const tilt = standardised(units.map((unit) => unit.tiltDb));
  const level = standardised(units.map((unit) => unit.rmsDb));
  const own = units.map(
    (_, i) => WEIGHTS.pitch * pitch[i] + WEIGHTS.tilt * tilt[i] + WEIGHTS.level * level[i],
  );
  return around(units, own, mean).map((phrase, i) => (phrase + own[i]) / 2);
}

function rank(units: LibraryUnit[]): CorpusUnit[] {
  const levels = units.map((unit) => unit.rmsDb);
  const phraseLevels = around(units, levels, median);
  const quietest = median(levels) - MOST_LIFT;
  const excitement = excitementOf(units);
  return [...units.keys()]
    .sort((a, b) => excitement[a] - excitement[b])
    .map((i) => {
      const { id, recording, start, end, rmsDb } = units[i];
      const stress = rmsDb - Math.max(phraseLevels[i], quietest);
      const wanted =
        TALKER_LEVEL + (stress > 0 ? Math.min(STRESS_KEPT * stress, MOST_STRESS) : STRESS_KEPT * stress);
      return { id, recording, start, end, gainDb: wanted - rmsDb };
    });
}

export const lengthOf = (units: readonly TimeRange[]): Seconds =>
  units.reduce((sum, unit) => sum + unit.end - unit.start, 0);

/** The most that one speaker may keep, when those with less keep all they have. */
function fairShare(lengths: Seconds[], limit: Seconds): Seconds {
  let left = limit;
  for (const [i, length] of lengths.toSorted((a, b) => a - b).entries()) {
    const share = left / (lengths.length - i);
    if (length > share) return share;
    left -= length;
  }
  return Infinity;
}

/** Keeps one unit from each of equal runs, so that the range of excitement stays whole. */
function thinned(units: CorpusUnit[], share: Seconds): CorpusUnit[] {
  const count = Math.floor((units.length * share) / lengthOf(units));
  if (count >= units.length) return units;
  const random = new Random(units.length);
  const runStart = (run: number) => Math.floor((run * units.length) / count);
  return Array.from(
    { length: count },
    (_, run) => units[runStart(run) + random.below(runStart(run + 1) - runStart(run))],
  );
}

/** Each speaker's units come by recording and time, and leave in order of excitement. */
export function prepareCorpus(speakers: Speaker<LibraryUnit>[], limit = CORPUS_LIMIT): Speaker<CorpusUnit>[] {
  const share = fairShare(
    speakers.filter((speaker) => !speaker.synthetic).map((speaker) => lengthOf(speaker.units)),
    limit,
  );
  return speakers
    .map((speaker) => ({
      ...speaker,
      units: thinned(rank(speaker.units), speaker.synthetic ? Infinity : share),
    }))
    .filter((speaker) => speaker.units.length > 0);
}
