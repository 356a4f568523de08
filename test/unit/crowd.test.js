import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { castVoices, chooseSpeakers } from '../../shared/crowd/casting.ts';
import { lengthOf, prepareCorpus } from '../../shared/crowd/corpus.ts';
import { CrowdScore } from '../../shared/crowd/score.ts';
import { SpeechState } from '../../shared/crowd/speech/chains.ts';
import { Urn } from '../../shared/crowd/urn.ts';
import { mean } from '../../shared/dsp/maths.ts';
import { Random } from '../../shared/dsp/random.ts';

const range = (count) => Array.from({ length: count }, (_, i) => i);

describe('the urn', () => {
  it('uses up its pool before anything returns, and never says the same twice running', () => {
    const check = (from, size, seed) => {
      const [urn, random] = [new Urn(from + size + 5), new Random(seed)];
      const rounds = range(4).map(() => range(size).map(() => urn.draw(random, from, from + size)));
      for (const round of rounds)
        expect(round.toSorted((a, b) => a - b)).toEqual(range(size).map((i) => from + i));
      expect(rounds.flat().some((item, i, all) => item === all[i - 1])).toBe(false);
    };
    fc.assert(fc.property(fc.nat(100), fc.integer({ min: 2, max: 130 }), fc.nat(), check), {
      seed: 1,
      numRuns: 200,
    });
  });

  it('remembers what was drawn when the pool moves', () => {
    const [urn, random] = [new Urn(100), new Random(1)];
    const drawn = range(40).map((step) => urn.draw(random, step, step + 50));
    expect(new Set(drawn).size).toBe(40);
  });
});

describe('the speech model', () => {
  function pauses(model, steps) {
    const state = new SpeechState(model, new Random(1), 0);
    let time = 0;
    return range(steps).map(() => {
      const pause = state.pauseAt(time, model);
      time += pause || 0.2;
      return pause;
    });
  }

  it('follows the last two steps, with short pauses of 250 ms', () => {
    const fast = [0.2, 0.9, 0.5, 0.7];
    const steps = pauses({ slow: [1, 1, 1, 1], fast }, 40_000);
    expect(new Set(steps)).toEqual(new Set([0, 0.25]));
    const talks = steps.map((pause) => Number(pause === 0));
    fast.forEach((chance, history) => {
      const after = talks.filter((_, i) => 2 * talks[i - 2] + talks[i - 1] === history);
      expect(Math.abs(mean(after) - chance)).toBeLessThan(0.025);
    });
  });

  it('steps between turns about once a second, never on a grid', () => {
    const steps = pauses({ slow: [0, 0, 0, 0], fast: [1, 1, 1, 1] }, 1000).slice(1);
    expect(mean(steps)).toBeCloseTo(1, 1.5);
    expect([Math.min(...steps), Math.max(...steps)]).toEqual([
      expect.closeTo(0.85, 1.5),
      expect.closeTo(1.15, 1.5),
    ]);
  });
});

describe('the score', () => {
  const SPEAKERS = range(3).map((speaker) => ({
    units: range(90).map((rank) => ({
      id: 1000 * speaker + rank,
      duration: 0.12 + (rank % 7) / 40,
      gainDb: 0,
    })),
  }));
  function scoreOf(settings, seconds, seed = 1) {
    const grains = [];
    const all = { people: 12, excitement: 0.5, speech: 'continuous', pitchSpread: 1.5, ...settings };
    new CrowdScore(SPEAKERS, seed, 0, all, -2).advance(seconds, (grain) => grains.push({ ...grain }));
    return grains;
  }
  const voicesOf = (grains) => [...Map.groupBy(grains, (grain) => grain.voice).values()];

  it('gives each voice one speaker, one small pitch shift of its own, and syllables end to end', () => {
    const voices = voicesOf(scoreOf({}, 20));
    for (const grains of voices) {
      expect(
        new Set(grains.map(({ unit, semitones }) => `${Math.floor(unit.id / 1000)} ${semitones}`)).size,
      ).toBe(1);
      expect(Math.abs(grains[0].semitones)).toBeLessThanOrEqual(1.5);
      expect(new Set(grains.slice(0, 30).map(({ unit }) => unit.id)).size).toBe(30);
      grains
        .slice(1)
        .forEach((grain, i) => expect(grain.start).toBeCloseTo(grains[i].start + grains[i].duration, 9));
    }
    expect(new Set(voices.map((grains) => grains[0].semitones)).size).toBe(12);
  });

  it.each([
    [0, 0, 29],
    [0.5, 30, 59],
    [1, 60, 89],
  ])("at excitement %s draws on each speaker's ranks %i to %i", (excitement, lowest, highest) => {
    const ranks = scoreOf({ excitement }, 20).map(({ unit }) => unit.id % 1000);
    expect([Math.min(...ranks), Math.max(...ranks)]).toEqual([lowest, highest]);
  });

  it.each([
    ['chatty', 0.6],
    ['reserved', 0.25],
    ['continuous', 1],
  ])('has %s voices talk %s of the time, from the first moment on', (speech, share) => {
    const grains = scoreOf({ speech, people: 1000 }, 10);
    for (const time of [0, 9]) {
      const talking = grains.filter(({ start, duration }) => start <= time && time < start + duration);
      expect(Math.abs(talking.length / 1000 - share)).toBeLessThan(0.05);
    }
  });

  it('leaves the first voices as they were when there are more, but not under another seed', () => {
    const few = scoreOf({ speech: 'chatty' }, 5);
    expect(scoreOf({ speech: 'chatty', people: 40 }, 5).filter(({ voice }) => voice < 12)).toEqual(few);
    expect(scoreOf({ speech: 'chatty' }, 5, 2)).not.toEqual(few);
  });

  it('follows an automated number of people', () => {
    const grains = scoreOf(
      {
        people: [
          [0, 2],
          [5, 2],
          [5, 9],
        ],
      },
      10,
    );
    expect([grains.filter(({ start }) => start < 5), grains].map((part) => voicesOf(part).length)).toEqual([
      2, 9,
    ]);
  });
});

describe('casting', () => {
  it('shares the voices evenly among the speakers', () => {
    expect(
      [...Map.groupBy(castVoices(96, 6, 1, 0), (role) => role.speaker).values()].map((roles) => roles.length),
    ).toEqual(Array(6).fill(16));
  });

  it('leaves out synthetic speakers once there is usable speech, and speakers who would stammer', () => {
    const [demo, real, brief, mute] = [
      [true, 50],
      [false, 50],
      [false, 3],
      [false, 0],
    ].map(([synthetic, units]) => ({ name: `has ${units}`, synthetic, units }));
    const choose = (speakers, choice) => chooseSpeakers(speakers, choice, (speaker) => speaker.units);
    const chosen = (...args) => choose(...args).speakers;
    expect(choose([real, brief], 'auto').caution).toContain(
      'leaves out 1 speaker with under 12 units (has 3)',
    );
    expect(choose([brief], 'auto').caution).toContain('Syllables will repeat');
    expect(chosen([demo, mute], 'auto')).toEqual([demo]);
    expect(chosen([demo, brief], 'auto')).toEqual([brief]);
    expect(chosen([demo, real, brief], 'auto')).toEqual([real]);
    expect(chosen([demo, real], 'synthetic')).toEqual([demo]);
    expect(chosen([demo, real], 'all')).toEqual([demo, real]);
    expect(chosen([demo], 'recorded')).toEqual([]);
  });
});

describe('the corpus', () => {
  const take = (recording, count, descriptors) =>
    range(count).map((i) => ({
      id: 1000 * recording + i,
      recording,
      start: i,
      end: i + 0.2,
      rmsDb: -20,
      f0Hz: 120,
      tiltDb: -15,
      tags: [],
      ...descriptors,
    }));

  it.each([{ f0Hz: 200 }, { tiltDb: -5 }, { rmsDb: -10 }])(
    'ranks a take with %o as the more excited',
    (raised) => {
      const [{ units }] = prepareCorpus([{ units: [...take(1, 5, raised), ...take(2, 5)] }]);
      expect(units.map((unit) => unit.recording)).toEqual([2, 2, 2, 2, 2, 1, 1, 1, 1, 1]);
    },
  );

  it('brings takes of different gain to one level, and lets no syllable stand out by over 6 dB', () => {
    const units = [...take(1, 9, { rmsDb: -30 }), ...take(2, 9, { rmsDb: -20 })];
    units[4].rmsDb = -5;
    const played = prepareCorpus([{ units }])[0].units.map(
      ({ id, gainDb }) => gainDb + units.find((unit) => unit.id === id).rmsDb,
    );
    expect(played.sort((a, b) => a - b)).toEqual([...Array(17).fill(-21), -15]);
  });

  it('thins only the largest speakers when the library is over the limit', () => {
    const corpus = prepareCorpus(
      [{ units: take(1, 50) }, { units: take(2, 900) }, { synthetic: true, units: take(3, 900) }],
      [],
      60,
    );
    expect(corpus.map(({ units }) => lengthOf(units))).toEqual(
      [10, 50, 180].map((length) => expect.closeTo(length, 0)),
    );
    expect(new Set(corpus[1].units).size).toBe(corpus[1].units.length);
  });
});
