import { type Command, InvalidArgumentError } from 'commander';
import { PITCH_METHODS, SEGMENTERS } from '../../shared/analysis/methods.ts';
import { type ImportOptions, importOptionsSchema } from '../../shared/formats/import-options.ts';
import { summarise } from '../../shared/formats/import-outcome.ts';
import { NAMINGS } from '../../shared/formats/naming.ts';
import { importPaths } from '../backend/import/import-paths.ts';
import { type CommonOptions, choiceOf, openLibrary } from './options.ts';
import { note, printResult, withProgress } from './terminal.ts';

function label(text: string): string {
  if (importOptionsSchema.shape.speaker.safeParse(text).success) return text;
  throw new InvalidArgumentError('It must have 1 to 200 characters.');
}

export function addImportCommand(program: Command): void {
  const defaults = importOptionsSchema.parse({});
  const command = program
    .command('import')
    .description('import WAV files and folders of speech, and cut them into syllables')
    .argument('<paths...>')
    .option('--speaker <name>', 'who is speaking, whatever the file names say', label)
    .option('--emotion <name>', 'the emotion of every file', label)
    .addOption(
      choiceOf('--naming <kind>', 'how speaker and emotion are read from names', NAMINGS, defaults.naming),
    )
    .addOption(choiceOf('--segmenter <name>', 'how syllables are cut', SEGMENTERS, defaults.segmenter))
    .addOption(choiceOf('--pitch <name>', 'how pitch is measured', PITCH_METHODS, defaults.pitch));

  command.action(async (paths: string[]) => {
    const options = command.optsWithGlobals<ImportOptions & CommonOptions>();
    using library = openLibrary(options);
    const files = await withProgress('Importing', (watch) =>
      importPaths(library, paths, importOptionsSchema.parse(options), watch),
    );
    const { counts, text, remarks } = summarise(files);
    for (const remark of remarks) note(remark);
    printResult(options.json, { ...counts, files }, () => text);
    if (counts.failed > 0) process.exitCode = 1;
  });
}
