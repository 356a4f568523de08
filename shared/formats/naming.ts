/** Reads who is speaking, and how, from the name of a file. */

export interface FileLabels {
  speaker: string;
  emotion: string | null;
}

const UNKNOWN_SPEAKER = 'unknown';

const EMODB_EMOTIONS: Partial<Record<string, string>> = {
  W: 'anger',
  L: 'boredom',
  E: 'disgust',
  A: 'fear',
  F: 'happiness',
  T: 'sadness',
  N: 'neutral',
};

/** What recorders and people call a take, which says nothing of who is in it. */
const NAMELESS =
  /^(take|track|rec|recording|new recording|audio|clip|sample|file|line|part|zoom|untitled|[a-z]?)$/i;

/** As in 03a01Fa: speaker, sentence, emotion and take. */
function fromEmodb(stem: string): FileLabels | undefined {
  const match = /^(\d\d)[ab]\d\d([a-z])[a-z](?![a-z\d])/i.exec(stem);
  const emotion = match && EMODB_EMOTIONS[match[2].toUpperCase()];
  return match && emotion ? { speaker: match[1], emotion } : undefined;
}

/** The name without its take number, as p225 from p225_003; or else the folder's name. */
function fromPlainName(stem: string, folder: string): FileLabels {
  const name = stem.replace(/(?:[\s_.-]+\(?\d+\)?)+$|(?<!\d)(?:0\d+|\d{4,})$/, '').trim();
  const nameless = NAMELESS.test(name.replace(/\d+$/, '')) && !/^[a-z]\d+$/i.test(name);
  return { speaker: (nameless ? folder : name) || UNKNOWN_SPEAKER, emotion: null };
}

interface Naming {
  title: string;
  /** Undefined when the name does not fit. */
  read(stem: string, folder: string): FileLabels | undefined;
}

export const NAMINGS = {
  auto: { title: 'Automatic', read: (stem, folder) => fromEmodb(stem) ?? fromPlainName(stem, folder) },
  emodb: { title: 'EmoDB', read: fromEmodb },
  none: { title: 'Ignore names', read: () => ({ speaker: UNKNOWN_SPEAKER, emotion: null }) },
} satisfies Record<string, Naming>;

/** `path` ends in the file's name, and may have folders before it. */
export function labelsFromPath(path: string, naming: keyof typeof NAMINGS): FileLabels | undefined {
  const parts = path.normalize('NFC').split(/[\\/]/);
  return NAMINGS[naming].read(parts[parts.length - 1].replace(/\.[^.]*$/, ''), parts.at(-2) ?? '');
}
