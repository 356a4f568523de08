/** Reads WAV by range: RIFF, RIFX, RF64 and BW64; integer, float, A-law and µ-law; plain or extensible. */
import type { MonoAudio } from '../dsp/audio.ts';
import { InputError } from '../errors.ts';
import type { Frames, Hertz } from '../units.ts';
import { ascii, type ByteSource, viewOf } from './bytes.ts';
import { SAMPLE_READERS, type SampleEncoding, type SampleReader } from './pcm.ts';

export interface WavFile {
  readonly sampleRate: Hertz;
  readonly channels: number;
  readonly frames: Frames;
  /** What is amiss but readable, each as a sentence that goes on from the file's name. */
  readonly warnings: string[];
  /** One channel, or the mean of them all. */
  audio(channel?: number): MonoAudio;
}

interface Format {
  sampleRate: Hertz;
  channels: number;
  sampleBytes: number;
  readSample: SampleReader;
}

const EXTENSIBLE = 0xfffe;
const ENCODINGS: Partial<Record<number, SampleEncoding>> = {
  1: 'integer',
  3: 'float',
  6: 'alaw',
  7: 'mulaw',
};
const COMPRESSED: Partial<Record<number, string>> = { 2: 'ADPCM', 0x11: 'ADPCM', 0x31: 'GSM', 0x55: 'MP3' };
const OTHER_FILES: [RegExp, string][] = [
  [/^FORM/, 'an AIFF'],
  [/^fLaC/, 'a FLAC'],
  [/^OggS/, 'an Ogg'],
  [/^(ID3|\xff[\xe2-\xfb])/, 'an MP3'],
  [/^.{4}ftyp/s, 'an MP4'],
  [/^caff/, 'a CAF'],
  [/^\.snd/, 'an AU'],
  [/^PK/, 'a zip'],
];
const RATES = { min: 1000, max: 768_000 };
const MAX_CHUNKS = 10_000;
/** Programs that write to a pipe cannot go back to fill in the length, and leave one of these. */
const UNKNOWN_LENGTHS = [0xffffffff, 0x7fffffff, 0x7ffff000, 0x80000000];
const READ_BYTES = 1 << 20;
/** Float files may pass full scale, but a sample 120 dB over it is damage. */
const MAX_SAMPLE = 1e6;

function readFormat(bytes: Uint8Array, littleEndian: boolean): Format {
  if (bytes.length < 16) throw new InputError('is cut short inside its header.');
  const view = viewOf(bytes);
  let tag = view.getUint16(0, littleEndian);
  if (tag === EXTENSIBLE && bytes.length >= 28) tag = view.getUint32(24, littleEndian);
  const encoding = ENCODINGS[tag];
  if (!encoding) {
    const name = COMPRESSED[tag] ?? `format 0x${tag.toString(16)}`;
    throw new InputError(`is compressed (${name}). Save it as a PCM or float WAV.`);
  }
  const channels = view.getUint16(2, littleEndian);
  const sampleRate = view.getUint32(4, littleEndian);
  const bits = view.getUint16(14, littleEndian);
  if (channels === 0) throw new InputError('has a damaged header, which gives 0 channels.');
  if (sampleRate < RATES.min || sampleRate > RATES.max) {
    throw new InputError(
      `gives a sample rate of ${sampleRate} Hz; Hubbub reads ${RATES.min} to ${RATES.max} Hz.`,
    );
  }
  const container = view.getUint16(12, littleEndian) / channels;
  const sampleBytes = Number.isInteger(container) && container * 8 >= bits ? container : Math.ceil(bits / 8);
  const readSample = SAMPLE_READERS[encoding][sampleBytes];
  if (!readSample) throw new InputError(`has ${bits}-bit ${encoding} samples, which Hubbub cannot read.`);
  return { sampleRate, channels, sampleBytes, readSample };
}

function checkSignature(head: Uint8Array): void {
  if (head.length === 0) throw new InputError('is empty (0 bytes).');
  const signature = ascii(head, 0, 12);
  if (/^(RIFF|RIFX|RF64|BW64).{4}WAVE/s.test(signature)) return;
  const other = OTHER_FILES.find(([pattern]) => pattern.test(signature));
  throw new InputError(
    other
      ? `is ${other[1]} file. Convert it to WAV first.`
      : 'is not a WAV file: it has no RIFF/WAVE header.',
  );
}

/** Finds the format and the samples. `promised` is null when the header leaves their length open. */
function walkChunks(source: ByteSource, littleEndian: boolean) {
  const isChunk = (offset: number) => /^[\w ]{4}$/.test(ascii(source.read(offset, 4), 0, 4));
  let format: Format | undefined;
  let data: { offset: number; promised: number | null } | undefined;
  let longLength: number | undefined;
  let offset = 12;
  for (let count = 0; count < MAX_CHUNKS && offset + 8 <= source.size && !(format && data); count++) {
    const head = source.read(offset, 8);
    const id = ascii(head, 0, 4);
    let length = viewOf(head).getUint32(4, littleEndian);
    offset += 8;
    if (id === 'fmt ') format = readFormat(source.read(offset, Math.min(length, 40)), littleEndian);
    if (id === 'ds64' && offset + 16 <= source.size) {
      longLength = Number(viewOf(source.read(offset + 8, 8)).getBigUint64(0, true));
    }
    if (id === 'data') {
      const unknown = UNKNOWN_LENGTHS.some((marker) => length <= marker && length > marker - 64);
      if (length === 0xffffffff && longLength !== undefined) length = longLength;
      const unwritten = length === 0 && !isChunk(offset);
      data = { offset, promised: unwritten || (unknown && longLength === undefined) ? null : length };
    }
    offset += length;
    // An odd chunk should be followed by a pad byte, which some writers leave out.
    if (length % 2 === 1 && !isChunk(offset)) offset++;
  }
  if (!format) throw new InputError('is damaged or cut short: it has no format chunk.');
  if (!data) throw new InputError('is damaged or cut short: it has no audio data chunk.');
  return { ...format, ...data };
}

/** Throws an InputError whose message goes on from the file's name. */
export function openWav(source: ByteSource): WavFile {
  const head = source.read(0, 12);
  checkSignature(head);
  const littleEndian = ascii(head, 0, 4) !== 'RIFX';
  const { sampleRate, channels, sampleBytes, readSample, offset, promised } = walkChunks(
    source,
    littleEndian,
  );
  const frameBytes = channels * sampleBytes;
  const frames = Math.floor(Math.min(promised ?? Infinity, source.size - offset) / frameBytes);
  if (frames === 0) throw new InputError('holds no audio: its data chunk is empty.');

  const warnings: string[] = [];
  if (promised !== null && promised >= (frames + 1) * frameBytes) {
    const [held, whole] = [frames, promised / frameBytes].map((count) => (count / sampleRate).toFixed(2));
    warnings.push(
      `holds ${held} s of the ${whole} s that its header promises; the copy may have been cut short.`,
    );
  }
  const damaged = 'has samples that are not numbers, or absurdly large; they are read as silence.';

  function read(firstChannel: number, channelCount: number, start: Frames, count: Frames) {
    const samples = new Float32Array(count);
    const end = Math.min(start + count, frames);
    const chunkFrames = Math.ceil(READ_BYTES / frameBytes);
    for (let from = Math.max(start, 0); from < end; from += chunkFrames) {
      const view = viewOf(
        source.read(offset + from * frameBytes, Math.min(chunkFrames, end - from) * frameBytes),
      );
      for (let at = 0, i = from - start; at + frameBytes <= view.byteLength; at += frameBytes, i++) {
        let sum = 0;
        for (let c = 0; c < channelCount; c++) {
          sum += readSample(view, at + (firstChannel + c) * sampleBytes, littleEndian);
        }
        if (Math.abs(sum) < MAX_SAMPLE * channelCount) samples[i] = sum / channelCount;
        else if (!warnings.includes(damaged)) warnings.push(damaged);
      }
    }
    return samples;
  }

  return {
    sampleRate,
    channels,
    frames,
    warnings,
    audio: (channel) => ({
      sampleRate,
      frames,
      read: (start, count) => read(channel ?? 0, channel === undefined ? channels : 1, start, count),
    }),
  };
}
