/** When each voice of a crowd talks. */
import { Random } from '../../dsp/random.ts';
import type { Seconds } from '../../units.ts';
import { Stream } from '../casting.ts';
import { SpeechState } from './chains.ts';
import type { SpeechModel } from './models.ts';

export interface Talkers {
  /**
   * 0 if the voice should say a syllable now, and else how long until it should be asked again, at most 0.25 s.
   * At an `eagerness` of 1 it follows its model, and at 2 its pauses pass twice as fast. `people` are present.
   */
  pauseAt(voice: number, time: Seconds, eagerness: number, people: number): Seconds;
}

export interface TalkerSettings {
  model: SpeechModel;
  /** `chains` is the paper's way, in which eagerness plays no part. */
  manner: 'alone' | 'groups' | 'chains';
  seed: number;
  layer: number;
}

/** A voice is in its model's steady state from the first time that it is asked. */
export function createTalkers({ model, seed, layer }: TalkerSettings): Talkers {
  const states: (SpeechState | undefined)[] = [];
  return {
    pauseAt: (voice, time) =>
      Math.min(
        0.25,
        (states[voice] ??= new SpeechState(model, new Random(seed, layer, Stream.talk, voice), time)).pauseAt(
          time,
          model,
        ),
      ),
  };
}
