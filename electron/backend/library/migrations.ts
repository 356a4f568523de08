/** The library's schema. Migration n takes it to version n; one that has been released is never edited. */
import type { Database } from 'better-sqlite3';
import { InputError } from '../../../shared/errors.ts';

/** "Hubb". */
const APPLICATION_ID = 0x48756262;

export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE speakers (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL,
    synthetic INTEGER NOT NULL CHECK (synthetic IN (0, 1)),
    UNIQUE (name, synthetic)
  ) STRICT;

  CREATE TABLE recordings (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    hash TEXT NOT NULL UNIQUE,
    name TEXT NOT NULL,
    speaker INTEGER NOT NULL REFERENCES speakers,
    emotion TEXT,
    sample_rate INTEGER NOT NULL,
    channels INTEGER NOT NULL,
    frames INTEGER NOT NULL,
    segmenter TEXT NOT NULL,
    pitch_method TEXT NOT NULL,
    imported_at TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ'))
  ) STRICT;
  CREATE INDEX recordings_by_speaker ON recordings (speaker);

  CREATE TABLE units (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    recording INTEGER NOT NULL REFERENCES recordings ON DELETE CASCADE,
    start_time REAL NOT NULL CHECK (start_time >= 0),
    end_time REAL NOT NULL CHECK (end_time > start_time),
    emotion TEXT,
    label TEXT,
    rms_db REAL NOT NULL,
    f0_hz REAL,
    tilt_db REAL NOT NULL,
    excluded TEXT,
    made_by TEXT NOT NULL CHECK (made_by IN ('algorithm', 'person'))
  ) STRICT;
  CREATE INDEX units_by_recording ON units (recording, start_time);

  CREATE TABLE scenes (name TEXT PRIMARY KEY, document TEXT NOT NULL) STRICT;
  CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;
  `,
];

/** Writes nothing. Throws an InputError that goes on from the file's name. */
export function readVersion(db: Database, migrations = MIGRATIONS): number {
  const [version, application, tables] = db
    .prepare<[], number[]>(
      'SELECT user_version, application_id, (SELECT count(*) FROM sqlite_schema) FROM pragma_user_version, pragma_application_id',
    )
    .raw()
    .get() ?? [0, 0, 0];
  if (application !== APPLICATION_ID && tables > 0) throw new InputError("is another program's database.");
  if (version > migrations.length) {
    throw new InputError(
      `was saved by a newer Hubbub (format ${version}; this one reads up to ${migrations.length}). Update Hubbub.`,
    );
  }
  return version;
}

/** All or nothing, and safe when two processes open the library at once. */
export function migrate(db: Database, migrations = MIGRATIONS): void {
  if (readVersion(db, migrations) === migrations.length) return;
  db.transaction(() => {
    for (const migration of migrations.slice(readVersion(db, migrations))) db.exec(migration);
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${migrations.length}`);
  }).immediate();
}
