import type { Backend } from './answer.ts';

export function answerSpeechCalls(backend: Backend): void {
  void backend;
}
