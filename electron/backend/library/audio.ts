/** The sound of the library's recordings: by range, and as an outline. */
import { existsSync, readFileSync } from 'node:fs';
import { extremes, OUTLINE_FRAMES, outlineOf } from '../../../shared/analysis/peaks.ts';
import { type MonoAudio, readSeconds } from '../../../shared/dsp/audio.ts';
import { InputError } from '../../../shared/errors.ts';
import { openWav } from '../../../shared/formats/wav-reader.ts';
import type { TimeRange } from '../../../shared/units.ts';
import { type OpenFile, openFile, PendingFile, problemWith } from '../files.ts';
import type { Library } from './library.ts';
import { storedAs } from './recordings.ts';

/** Keeps the recording that was last asked for open. */
export class RecordingReader implements Disposable {
  private readonly library: Library;
  private file: OpenFile | undefined;
  private last: { id: number; audio: MonoAudio } | undefined;

  constructor(library: Library) {
    this.library = library;
  }

  readonly audioOf = (id: number): MonoAudio => {
    if (this.last?.id === id) return this.last.audio;
    this[Symbol.dispose]();
    const { name, hash } = storedAs(this.library, id);
    try {
      this.file = openFile(this.library.audioFile(hash));
      this.last = { id, audio: openWav(this.file).audio() };
      return this.last.audio;
    } catch (error) {
      throw new InputError(
        `${problemWith(`The library's copy of ${name}`, error)} Import the file again to restore it.`,
      );
    }
  };

  [Symbol.dispose](): void {
    this.file?.[Symbol.dispose]();
    this.file = this.last = undefined;
  }
}

/** Shorter recordings are outlined on demand, in a few milliseconds. */
const CACHED_FROM_FRAMES = 1 << 20;

/** The outline of a long recording, made and cached if need be. Undefined for a short one. */
export function cachedOutline(library: Library, hash: string, audio: MonoAudio): Float32Array | undefined {
  if (audio.frames < CACHED_FROM_FRAMES) return undefined;
  const path = library.cacheFile(`${hash}.outline`);
  const bytes = existsSync(path) ? new Uint8Array(readFileSync(path)) : undefined;
  if (bytes?.length === 8 * Math.ceil(audio.frames / OUTLINE_FRAMES)) return new Float32Array(bytes.buffer);
  const outline = outlineOf(audio);
  using file = new PendingFile(path);
  file.append(outline);
  file.commit();
  return outline;
}

/** The lowest and highest sample in each column, as pairs. */
export function waveformOf(
  library: Library,
  id: number,
  { start, end }: TimeRange,
  columns: number,
): Float32Array {
  using reader = new RecordingReader(library);
  const audio = reader.audioOf(id);
  const last = Math.min(end, audio.frames / audio.sampleRate);
  const first = Math.min(start, last);
  const wide = (last - first) * audio.sampleRate > Math.max(2 * columns * OUTLINE_FRAMES, CACHED_FROM_FRAMES);
  const outline = wide ? cachedOutline(library, storedAs(library, id).hash, audio) : undefined;
  if (!outline) return extremes(readSeconds(audio, first, last), columns);
  const [from, to] = [first, last].map((time) => 2 * Math.round((time * audio.sampleRate) / OUTLINE_FRAMES));
  return extremes(outline.subarray(from, to), columns, 2);
}
