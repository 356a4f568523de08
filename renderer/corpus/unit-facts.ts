import type { UnitRecord } from '../../electron/backend/server/api.ts';
import { clock, fixed } from '../ui/format.ts';

/** A unit's figures by heading, as the table and the inspector both show them. */
export const UNIT_FACTS: Record<string, (unit: UnitRecord) => string> = {
  Start: (unit) => (unit.start < 60 ? fixed(unit.start, 3, 's') : clock(unit.start, 3)),
  Length: (unit) => fixed(1000 * unit.duration, 0, 'ms'),
  Level: (unit) => fixed(unit.rmsDb, 1, 'dB'),
  Pitch: (unit) => (unit.f0Hz === null ? 'unvoiced' : fixed(unit.f0Hz, 0, 'Hz')),
  Tilt: (unit) => fixed(unit.tiltDb, 1, 'dB'),
};
