import type { Backend } from './answer.ts';

export function answerLabelCalls(backend: Backend): void {
  void backend;
}
