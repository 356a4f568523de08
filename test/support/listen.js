/** Listens to what a page really sends to the speakers. */

/** Call before the page loads. Whatever is connected to the destination then also feeds a meter per ear. */
export function tapOutput(page) {
  return page.addInitScript(() => {
    const { connect } = AudioNode.prototype;
    const splitters = new Map();
    /** Left and right, of each audio context in turn. */
    window.ears = [];
    AudioNode.prototype.connect = function (target, ...rest) {
      if (target instanceof AudioDestinationNode) {
        if (!splitters.has(target)) {
          const splitter = new ChannelSplitterNode(this.context, { numberOfOutputs: 2 });
          splitters.set(target, splitter);
          for (const ear of [0, 1])
            window.ears.push(
              connect.call(splitter, new AnalyserNode(this.context, { fftSize: 32_768 }), ear),
            );
        }
        connect.call(this, splitters.get(target));
      }
      return connect.call(this, target, ...rest);
    };
  });
}

/** The level of each ear over the last 0.7 s, in dB; -200 for silence. */
export function earLevels(page) {
  return page.evaluate(() =>
    [0, 1].map((ear) => {
      const samples = new Float32Array(32_768);
      let energy = 0;
      for (const meter of window.ears.filter((_, i) => i % 2 === ear)) {
        meter.getFloatTimeDomainData(samples);
        energy += samples.reduce((sum, sample) => sum + sample * sample, 0);
      }
      return 10 * Math.log10(1e-20 + energy / samples.length);
    }),
  );
}

export const outputLevel = async (page) => Math.max(...(await earLevels(page)));
