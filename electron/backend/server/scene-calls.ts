import type { Backend } from './answer.ts';

export function answerSceneCalls(backend: Backend): void {
  void backend;
}
