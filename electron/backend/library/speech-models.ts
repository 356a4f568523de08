import type { NamedSpeechModel } from '../../../shared/crowd/speech/models.ts';
import type { Library } from './library.ts';

export function listSpeechModels(library: Library): NamedSpeechModel[] {
  void library;
  return [];
}
