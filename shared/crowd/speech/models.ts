/** Speech models say when people talk. */
import { SPEECH_MODELS, type SpeechModel as Chains } from './chains.ts';

export type SpeechModel = Chains;

export interface NamedSpeechModel {
  name: string;
  model: SpeechModel;
}

export const BUILT_IN_MODELS: readonly NamedSpeechModel[] = Object.entries({
  ...SPEECH_MODELS,
  conversation: SPEECH_MODELS.reserved,
}).map(([name, model]) => ({ name, model }));

/** Among the built-in ones and `trained`, in any letter case. */
export function findSpeechModel(name: string, trained: readonly NamedSpeechModel[]): SpeechModel | undefined {
  return [...BUILT_IN_MODELS, ...trained].find((one) => one.name.toLowerCase() === name.toLowerCase())?.model;
}

/** Whether people stand in groups and take turns. */
export const inGroups = (speech: string): boolean => speech.toLowerCase() === 'conversation';

/** The share of the time that one person talks. */
export function talkShare(model: SpeechModel, eagerness: number): number {
  const odds = (eagerness * model.slow[0]) / (1 - model.slow[3]);
  return 1 / (1 + 1 / odds);
}
