/** Imports files and folders. A file that fails does not stop the others. */
import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '../../../shared/errors.ts';
import { isAudioName, isHiddenName } from '../../../shared/formats/audio-names.ts';
import type { ImportOptions } from '../../../shared/formats/import-options.ts';
import { failure, type ImportOutcome } from '../../../shared/formats/import-outcome.ts';
import { problemWith } from '../files.ts';
import type { Library } from '../library/library.ts';
import { checkpoint, type Watch } from '../progress.ts';
import { importFile } from './import-file.ts';

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // It is then tried as a file, which reports the reason.
    return false;
  }
}

/** Follows links, but enters no folder that is in `seen`. */
function audioFilesIn(folder: string, seen: Set<string>, failures: ImportOutcome[]): string[] {
  try {
    return readdirSync(folder)
      .sort()
      .filter((name) => !isHiddenName(name))
      .flatMap((name) => {
        const path = join(folder, name);
        if (!isFolder(path)) return isAudioName(name) ? [path] : [];
        if (seen.has(realpathSync(path))) return [];
        return audioFilesIn(path, seen.add(realpathSync(path)), failures);
      });
  } catch (error) {
    failures.push(failure(folder, problemWith(folder, error)));
    return [];
  }
}

export async function importPaths(
  library: Library,
  paths: string[],
  options: ImportOptions,
  watch: Watch = {},
): Promise<ImportOutcome[]> {
  const outcomes: ImportOutcome[] = [];
  const files = paths.flatMap((given) => {
    const path = resolve(given);
    if (!isFolder(path)) return [path];
    const failuresBefore = outcomes.length;
    const found = audioFilesIn(path, new Set([realpathSync(path), realpathSync(library.folder)]), outcomes);
    if (found.length === 0 && outcomes.length === failuresBefore) {
      outcomes.push(failure(path, problemWith(path, new InputError('holds no WAV files.'))));
    }
    return found;
  });
  for (const [done, file] of files.entries()) {
    await checkpoint(watch, done / files.length);
    outcomes.push(importFile(library, file, file, options));
  }
  return outcomes;
}
