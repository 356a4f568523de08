/** Runs the engine live. The window sends one command at a time, and waits for it. */
import '../no-eval.ts';
import { expose } from 'comlink';
import { type Bank, unpackBank } from '../../shared/crowd/bank.ts';
import { CORPUS_LIMIT } from '../../shared/crowd/corpus.ts';
import type { Grain } from '../../shared/crowd/grain.ts';
import { chooseUnitsFor } from '../../shared/crowd/targeting.ts';
import { type Address, Heap } from '../../shared/dsp/heap.ts';
import { messageOf } from '../../shared/errors.ts';
import { Engine } from '../../shared/scene/engine.ts';
import type { Person } from '../../shared/scene/layer.ts';
import type { Scene } from '../../shared/scene/schema.ts';
import { download, downloadSamples } from '../api.ts';
import { firstVoices, LIVE_RATE, type Monitor } from './monitor.ts';
import { Pump } from './pump.ts';
import { Ring } from './ring.ts';

const THINNED = `The window plays ${CORPUS_LIMIT / 60} minutes of a large library. Save the target, and its units will be among them.`;

class LiveEngine {
  private readonly ring: Ring;
  private readonly monitor: Monitor;
  private readonly sources = new Map<string, Float32Array>();
  private readonly unreadable = new Set<string>();
  private miscast: string[] = [];
  private loaded: { heap: Heap; bank: Bank; mark: Address } | undefined;
  private pump: Pump | undefined;
  private firstVoices: number[] = [];
  private volume = 1;

  constructor(ring: SharedArrayBuffer, monitor: Monitor) {
    this.ring = new Ring(ring);
    this.monitor = monitor;
  }

  /** Takes the library's speech as it is now. Stops playing once that has arrived. */
  async loadBank(): Promise<void> {
    const heap = new Heap();
    const packed = await download('bank', { rate: LIVE_RATE }, (length) => heap.bytes(length));
    this.stop();
    this.loaded = { heap, bank: unpackBank(packed), mark: heap.mark() };
  }

  /** Starts from time 0, or changes what is playing. Returns what keeps a layer from sounding, once each. */
  async play(scene: Scene): Promise<string[]> {
    const problems = [...(await this.loadSources(scene)), ...this.castingProblems(scene)];
    const live = { ...scene, sampleRate: LIVE_RATE };
    this.firstVoices = firstVoices(scene);
    if (this.pump) this.pump.engine.update(live);
    else if (this.loaded) {
      const { heap, bank, mark } = this.loaded;
      heap.rewind(mark);
      this.monitor.grains.fill(-Infinity);
      const materials = { heap, bank, sources: this.sources, onGrain: this.showGrain };
      this.pump = new Pump(await Engine.create(live, materials), this.ring, this.monitor, this.volume);
    }
    return problems;
  }

  hearAlone(person: Person | null): void {
    this.pump?.engine.hearAlone(person);
  }

  stop(): void {
    this.pump?.stop();
    this.pump = undefined;
    this.unreadable.clear();
    this.miscast = [];
  }

  setVolume(volume: number): void {
    this.volume = volume;
    if (this.pump) this.pump.volume = volume;
  }

  private castingProblems({ layers }: Scene): string[] {
    const { speakers = [], targets = [] } = this.loaded?.bank ?? {};
    const before = this.miscast;
    this.miscast = layers.flatMap((layer) => {
      const problem = layer.type === 'crowd' && chooseUnitsFor(layer, speakers, targets).problem;
      if (!problem) return [];
      const held = speakers.flatMap(({ units }) => units).reduce((sum, unit) => sum + unit.duration, 0);
      return typeof layer.target === 'object' && held > 0.9 * CORPUS_LIMIT
        ? `${problem} ${THINNED}`
        : problem;
    });
    return this.miscast.filter((problem) => !before.includes(problem));
  }

  private async loadSources({ layers }: Scene): Promise<string[]> {
    const files = new Set(layers.flatMap((layer) => (layer.type === 'source' ? [layer.file] : [])));
    const problems: string[] = [];
    for (const file of this.sources.keys()) if (!files.has(file)) this.sources.delete(file);
    for (const path of files) {
      if (this.sources.has(path) || this.unreadable.has(path)) continue;
      try {
        this.sources.set(path, await downloadSamples('sources', { path, rate: LIVE_RATE }));
      } catch (error) {
        this.unreadable.add(path);
        problems.push(messageOf(error));
      }
    }
    return problems;
  }

  private readonly showGrain = (layer: number, { voice, start, duration }: Grain): void => {
    if (layer >= this.firstVoices.length) return;
    const at = 2 * (this.firstVoices[layer] + voice);
    this.monitor.grains[at] = start;
    this.monitor.grains[at + 1] = start + duration;
  };
}

export type LiveEngineClass = typeof LiveEngine;

expose(LiveEngine);
