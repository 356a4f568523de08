export type SpeechApi = object;
