import type { Backend } from './answer.ts';

export function answerCleaningCalls(backend: Backend): void {
  void backend;
}
