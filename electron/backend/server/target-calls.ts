import type { Backend } from './answer.ts';

export function answerTargetCalls(backend: Backend): void {
  void backend;
}
