import type { Command } from 'commander';

export function addLabelsCommand(program: Command): void {
  void program;
}
