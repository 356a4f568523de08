/** A library is a folder: library.sqlite, audio/ with each original named by its hash, and a rebuildable cache/. */
import { existsSync, globSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { InputError, messageOf } from '../../../shared/errors.ts';
import type { ByteSource } from '../../../shared/formats/bytes.ts';
import { codeOf, concerning, hashOf, openFile, PendingFile, piecesOf } from '../files.ts';
import { migrate, readVersion } from './migrations.ts';

const BUSY_TIMEOUT_MS = 30_000;

function openDatabase(file: string): Database {
  const db = new Sqlite(file, { timeout: BUSY_TIMEOUT_MS });
  try {
    readVersion(db);
    db.pragma('journal_mode = WAL');
    db.pragma('synchronous = FULL');
    db.pragma('foreign_keys = ON');
    migrate(db);
    return db;
  } catch (error) {
    db.close();
    if (!/^SQLITE_(NOTADB|CORRUPT)/.test(codeOf(error))) throw error;
    throw new InputError(
      `is damaged (${messageOf(error)}). Restore it from a backup, or import audio/ into a new library.`,
    );
  }
}

/** A file in audio/. */
export interface Original {
  hash: string;
  /** Without the dot. */
  ending: string;
}

export class Library implements Disposable {
  readonly folder: string;
  readonly db: Database;

  /** Creates the library if it is missing. */
  constructor(folder: string) {
    this.folder = folder;
    for (const part of ['audio', 'cache'])
      concerning(folder, () => mkdirSync(join(folder, part), { recursive: true }));
    const file = join(folder, 'library.sqlite');
    this.db = concerning(file, () => openDatabase(file));
  }

  audioFile({ hash, ending }: Original): string {
    return join(this.folder, 'audio', `${hash}.${ending}`);
  }

  /** The cache folder may be deleted at any time. */
  cacheFile(name: string): string {
    mkdirSync(join(this.folder, 'cache'), { recursive: true });
    return join(this.folder, 'cache', name);
  }

  holdsAudio(original: Original): boolean {
    if (!existsSync(this.audioFile(original))) return false;
    using file = openFile(this.audioFile(original));
    return hashOf(file) === original.hash;
  }

  /** Copies an original in, unless it is there already and whole. */
  storeAudio(source: ByteSource, original: Original): void {
    if (this.holdsAudio(original)) return;
    using copy = new PendingFile(this.audioFile(original));
    for (const piece of piecesOf(source)) copy.append(piece);
    copy.commit();
  }

  /** With whatever has been made from it, all of which is named after its hash. */
  removeAudio({ hash }: Original): void {
    for (const file of globSync(`{audio,cache}/${hash}*`, { cwd: this.folder }))
      rmSync(join(this.folder, file), { force: true });
  }

  [Symbol.dispose](): void {
    this.db.close();
  }
}
