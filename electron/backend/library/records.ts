/** What the library tells of its contents. The command line prints these, and the window receives them. */
import type { AnalysedUnit } from '../../../shared/analysis/analyse.ts';
import type { Hertz, Seconds } from '../../../shared/units.ts';

export interface RecordingRecord {
  id: number;
  /** The file's name as imported. */
  name: string;
  speaker: string;
  sampleRate: Hertz;
  channels: number;
  duration: Seconds;
  emotion: string | null;
  synthetic: boolean;
  /** All of them, and those that are not excluded. */
  units: number;
  usableUnits: number;
}

export interface UnitRecord extends AnalysedUnit {
  id: number;
  recording: number;
  speaker: string;
  emotion: string | null;
  label: string | null;
  duration: Seconds;
}
