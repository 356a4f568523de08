/** Where the checkout is, and how its scripts run programs. Needs no package, and runs on Node 20. */
import { spawnSync } from 'node:child_process';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bundledNode } from '../electron/cli/runtime.js';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** The Node that tools run on: the project's own, once it is installed. */
export const toolNode = () => bundledNode() ?? process.execPath;

/**
 * Runs a program in the checkout, and says whether it succeeded.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function succeeds(command, args, options = {}) {
  const env = { ...process.env, PATH: `${dirname(toolNode())}${delimiter}${process.env.PATH ?? ''}` };
  return spawnSync(command, args, { cwd: root, env, stdio: 'inherit', ...options }).status === 0;
}

/**
 * Runs a script of the checkout, and ends this process if it fails.
 * @param {string} script
 * @param {string[]} [args]
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function runScript(script, args = [], options = {}) {
  if (!succeeds(toolNode(), [join(root, script), ...args], options)) process.exit(1);
}
