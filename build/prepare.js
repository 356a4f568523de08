/** Run by npm after an install, so that the `hubbub` bin works at once. */
import { ensureBuilt } from './ensure.js';

ensureBuilt();
