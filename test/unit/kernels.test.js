// Each SIMD kernel against the same sum in plain JavaScript.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ENVELOPES } from '../../shared/crowd/envelopes.ts';
import { GRAIN_PADDING, GrainMixer, GrainQueue } from '../../shared/dsp/grain-mixer.ts';
import { Heap } from '../../shared/dsp/heap.ts';
import { mean, meanSquare, peakOf } from '../../shared/dsp/maths.ts';
import { errorDb, noise } from '../support/signals.js';

const heap = new Heap();
function inHeap(values) {
  const array = heap.float32(values.length);
  array.set(values);
  return array;
}

it.each([
  [0.25, -1.5],
  [0.7, 0.7],
])('adds and scales along a ramp from %s to %s', (from, to) => {
  const [target, source] = [inHeap(noise(256, 1)), inHeap(noise(256, 2))];
  const scaled = source.map((sample, i) => sample * (from + ((to - from) * i) / 256));
  const summed = target.map((sample, i) => sample + scaled[i]);
  heap.kernels.addRamped(target.byteOffset, source.byteOffset, 256, from, to);
  heap.kernels.scaleRamped(source.byteOffset, 256, from, to);
  expect(errorDb(target, summed)).toBeLessThan(-130);
  expect(errorDb(source, scaled)).toBeLessThan(-130);
});

it('packs samples at full scale, without their offset', () => {
  const source = inHeap(noise(800, 3, 0.001).map((sample) => sample + 0.002));
  const packed = heap.int16(800);
  const step = heap.kernels.packSamples(packed.byteOffset, source.byteOffset, 800);
  const offset = mean(source);
  expect(peakOf(packed)).toBe(32_767);
  expect(
    errorDb(
      Array.from(packed, (sample) => sample * step),
      source.map((sample) => sample - offset),
    ),
  ).toBeLessThan(-90);
});

it('measures the share of the highs', () => {
  const samples = heap.int16(800);
  samples.set(noise(800, 6, 20_000));
  let low = 0;
  const highs = Array.from(samples, (sample) => sample - (low = 0.8 * low + 0.2 * sample));
  expect(heap.kernels.highShareOf(samples.byteOffset, 800, 0.8)).toBeCloseTo(
    meanSquare(highs) / meanSquare(samples),
    5,
  );
});

it.each([7, 4])('filters by the rows of a polyphase table with %i phases', (phases) => {
  const [up, down, taps, remainder] = [7, 10, 16, 3];
  const [source, table, target] = [inHeap(noise(400, 4)), inHeap(noise(phases * taps, 5)), heap.float32(101)];
  const expected = target.map((_, i) => {
    const position = remainder + i * down;
    const row = table.subarray(taps * Math.floor(((position % up) * phases) / up)).subarray(0, taps);
    return row.reduce((sum, tap, k) => sum + tap * source[Math.floor(position / up) + k], 0);
  });
  heap.kernels.resample(
    target.byteOffset,
    source.byteOffset,
    101,
    table.byteOffset,
    taps,
    phases,
    up,
    down,
    remainder,
  );
  expect(errorDb(target, expected)).toBeLessThan(-120);
});

it('mixes grains as the sum of enveloped, resampled sounds, wherever the blocks fall', () => {
  const sound = (position) => 9000 * Math.sin(0.13 * position) + 9000 * Math.sin(0.71 * position + 1);
  const samples = heap.int16(4000 + 2 * GRAIN_PADDING);
  samples.forEach((_, i) => (samples[i] = Math.round(sound(i - GRAIN_PADDING))));
  const grains = fc.record({
    delay: fc.integer({ min: -90, max: 900 }),
    frames: fc.integer({ min: 400, max: 2500 }),
    edgeFrames: fc.integer({ min: 1, max: 200 }),
    step: fc.integer({ min: 20_000, max: 95_000 }).map((step) => step / 65_536),
    gain: fc.constantFrom(1e-5, 3e-5),
    highs: fc.constantFrom(0, -0.5, 1.5),
    rise: fc.constantFrom(...Object.values(ENVELOPES).map(({ rise }) => rise)),
  });
  const mixer = new GrainMixer(heap, 256, 48_000);
  const pole = Math.exp((-2 * Math.PI * 1500) / 48_000);
  const check = (played) => {
    const queue = new GrainQueue(heap, 256);
    const [actual, expected] = [new Float32Array(3584), new Float32Array(3584)];
    for (const grain of played) {
      const { delay, frames, edgeFrames, step, gain, rise } = grain;
      queue.add({
        ...grain,
        samples: samples.byteOffset + 2 * GRAIN_PADDING,
        envelope: mixer.envelope(rise),
      });
      for (let n = Math.max(0, -delay), low = 0; delay + n < expected.length; n++) {
        const edge = Math.min(1, n / edgeFrames, (frames - n) / edgeFrames);
        const sample = n < frames ? gain * sound(n * step) * rise(edge) : 0;
        low = pole * low + (1 - pole) * sample;
        expected[delay + n] += sample + grain.highs * (sample - low);
      }
    }
    for (let at = 0; at < actual.length; at += 256) {
      mixer.include(queue);
      mixer.mix();
      actual.set(queue.signal, at);
    }
    expect(errorDb(actual, expected)).toBeLessThan(-62);
    expect(queue.empty).toBe(true);
  };
  fc.assert(fc.property(fc.array(grains, { minLength: 1, maxLength: 40, size: 'max' }), check), {
    seed: 1,
    numRuns: 60,
  });
});

it('keeps arrays valid when the heap grows, and gives zeros again after a rewind', () => {
  const own = new Heap();
  const early = own.float32(4).fill(2);
  const mark = own.mark();
  own.float32(1 << 20).fill(1);
  own.kernels.scaleRamped(early.byteOffset, 4, 3, 3);
  own.rewind(mark);
  expect([...early]).toEqual([6, 6, 6, 6]);
  expect(peakOf(own.float32(1 << 20))).toBe(0);
});
