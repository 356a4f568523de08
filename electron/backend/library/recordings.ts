/** Recordings and their units in the database. */
import type { AnalysedUnit } from '../../../shared/analysis/analyse.ts';
import type { AnalysisOptions } from '../../../shared/analysis/methods.ts';
import type { LibraryUnit, Speaker } from '../../../shared/crowd/corpus.ts';
import { InputError } from '../../../shared/errors.ts';
import type { FileLabels } from '../../../shared/formats/naming.ts';
import type { Frames, Hertz } from '../../../shared/units.ts';
import type { Library } from './library.ts';
import type { RecordingRecord, UnitRecord } from './records.ts';

export interface NewRecording extends FileLabels, AnalysisOptions {
  hash: string;
  name: string;
  synthetic: boolean;
  sampleRate: Hertz;
  channels: number;
  frames: Frames;
}

export function recordingWithHash({ db }: Library, hash: string): number | undefined {
  return db.prepare<[string], number>('SELECT id FROM recordings WHERE hash = ?').pluck().get(hash);
}

export function storedAs({ db }: Library, id: number): { name: string; hash: string } {
  const row = db
    .prepare<[number], { name: string; hash: string }>('SELECT name, hash FROM recordings WHERE id = ?')
    .get(id);
  if (!row) throw new InputError(`The library has no recording ${id}.`);
  return row;
}

/** One transaction. `added` is false when another process has stored the same file in the meantime. */
export function addRecording(
  library: Library,
  recording: NewRecording,
  units: AnalysedUnit[],
): { id: number; added: boolean } {
  const { db } = library;
  const row = { ...recording, synthetic: Number(recording.synthetic) };
  const add = db.transaction(() => {
    const existing = recordingWithHash(library, recording.hash);
    if (existing !== undefined) return { id: existing, added: false };
    db.prepare('INSERT OR IGNORE INTO speakers (name, synthetic) VALUES (@speaker, @synthetic)').run(row);
    const { lastInsertRowid } = db
      .prepare(
        `INSERT INTO recordings (hash, name, speaker, emotion, sample_rate, channels, frames, segmenter, pitch_method)
         SELECT @hash, @name, id, @emotion, @sampleRate, @channels, @frames, @segmenter, @pitch
         FROM speakers WHERE name = @speaker AND synthetic = @synthetic`,
      )
      .run(row);
    const id = Number(lastInsertRowid);
    const addUnit = db.prepare(
      `INSERT INTO units (recording, start_time, end_time, emotion, rms_db, f0_hz, tilt_db, excluded, made_by)
       VALUES (@id, @start, @end, @emotion, @rmsDb, @f0Hz, @tiltDb, @excluded, 'algorithm')`,
    );
    for (const unit of units) addUnit.run({ ...unit, id, emotion: recording.emotion });
    return { id, added: true };
  });
  return add.immediate();
}

type WithFlag<Row> = Omit<Row, 'synthetic'> & { synthetic: number };

export function listRecordings({ db }: Library): RecordingRecord[] {
  return db
    .prepare<[], WithFlag<RecordingRecord>>(
      `SELECT r.id, r.name, s.name AS speaker, r.sample_rate AS sampleRate, r.channels,
              CAST(r.frames AS REAL) / r.sample_rate AS duration, r.emotion, s.synthetic,
              count(u.id) AS units, count(u.id) - count(u.excluded) AS usableUnits
       FROM recordings r JOIN speakers s ON s.id = r.speaker LEFT JOIN units u ON u.recording = r.id
       GROUP BY r.id ORDER BY r.id`,
    )
    .all()
    .map((row) => ({ ...row, synthetic: row.synthetic === 1 }));
}

/** Of one recording or of all, by recording and time, with the excluded ones. */
export function listUnits({ db }: Library, recording?: number): UnitRecord[] {
  return db
    .prepare<number[], UnitRecord>(
      `SELECT u.id, u.recording, s.name AS speaker, u.emotion, u.label, u.start_time AS start, u.end_time AS "end",
              round(u.end_time - u.start_time, 6) AS duration, u.rms_db AS rmsDb, u.f0_hz AS f0Hz,
              u.tilt_db AS tiltDb, u.excluded
       FROM units u JOIN recordings r ON r.id = u.recording JOIN speakers s ON s.id = r.speaker
       ${recording === undefined ? '' : 'WHERE u.recording = ?'} ORDER BY u.recording, u.start_time`,
    )
    .all(...(recording === undefined ? [] : [recording]));
}

/** The units that a crowd may use, in an order that does not depend on the order of import. */
export function usableSpeech({ db }: Library): Speaker<LibraryUnit>[] {
  const unitsOf = db.prepare<[number], LibraryUnit>(
    `SELECT u.id, u.recording, u.start_time AS start, u.end_time AS "end", u.rms_db AS rmsDb, u.f0_hz AS f0Hz,
            u.tilt_db AS tiltDb
     FROM units u JOIN recordings r ON r.id = u.recording
     WHERE r.speaker = ? AND u.excluded IS NULL ORDER BY r.hash, u.start_time`,
  );
  return db
    .prepare<[], { id: number; name: string; synthetic: number }>(
      'SELECT * FROM speakers ORDER BY synthetic, name',
    )
    .all()
    .map(({ id, name, synthetic }) => ({ name, synthetic: synthetic === 1, units: unitsOf.all(id) }));
}

export function hasRecordedSpeech({ db }: Library): boolean {
  const query = `SELECT 1 FROM speakers s JOIN recordings r ON r.speaker = s.id JOIN units u ON u.recording = r.id
                 WHERE NOT s.synthetic AND u.excluded IS NULL LIMIT 1`;
  return db.prepare(query).get() !== undefined;
}
