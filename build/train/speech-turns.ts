/** Measures how people take turns, from the tracks of whole meetings. */
import type { TurnTaking } from '../../shared/crowd/speech/floor.ts';
import { binned } from '../../shared/crowd/speech/lengths.ts';
import { talksOf, totalOf, type Track } from '../../shared/crowd/speech/tracks.ts';
import { roundTo } from '../../shared/dsp/maths.ts';

/** A stretch that ends within another's is a backchannel, and any other takes or keeps the floor. */
export function turnsIn(meetings: Track[][]) {
  const [turns, pauses, offsets, backchannels]: number[][] = [[], [], [], []];
  let listening = 0;
  for (const tracks of meetings) {
    const stretches = tracks
      .flatMap((track, speaker) => track.map((stretch) => ({ ...stretch, speaker })))
      .sort((a, b) => a.start - b.start);
    const held: typeof stretches = [];
    for (const stretch of stretches) {
      const last = held.at(-1);
      if (last && stretch.end <= last.end) {
        backchannels.push(stretch.end - stretch.start);
        continue;
      }
      if (last) (last.speaker === stretch.speaker ? pauses : offsets).push(stretch.start - last.end);
      held.push(stretch);
    }
    turns.push(...talksOf(held));
    listening += totalOf(talksOf(held)) * (tracks.length - 1);
  }
  return { turns, pauses, offsets, backchannels, listening };
}

export function trainTurnTaking(meetings: Track[][]): TurnTaking {
  const { turns, pauses, offsets, backchannels, listening } = turnsIn(meetings);
  const meanWait = (listening - totalOf(backchannels)) / backchannels.length;
  // Backchannels are taken to come at chance moments, which makes the waits exponential.
  const waits = Array.from({ length: 1000 }, (_, i) => -meanWait * Math.log((i + 0.5) / 1000));
  return {
    turns: binned(turns),
    keeps: roundTo(pauses.length / (pauses.length + offsets.length), 3),
    pauses: binned(pauses),
    offsets: binned(offsets),
    backchannels: { talks: binned(backchannels), pauses: binned(waits) },
  };
}
