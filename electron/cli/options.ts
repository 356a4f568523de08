/** Options and value parsers that several commands share. A bad value is wrong usage. */
import { InvalidArgumentError, Option } from 'commander';
import { Library } from '../backend/library/library.ts';
import { libraryFolder } from '../backend/paths.ts';

export interface CommonOptions {
  library?: string;
  json?: boolean;
}

export const openLibrary = (options: CommonOptions): Library => new Library(libraryFolder(options.library));

export function numberFrom(min: number, max: number, kind: 'number' | 'whole number' = 'number') {
  return (text: string): number => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (value >= min && value <= max && (kind === 'number' || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(
      `It must be a ${kind}${Math.abs(min) < 2 ** 50 ? ` from ${min} to ${max}` : ''}.`,
    );
  };
}

/** An option whose choices are the keys of a table. */
export function choiceOf(flags: string, description: string, choices: object, fallback: string): Option {
  return new Option(flags, description).choices(Object.keys(choices)).default(fallback);
}
