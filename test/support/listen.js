/** Listens to what a page really sends to the speakers. */

/** Call before the page loads. Whatever is connected to the destination then also feeds a meter per ear. */
export function tapOutput(page) {
  return page.addInitScript(() => {
    const { connect } = AudioNode.prototype;
    let splitter;
    AudioNode.prototype.connect = function (target, ...rest) {
      if (target instanceof AudioDestinationNode) {
        if (!splitter) {
          splitter = new ChannelSplitterNode(this.context, { numberOfOutputs: 2 });
          window.ears = [0, 1].map((ear) =>
            connect.call(splitter, new AnalyserNode(this.context, { fftSize: 32_768 }), ear),
          );
        }
        connect.call(this, splitter);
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
      window.ears?.[ear].getFloatTimeDomainData(samples);
      return (
        10 * Math.log10(1e-20 + samples.reduce((sum, sample) => sum + sample * sample, 0) / samples.length)
      );
    }),
  );
}

export const outputLevel = async (page) => Math.max(...(await earLevels(page)));
