import type { Backend } from './answer.ts';

export function answerImportCalls(backend: Backend): void {
  void backend;
}
