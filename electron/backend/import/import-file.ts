/** Takes one file into the library: checked, cut, copied, and then entered in one transaction. */
import { analyse } from '../../../shared/analysis/analyse.ts';
import { InputError } from '../../../shared/errors.ts';
import { fileNameOf } from '../../../shared/formats/audio-names.ts';
import type { ByteSource } from '../../../shared/formats/bytes.ts';
import type { ImportOptions } from '../../../shared/formats/import-options.ts';
import { failure, type ImportOutcome } from '../../../shared/formats/import-outcome.ts';
import { labelsFromPath } from '../../../shared/formats/naming.ts';
import { openWav } from '../../../shared/formats/wav-reader.ts';
import { hashOf, openFile, problemWith } from '../files.ts';
import { cachedOutline } from '../library/audio.ts';
import type { Library } from '../library/library.ts';
import { addRecording, recordingWith } from '../library/recordings.ts';

/** Analysis holds a recording in memory at 16 kHz, which is 230 MB an hour. */
const LONGEST_HOURS = 6;

/** `path` gives the recording its name and labels. Throws an InputError that goes on from that name. */
export function importBytes(
  library: Library,
  source: ByteSource,
  path: string,
  options: ImportOptions & { synthetic?: boolean },
): ImportOutcome {
  const wav = openWav(source);
  const { sampleRate, channels, frames } = wav;
  if (frames / sampleRate > LONGEST_HOURS * 3600) {
    throw new InputError(`is longer than ${LONGEST_HOURS} hours. Split it into shorter takes.`);
  }
  const sound = { hash: hashOf(source), ending: 'wav', channel: null, highPassHz: null };
  const duplicate = (recording: number): ImportOutcome => ({
    file: path,
    status: 'duplicate',
    recording,
    units: 0,
    warnings: [],
    error: null,
  });
  const known = recordingWith(library, sound);
  if (known !== undefined) {
    library.storeAudio(source, sound);
    return duplicate(known);
  }

  const named = labelsFromPath(path, options.naming);
  const speaker = options.speaker ?? named?.speaker;
  if (speaker === undefined) throw new InputError(`does not have a name of the "${options.naming}" kind.`);
  const emotion = options.emotion ?? named?.emotion ?? null;
  const name = fileNameOf(path);
  const units = analyse(wav.audio(), options);
  cachedOutline(library, sound, wav.audio());
  library.storeAudio(source, sound);
  const { segmenter, sensitivity, pitch, synthetic = false } = options;
  const recording = {
    ...sound,
    name,
    speaker,
    emotion,
    synthetic,
    sampleRate,
    channels,
    frames,
    segmenter,
    sensitivity,
    pitch,
  };
  const { id, added } = addRecording(library, recording, units);
  if (!added) return duplicate(id);

  const unusable = units.every((unit) => unit.excluded) ? ['has no syllables that a crowd can use.'] : [];
  const warnings = [...wav.warnings, ...unusable].map((warning) => `${path} ${warning}`);
  return { file: path, status: 'imported', recording: id, units: units.length, warnings, error: null };
}

/** Never throws: a failure is an outcome. `path` is what the person knows the file as. */
export function importFile(
  library: Library,
  file: string,
  path: string,
  options: ImportOptions,
): ImportOutcome {
  try {
    using source = openFile(file);
    return importBytes(library, source, path, options);
  } catch (error) {
    return failure(path, problemWith(path, error));
  }
}
