/** The commands that write audio: render and demo. */
import { resolve } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { isAudioName } from '../../shared/formats/audio-names.ts';
import {
  type ExportOptions,
  exportOptionsSchema,
  LOUDNESS_RANGE,
  MOST_THREADS,
} from '../../shared/formats/export-options.ts';
import { BIT_DEPTHS } from '../../shared/formats/wav-writer.ts';
import { LIMITS } from '../../shared/scene/value-schemas.ts';
import { OUTPUT_FORMATS } from '../../shared/space/formats.ts';
import { lacksDemoVoices, makeDemoVoices } from '../backend/demo/voices.ts';
import { exportScene } from '../backend/export/export-scene.ts';
import { DEFAULT_PRESET, findScene, type FoundScene, preset } from '../backend/export/find-scene.ts';
import type { ExportReport } from '../backend/export/report.ts';
import type { Library } from '../backend/library/library.ts';
import { type CommonOptions, choiceOf, numberFrom, openLibrary } from './options.ts';
import { note, printResult, withProgress } from './terminal.ts';

interface RenderOptions extends ExportOptions {
  output: string;
  duration?: number;
  seed?: number;
  score?: string;
}

function wavName(name: string): string {
  if (name !== '' && (!isAudioName(name) || /\.(wave?|bwf|rf64)$/i.test(name))) return name;
  throw new InvalidArgumentError('Hubbub writes WAV files: end the name in .wav.');
}

function bitDepth(text: string): number {
  const depth = BIT_DEPTHS.find((choice) => String(choice) === text);
  if (depth === undefined) throw new InvalidArgumentError(`Allowed choices are ${BIT_DEPTHS.join(', ')}.`);
  return depth;
}

const loudness = (text: string) =>
  text === 'off' ? text : numberFrom(LOUDNESS_RANGE.min, LOUDNESS_RANGE.max)(text);

function withRenderOptions(command: Command): Command {
  const defaults = exportOptionsSchema.parse({});
  const anyWhole = numberFrom(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER, 'whole number');
  return command
    .requiredOption('-o, --output <file>', 'the WAV file to write', wavName)
    .addOption(choiceOf('--format <name>', 'the channels to write', OUTPUT_FORMATS, defaults.format))
    .option('--bit-depth <bits>', '16, 24, or 32 for float', bitDepth, defaults.bitDepth)
    .option(
      '--loudness <LUFS>',
      'integrated loudness, or "off" for the scene\'s own level',
      loudness,
      defaults.loudness,
    )
    .option('--duration <seconds>', "in place of the scene's", numberFrom(0.001, LIMITS.duration))
    .option('--seed <number>', "in place of the scene's", anyWhole)
    .option(
      '--threads <count>',
      'any count gives the same samples',
      numberFrom(1, MOST_THREADS, 'whole number'),
    )
    .option('--score <file>', 'also write a JSON line for each syllable played');
}

function describe({ file, duration, format, loudnessLufs, peakDb, gainDb }: ExportReport): string {
  const facts = [
    `${duration} s`,
    format,
    loudnessLufs !== null && `${loudnessLufs.toFixed(1)} LUFS`,
    peakDb !== null && `peak ${peakDb.toFixed(1)} dBFS`,
    `gain ${gainDb > 0 ? '+' : ''}${gainDb.toFixed(2)} dB`,
  ];
  return `Wrote ${file}: ${facts.filter(Boolean).join(', ')}.`;
}

async function render(command: Command, find: (library: Library) => FoundScene): Promise<void> {
  const options = command.optsWithGlobals<RenderOptions & CommonOptions>();
  using library = openLibrary(options);
  const found = find(library);
  const scene = {
    ...found.scene,
    duration: options.duration ?? found.scene.duration,
    seed: options.seed ?? found.scene.seed,
  };
  if (lacksDemoVoices(library, scene)) {
    note('Making the synthetic demo voices, once.');
    await withProgress('Speaking', (watch) => makeDemoVoices(library, watch));
  }
  const request = {
    ...exportOptionsSchema.parse(options),
    scene,
    folder: found.folder,
    file: options.output,
    scoreFile: options.score,
  };
  const report = await withProgress('Rendering', (watch) => exportScene(library, request, watch));
  report.warnings.unshift(...found.warnings);
  for (const warning of report.warnings) note(warning);
  printResult(options.json, report, () => describe(report));
}

function demoScene(): FoundScene {
  const found = preset(DEFAULT_PRESET);
  for (const layer of found.scene.layers) if (layer.type === 'crowd') layer.speakers = 'synthetic';
  return found;
}

export function addRenderCommands(program: Command): void {
  const renderCommand = withRenderOptions(program.command('render'))
    .description('render a scene to a WAV file')
    .argument('<scene>', 'a JSON file, a saved scene ("current" is the window\'s) or a preset ("forum")');
  renderCommand.action((name: string) => {
    const { output, score } = renderCommand.optsWithGlobals<RenderOptions & CommonOptions>();
    if ([output, score].some((file) => file !== undefined && resolve(file) === resolve(name))) {
      renderCommand.error(`error: ${name} is the scene, and would be overwritten.`);
    }
    return render(renderCommand, (library) => findScene(library, name));
  });

  const demoCommand = withRenderOptions(program.command('demo')).description(
    'render a crowd of the synthetic demo voices',
  );
  demoCommand.action(() => render(demoCommand, demoScene));
}
