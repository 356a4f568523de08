/** Who the people of a crowd are. Voice k is the same person however many others there are. */
import { evenlySpread, Random } from '../dsp/random.ts';
import { nearestWord, plural } from '../words.ts';
import type { Speaker } from './corpus.ts';

/** Which of the library's speakers a crowd may use. */
export const SPEAKER_CHOICES = {
  auto: { title: 'Recorded, else demo' },
  recorded: { title: 'Recorded' },
  synthetic: { title: 'Demo voices' },
  all: { title: 'Recorded and demo' },
};
/** One of those, or a list of names. */
export type SpeakerChoice = keyof typeof SPEAKER_CHOICES | readonly string[];

/** Keys that keep a layer's random streams apart. */
export const Stream = {
  casting: 1,
  pitch: 2,
  voice: 3,
  placement: 4,
  talk: 5,
  groups: 6,
  wander: 7,
  reaction: 8,
} as const;

/** A voice with fewer units than this stammers, so such speakers are used only when there are no others. */
const FEWEST_UNITS = 12;

export interface Choice<Someone> {
  speakers: Someone[];
  /** What the person should know of speakers with too little material. */
  caution: string | undefined;
  /** Why the crowd cannot be as it was asked for. It stops an export; the window plays on with the rest. */
  problem?: string;
}

/** A sentence to go after one which says that `name` is not among `known`. */
export function nameHint(name: string, known: readonly string[]): string {
  const nearest = nearestWord(name, known);
  if (nearest !== undefined) return `Did you mean "${nearest}"?`;
  const listed = known.slice(0, 12).map((other) => `"${other}"`);
  return known.length === 0
    ? 'It has none yet.'
    : `It has ${listed.join(', ')}${known.length > 12 ? ', …' : '.'}`;
}

function unknownAmong(names: readonly string[], known: string[]): string | undefined {
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return undefined;
  return `The library has no speaker "${unknown}" with usable speech. ${nameHint(unknown, known)}`;
}

/** `narrowed` gives a speaker with only the units of the crowd's target. */
export function chooseSpeakers<Someone extends Pick<Speaker<unknown>, 'name' | 'synthetic'>>(
  speakers: readonly Someone[],
  choice: SpeakerChoice,
  unitsOf: (speaker: Someone) => number,
  narrowed?: (speaker: Someone) => Someone,
): Choice<Someone> {
  const usable = speakers.filter((speaker) => unitsOf(speaker) > 0);
  const synthetic = choice === 'auto' ? usable.every((speaker) => speaker.synthetic) : choice === 'synthetic';
  const named = typeof choice !== 'string';
  const chosen = usable
    .filter((speaker) =>
      named ? choice.includes(speaker.name) : choice === 'all' || speaker.synthetic === synthetic,
    )
    .map((speaker) => narrowed?.(speaker) ?? speaker)
    .filter((speaker) => unitsOf(speaker) > 0);
  const problem = named
    ? unknownAmong(
        choice,
        usable.map(({ name }) => name),
      )
    : undefined;
  const fluent = chosen.filter((speaker) => unitsOf(speaker) >= FEWEST_UNITS);
  const brief = chosen.filter((speaker) => unitsOf(speaker) < FEWEST_UNITS).map(({ name }) => name);
  if (brief.length === 0) return { speakers: chosen, caution: undefined, problem };
  const who = `${plural(brief.length, 'speaker')} with under ${FEWEST_UNITS} units${narrowed ? ' in its target' : ''} (${brief.slice(0, 3).join(', ')}${brief.length > 3 ? ', …' : ''})`;
  const remedy = narrowed ? 'Widen the target.' : 'Import more under the same speaker name.';
  if (fluent.length > 0 && !named)
    return { speakers: fluent, caution: `The crowd leaves out ${who}. ${remedy}` };
  const caution = `Syllables will repeat: the crowd has ${fluent.length > 0 ? '' : 'only '}${who}. ${remedy}`;
  return { speakers: chosen, caution, problem };
}

export interface Role {
  /** An index among the chosen speakers. */
  speaker: number;
  /** From -1 to 1, as a share of the layer's pitch spread. */
  pitch: number;
}

/** Deals the speakers out in rounds, each in a new order. A speaker's voices are spread evenly in pitch. */
export function castVoices(count: number, speakers: number, seed: number, layer: number): Role[] {
  const everyone = Array.from({ length: speakers }, (_, speaker) => speaker);
  const offsets = everyone.map((speaker) => new Random(seed, layer, Stream.pitch, speaker).next());
  const random = new Random(seed, layer, Stream.casting);
  let order = everyone;
  return Array.from({ length: count }, (_, voice) => {
    if (voice % speakers === 0) order = random.shuffled(everyone);
    const speaker = order[voice % speakers];
    return { speaker, pitch: 2 * evenlySpread(Math.floor(voice / speakers), offsets[speaker]) - 1 };
  });
}
