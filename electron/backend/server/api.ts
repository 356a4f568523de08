/**
 * The HTTP API's types, and the only part of the backend that the window may import.
 * Each call is POST /api/NAME with JSON in and out. Audio travels as bytes, on the routes of transfers.ts.
 */
import type { ExportOptions } from '../../../shared/formats/export-options.ts';
import type { Scene } from '../../../shared/scene/schema.ts';
import type { TimeRange } from '../../../shared/units.ts';
import type { ExportReport } from '../export/report.ts';
import type { RecordingRecord, UnitRecord } from '../library/records.ts';

export type { ExportReport, RecordingRecord, UnitRecord };

export interface Job {
  id: number;
  kind: 'demo' | 'export';
  title: string;
  state: 'running' | 'done' | 'failed' | 'cancelled';
  /** From 0 to 1. */
  progress: number;
  error: string | null;
  report: ExportReport | null;
}

export interface ExportOrder extends ExportOptions {
  scene: Scene;
  folder: string;
  /** Without its ending. A name that is taken gets a number. */
  name: string;
  score: boolean;
}

/** A source's file, as a scene in the library names it. */
export interface StoredSource {
  file: string;
  warnings: string[];
}

interface Call<Input, Output> {
  input: Input;
  output: Output;
}

export interface Api {
  workspace: Call<object, { libraryFolder: string; exportFolder: string; scene: Scene; view: unknown }>;
  saveScene: Call<{ scene: Scene }, null>;
  saveView: Call<{ view: object }, null>;
  recordings: Call<object, RecordingRecord[]>;
  units: Call<{ recording: number }, UnitRecord[]>;
  /** The lowest and highest sample of each column, in turn. */
  waveform: Call<TimeRange & { recording: number; columns: number }, number[]>;
  check: Call<object, string[]>;
  /** Starts making the demo voices if the scene needs them; null if it does not. */
  prepareVoices: Call<{ scene: Scene }, Job | null>;
  export: Call<ExportOrder, Job>;
  jobs: Call<object, Job[]>;
  cancelJob: Call<{ id: number }, null>;
}

/** What Electron's preload gives the window as `hubbubShell`. A browser has none. */
export interface Shell {
  chooseFolder(start: string): Promise<string | null>;
}
