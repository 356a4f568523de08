/** The library's speech as a crowd's bank: built for an export, and cached for the window. */
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type Bank, BANK_VERSION, buildBank, type Lists, packBank } from '../../../shared/crowd/bank.ts';
import { type CorpusUnit, prepareCorpus, type Speaker } from '../../../shared/crowd/corpus.ts';
import { Heap } from '../../../shared/dsp/heap.ts';
import type { Hertz } from '../../../shared/units.ts';
import { PendingFile } from '../files.ts';
import { RecordingReader } from './audio.ts';
import { listEmotions } from './emotions.ts';
import type { Library } from './library.ts';
import { allSoundKeys } from './recordings.ts';
import { listSpeechModels } from './speech-models.ts';
import { listTargets } from './targets.ts';
import { usableSpeech } from './units.ts';

export const listsOf = (library: Library): Lists => ({
  targets: listTargets(library),
  emotions: listEmotions(library),
  speechModels: listSpeechModels(library),
});

export function loadBank(
  library: Library,
  corpus: Speaker<CorpusUnit>[],
  sampleRate: Hertz,
  heap: Heap,
): Bank {
  using reader = new RecordingReader(library);
  return buildBank(corpus, reader.audioOf, sampleRate, heap, listsOf(library));
}

/** Where the packed bank of the library as it is now belongs in the cache. The name is a hash of all that shapes it. */
function cachedBank(library: Library, sampleRate: Hertz) {
  const saved = listTargets(library);
  const corpus = prepareCorpus(
    usableSpeech(library),
    saved.map(({ target }) => target),
  );
  const key = createHash('sha256')
    .update(JSON.stringify([BANK_VERSION, sampleRate, corpus, listsOf(library), allSoundKeys(library)]))
    .digest('hex');
  return { corpus, path: library.cacheFile(`${key}.bank`) };
}

/** Makes that file if it is missing, in place of any earlier one, and returns its path. */
export function ensureCachedBank(library: Library, sampleRate: Hertz): string {
  const { corpus, path } = cachedBank(library, sampleRate);
  if (existsSync(path)) return path;
  using file = new PendingFile(path);
  for (const part of packBank(loadBank(library, corpus, sampleRate, new Heap()))) file.append(part);
  file.commit();
  for (const name of readdirSync(dirname(path))) {
    if (name.endsWith('.bank') && name !== basename(path)) rmSync(join(dirname(path), name), { force: true });
  }
  return path;
}
