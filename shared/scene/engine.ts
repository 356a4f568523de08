/** The one renderer of scenes, for playing live and for export. It gives the same blocks for the same input. */
import { GrainMixer } from '../dsp/grain-mixer.ts';
import { OUTPUT_FORMATS, type OutputFormat } from '../space/formats.ts';
import type { Feed, Output } from '../space/output.ts';
import type { Frames, Seconds } from '../units.ts';
import { valueAt } from './automation.ts';
import { CrowdLayer } from './crowd-layer.ts';
import { BLOCK_FRAMES, type Layer, type LayerContext, type Materials } from './layer.ts';
import type { LayerSpec, Scene } from './schema.ts';
import { SourceLayer } from './source-layer.ts';

/** Longer than a head response. It is rendered before time 0, and after a layer is removed. */
const SETTLING: Seconds = 0.02;

interface Strip {
  layer: Layer;
  /** Reached at the end of the last block, and wanted by the end of this one. */
  gain: number;
  nextGain: number;
  /** When it is dropped. It fades out as soon as this is set. */
  lastFrame: Frames | undefined;
}

export class Engine {
  /** The block that `render` wrote last. */
  readonly channels: readonly Float32Array[];
  readonly mixer: GrainMixer;
  /** Where the next block starts. */
  frame: Frames;
  private readonly context: LayerContext;
  private readonly output: Output;
  private readonly settlingFrames: Frames;
  private scene: Scene;
  private strips: Strip[] = [];
  private feeds: Feed[] = [];

  static async create(
    scene: Scene,
    materials: Materials,
    format: OutputFormat = 'binaural',
  ): Promise<Engine> {
    const setup = { heap: materials.heap, sampleRate: scene.sampleRate, blockFrames: BLOCK_FRAMES };
    return new Engine(scene, materials, await OUTPUT_FORMATS[format].create(setup));
  }

  private constructor(scene: Scene, materials: Materials, output: Output) {
    this.scene = scene;
    this.output = output;
    this.channels = output.channels;
    this.mixer = new GrainMixer(materials.heap, BLOCK_FRAMES);
    this.context = { ...materials, sampleRate: scene.sampleRate, mixer: this.mixer };
    this.settlingFrames = (1 + Math.ceil((SETTLING * scene.sampleRate) / BLOCK_FRAMES)) * BLOCK_FRAMES;
    this.frame = -this.settlingFrames;
    this.update(scene);
    while (this.frame < 0) this.render();
  }

  /** Changes the scene between two blocks, without a click. The sample rate stays as it was. */
  update(scene: Scene): void {
    const playing = this.strips.filter((strip) => strip.lastFrame === undefined);
    const strips = scene.layers.map((spec, index): Strip => {
      const strip = playing.at(index);
      if (strip?.layer.update(spec, scene, this.frame)) return strip;
      return { layer: this.createLayer(spec, index, scene), gain: 0, nextGain: 0, lastFrame: undefined };
    });
    const leaving = this.strips.filter((strip) => !strips.includes(strip));
    for (const strip of leaving) strip.lastFrame ??= this.frame + this.settlingFrames;
    this.scene = scene;
    this.setStrips([...strips, ...leaving]);
  }

  /** Renders the next BLOCK_FRAMES into `channels`. */
  render(): void {
    const { frame } = this;
    let finished = false;
    for (const strip of this.strips) {
      const gain = strip.layer.prepare(frame);
      strip.nextGain = strip.lastFrame === undefined ? gain : 0;
      finished ||= strip.lastFrame === frame;
    }
    this.mixer.mix();
    for (const strip of this.strips) this.applyGain(strip);
    this.frame += BLOCK_FRAMES;
    this.output.render(this.feeds, valueAt(this.scene.listener.yaw, this.frame / this.context.sampleRate));
    if (finished) this.setStrips(this.strips.filter((strip) => strip.lastFrame !== frame));
  }

  private applyGain(strip: Strip): void {
    const { gain, nextGain } = strip;
    strip.gain = nextGain;
    if (gain === 1 && nextGain === 1) return;
    for (const feed of strip.layer.feeds) {
      if (feed.sounding)
        this.context.heap.kernels.scaleRamped(feed.signal.byteOffset, BLOCK_FRAMES, gain, nextGain);
    }
  }

  private setStrips(strips: Strip[]): void {
    this.strips = strips;
    this.feeds = strips.flatMap((strip) => strip.layer.feeds);
  }

  private createLayer(spec: LayerSpec, index: number, scene: Scene): Layer {
    return spec.type === 'crowd'
      ? new CrowdLayer(this.context, index, spec, scene, this.frame)
      : new SourceLayer(this.context, spec, scene);
  }
}
