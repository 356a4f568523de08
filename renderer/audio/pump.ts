/** Keeps the ring a little ahead of the speakers, and measures what goes into it. */
import { Limiter } from '../../shared/dsp/limiter.ts';
import { ShortTermLoudness } from '../../shared/dsp/loudness.ts';
import { dbToGain, peakOf } from '../../shared/dsp/maths.ts';
import type { Engine } from '../../shared/scene/engine.ts';
import { BLOCK_FRAMES } from '../../shared/scene/layer.ts';
import { Gauge, LIVE_RATE, type Monitor } from './monitor.ts';
import { type Ring, RING_FRAMES } from './ring.ts';

const TICK_MS = 4;
/** 75 ms at first. Each dropout adds half as much again, on a machine that needs it. */
const LEAD_FRAMES = 14 * BLOCK_FRAMES;
const LONGEST_TICK_MS = 50;
const BLOCK_MS = (1000 * BLOCK_FRAMES) / LIVE_RATE;
const PEAK_FALL = dbToGain((-24 * BLOCK_MS) / 1000);
/** The layers' meters read one block in this many, and settle in about 0.1 s. */
const METER_BLOCKS = 4;
const METER_SMOOTHING = 0.2;
const LOAD_SMOOTHING = 0.01;

export class Pump {
  readonly engine: Engine;
  volume: number;
  private readonly ring: Ring;
  private readonly gauges: Float64Array;
  private readonly powers: Float64Array;
  private readonly limiter = new Limiter(2, BLOCK_FRAMES, LIVE_RATE);
  private readonly loudness = new ShortTermLoudness(2, LIVE_RATE);
  private readonly timer: number;

  constructor(engine: Engine, ring: Ring, { gauges, powers }: Monitor, volume: number) {
    this.engine = engine;
    this.ring = ring;
    this.gauges = gauges.fill(0);
    this.powers = powers.fill(0);
    this.volume = volume;
    // The first blocks are slow, until the code has been compiled, so they are rendered before any is due.
    const first = Array.from({ length: LEAD_FRAMES / BLOCK_FRAMES }, () =>
      this.render().map((channel) => channel.slice()),
    );
    for (const block of first) if (ring.buffered < RING_FRAMES - 4 * BLOCK_FRAMES) ring.write(block);
    ring.setRunning(true);
    this.timer = setInterval(this.fill, TICK_MS);
  }

  /** Fades out, and leaves the ring to run dry. */
  stop(): void {
    clearInterval(this.timer);
    this.volume = 0;
    this.ring.setRunning(false);
    this.ring.write(this.render());
  }

  /** Gives up after a while when the scene is too heavy, so that messages are still heard. */
  private readonly fill = (): void => {
    const lead = Math.min(LEAD_FRAMES * (1 + this.ring.dropouts / 2), RING_FRAMES / 2);
    const deadline = performance.now() + LONGEST_TICK_MS;
    while (this.ring.buffered < lead && performance.now() < deadline) this.ring.write(this.render());
    this.gauges[Gauge.clock] = (this.engine.frame - this.ring.buffered) / LIVE_RATE;
    this.gauges[Gauge.time] = Math.max(0, this.engine.time - this.ring.buffered / LIVE_RATE);
  };

  private render(): Float32Array[] {
    const { engine, gauges, limiter } = this;
    const began = performance.now();
    engine.render();
    if (engine.frame % (METER_BLOCKS * BLOCK_FRAMES) === 0) {
      for (let i = 0; i < engine.layerCount; i++)
        this.powers[i] += METER_SMOOTHING * (engine.powerOf(i) - this.powers[i]);
    }
    this.loudness.add(engine.channels, BLOCK_FRAMES);
    limiter.process(engine.channels, this.volume);
    gauges[Gauge.peakLeft] = Math.max(gauges[Gauge.peakLeft] * PEAK_FALL, peakOf(engine.channels[0]));
    gauges[Gauge.peakRight] = Math.max(gauges[Gauge.peakRight] * PEAK_FALL, peakOf(engine.channels[1]));
    gauges[Gauge.lufs] = this.loudness.lufs;
    gauges[Gauge.limiting] = Number(limiter.limiting);
    gauges[Gauge.load] += LOAD_SMOOTHING * ((performance.now() - began) / BLOCK_MS - gauges[Gauge.load]);
    return limiter.output;
  }
}
