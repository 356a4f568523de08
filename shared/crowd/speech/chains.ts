/**
 * When a voice talks, after Grimaldi (2016), section 4.1.2: two second-order Markov chains. The slow one steps
 * about once a second, between turns and long silences. During a turn, the fast one steps at every syllable,
 * and may put in a pause of 250 ms.
 */
import type { Random } from '../../dsp/random.ts';
import type { Seconds } from '../../units.ts';

/** The chance of talking after the last two steps were: pause, pause; pause, talk; talk, pause; talk, talk. */
export type Transitions = readonly [number, number, number, number];

export interface SpeechModel {
  slow: Transitions;
  fast: Transitions;
}

/** These chances are chosen, not trained. Chatty talks about 60% of the time, and reserved about 25%. */
export const SPEECH_MODELS = {
  chatty: { title: 'Chatty', slow: [0.4, 0.88, 0.5, 0.78], fast: [0.75, 0.97, 0.65, 0.92] },
  reserved: { title: 'Reserved', slow: [0.14, 0.72, 0.2, 0.6], fast: [0.65, 0.95, 0.55, 0.88] },
  continuous: { title: 'Continuous', slow: [1, 1, 1, 1], fast: [1, 1, 1, 1] },
} satisfies Record<string, SpeechModel & { title: string }>;

const SLOW_STEP: Seconds = 1;
const SLOW_JITTER: Seconds = 0.15;
const SHORT_PAUSE: Seconds = 0.25;
const SETTLING_STEPS = 24;
const TALK_TALK = 0b11;

/** A history is the last two steps as bits, the newest lowest, with 1 for talk. */
function step(history: number, transitions: Transitions, random: Random): number {
  return ((history & 1) << 1) | (random.next() < transitions[history] ? 1 : 0);
}

/** One voice's place in a model. The model may differ from call to call. */
export class SpeechState {
  private readonly random: Random;
  private slow = TALK_TALK;
  private fast = TALK_TALK;
  private slowEnds: Seconds;

  /** Starts in the chain's steady state and part of the way through a step, so that voices are not in time. */
  constructor(model: SpeechModel, random: Random, time: Seconds) {
    this.random = random;
    for (let i = 0; i < SETTLING_STEPS; i++) this.slow = step(this.slow, model.slow, random);
    this.slowEnds = time + random.next() * SLOW_STEP;
  }

  /** How long to keep silent from `time`; 0 to say a syllable. */
  pauseAt(time: Seconds, model: SpeechModel): Seconds {
    while (this.slowEnds <= time + 1e-9) {
      this.slow = step(this.slow, model.slow, this.random);
      this.slowEnds += SLOW_STEP + this.random.between(-SLOW_JITTER, SLOW_JITTER);
    }
    if ((this.slow & 1) === 0) return this.slowEnds - time;
    this.fast = step(this.fast, model.fast, this.random);
    return this.fast & 1 ? 0 : SHORT_PAUSE;
  }
}
