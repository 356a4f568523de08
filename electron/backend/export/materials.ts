/** Gathers what a scene plays: the units of its speakers, and the files of its sources. */
import { resolve } from 'node:path';
import { prepareCorpus, type Speaker } from '../../../shared/crowd/corpus.ts';
import { chooseUnitsFor } from '../../../shared/crowd/targeting.ts';
import { Heap } from '../../../shared/dsp/heap.ts';
import { resampled } from '../../../shared/dsp/resample.ts';
import { InputError } from '../../../shared/errors.ts';
import { BLOCK_FRAMES, type Materials } from '../../../shared/scene/layer.ts';
import { mostPeopleIn, type Scene } from '../../../shared/scene/schema.ts';
import type { Frames, Hertz } from '../../../shared/units.ts';
import { openAudio } from '../audio/open-audio.ts';
import { concerning } from '../files.ts';
import { loadBank } from '../library/bank.ts';
import type { Library } from '../library/library.ts';
import { listTargets } from '../library/targets.ts';
import { usableSpeech } from '../library/units.ts';

type Warn = (warning: string) => void;

/** Mixed down to mono, and no longer than `most`. */
export function loadSource(
  path: string,
  sampleRate: Hertz,
  most: Frames,
  warn: Warn,
): Float32Array<ArrayBuffer> {
  return concerning(path, () => {
    using file = openAudio(path);
    const audio = resampled(file.audio(), sampleRate);
    const samples = audio.read(0, Math.min(audio.frames, most));
    for (const warning of file.warnings) warn(`${path} ${warning}`);
    return samples;
  });
}

const keyOf = ({ name, synthetic }: Speaker<unknown>) => `${Number(synthetic)}${name}`;

function speakersFor(library: Library, scene: Scene, warn: Warn) {
  const crowds = scene.layers
    .filter((layer) => layer.type === 'crowd')
    .filter((layer) => mostPeopleIn(layer) > 0);
  const saved = listTargets(library);
  const targets = [...saved, ...crowds].flatMap(({ target }) => (typeof target === 'object' ? [target] : []));
  const corpus = crowds.length > 0 ? prepareCorpus(usableSpeech(library), targets) : [];
  const cast = new Set(
    crowds.flatMap((layer) => {
      const { speakers, caution, problem } = chooseUnitsFor(layer, corpus, saved);
      if (problem) throw new InputError(problem);
      if (caution) warn(caution);
      if (speakers.length > 0) return speakers.map(keyOf);
      throw new InputError(
        `The library has no speech for a crowd with "speakers": ${JSON.stringify(layer.speakers)}. Import some first.`,
      );
    }),
  );
  return corpus.filter((speaker) => cast.has(keyOf(speaker)));
}

export function gatherMaterials(library: Library, scene: Scene, folder: string, warn: Warn): Materials {
  const most = Math.ceil(scene.duration * scene.sampleRate) + BLOCK_FRAMES;
  const files = new Set(scene.layers.flatMap((layer) => (layer.type === 'source' ? [layer.file] : [])));
  const sources = new Map(
    [...files].map((file) => [file, loadSource(resolve(folder, file), scene.sampleRate, most, warn)]),
  );
  const heap = new Heap();
  return {
    heap,
    sources,
    bank: loadBank(library, speakersFor(library, scene, warn), scene.sampleRate, heap),
  };
}
