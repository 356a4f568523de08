/** The window's source layers play files that have been copied into the library, and nothing outside it. */
import { basename, relative, resolve } from 'node:path';
import { InputError } from '../../../shared/errors.ts';
import { openWav } from '../../../shared/formats/wav-reader.ts';
import { concerning, hashOf, openFile } from '../files.ts';
import type { Library } from '../library/library.ts';
import type { StoredSource } from './api.ts';

export function storeSource(library: Library, upload: string, name: string): StoredSource {
  return concerning(name, () => {
    using source = openFile(upload);
    const warnings = openWav(source).warnings.map((warning) => `${name} ${warning}`);
    const original = { hash: hashOf(source), ending: 'wav' };
    library.storeAudio(source, original);
    return { file: relative(library.folder, library.audioFile(original)).replaceAll('\\', '/'), warnings };
  });
}

export function sourcePath(library: Library, file: string): string {
  const path = resolve(library.folder, file);
  if (path === library.audioFile({ hash: basename(path, '.wav'), ending: 'wav' })) return path;
  throw new InputError(`${file} is not in the library. Select its layer and choose the file.`);
}
