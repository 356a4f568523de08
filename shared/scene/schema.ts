/** The scene document: its type, its defaults and its limits. docs/scenes.md describes every key. */
import { z } from 'zod';
import { rangesSchema, targetSchema } from '../corpus/target.ts';
import { SPEAKER_CHOICES } from '../crowd/casting.ts';
import { ENVELOPES } from '../crowd/envelopes.ts';
import { SPEECH_MODELS } from '../crowd/speech-model.ts';
import { namesOf } from '../words.ts';
import { highestOf } from './automation.ts';

export const SCENE_VERSION = 1;
export const LIMITS = { people: 100_000, layers: 256, duration: 86_400, distance: 10_000, pitchSpread: 6 };

function automated(value: z.ZodNumber) {
  const points = z
    .array(z.tuple([z.number().min(0), value]))
    .min(1)
    .refine(
      (list) => list.every(([time], i) => i === 0 || time >= list[i - 1][0]),
      'must be in order of time',
    );
  return z.union([value, points], 'must be a number, or a list of [time, value] points');
}

const distance = z.number().min(0).max(LIMITS.distance);
const coordinate = z.number().min(-LIMITS.distance).max(LIMITS.distance);

/** Each ring holds more than the one before, as the paper's 16, 32 and 48 do. */
export const usualRingCount = (ring: number): number => 16 * (ring + 1);

const rings = z
  .strictObject({
    type: z.literal('rings'),
    radii: z.array(distance).min(1).max(64).default([5, 15, 25]),
    counts: z.array(z.number().min(0)).optional(),
  })
  .refine(({ radii, counts }) => (counts ?? radii).length === radii.length, 'needs one count for each radius')
  .refine(({ counts }) => counts?.some((count) => count > 0) ?? true, 'needs a count above 0')

  .transform((ring) => ({ ...ring, counts: ring.counts ?? ring.radii.map((_, i) => usualRingCount(i)) }));

const disc = z
  .strictObject({ type: z.literal('disc'), inner: distance.default(2), outer: distance.default(30) })
  .refine(({ inner, outer }) => inner <= outer, 'has an inner radius larger than its outer one');

export const placementSchema = z.discriminatedUnion('type', [rings, disc]);

const everyLayer = {
  name: z.string().max(200).optional(),
  gainDb: automated(z.number().min(-200).max(60)).default(0),
};

export const crowdSchema = z.strictObject({
  type: z.literal('crowd'),
  ...everyLayer,
  people: automated(z.number().min(0).max(LIMITS.people)).default(96),
  excitement: automated(z.number().min(0).max(1)).default(0.5),
  speech: z.enum(namesOf(SPEECH_MODELS)).default('chatty'),
  speakers: z
    .union(
      [z.enum(namesOf(SPEAKER_CHOICES)), z.array(z.string().min(1)).min(1)],
      'must be a word such as "auto", or a list of names',
    )
    .default('auto'),
  target: z
    .union([z.string().min(1).max(200), targetSchema], "must be a target's name, or an object")
    .optional(),
  envelope: z.enum(namesOf(ENVELOPES)).default('trapezoid'),
  pitchSpread: z.number().min(0).max(LIMITS.pitchSpread).default(1.5),
  placement: placementSchema.prefault({ type: 'rings' }),
});

export const sourceSchema = z.strictObject({
  type: z.literal('source'),
  ...everyLayer,
  file: z.string().min(1),
  azimuth: automated(z.number()).default(0),
  elevation: automated(z.number().min(-90).max(90)).default(0),
  distance: automated(distance).default(1),
  loop: z.boolean().default(false),
});

const listenerSchema = z.strictObject({
  position: z.tuple([coordinate, coordinate, coordinate]).default([0, 0, 0]),
  yaw: automated(z.number()).default(0),
});

export const sceneSchema = z.strictObject({
  version: z.literal(SCENE_VERSION),
  seed: z.int().default(1),
  duration: z.number().min(0.001).max(LIMITS.duration).default(30),
  sampleRate: z.int().min(8000).max(192_000).default(48_000),
  listener: listenerSchema.prefault({}),
  room: z.literal('none').default('none'),
  layers: z
    .array(z.discriminatedUnion('type', [crowdSchema, sourceSchema]))
    .max(LIMITS.layers)
    .refine(
      (layers) => mostPeopleAmong(layers) <= LIMITS.people,
      `hold more than ${LIMITS.people} people in all`,
    ),
});

/** The keys of every kind of object in a scene, by its `type` or else its name, for suggesting the nearest. */
export const SCENE_KEYS: Record<string, string[]> = {
  '': Object.keys(sceneSchema.shape),
  listener: Object.keys(listenerSchema.shape),
  crowd: Object.keys(crowdSchema.shape),
  source: Object.keys(sourceSchema.shape),
  target: Object.keys(targetSchema.shape),
  ranges: Object.keys(rangesSchema.shape),
  rings: Object.keys(rings.in.shape),
  disc: Object.keys(disc.shape),
};

export type Scene = z.output<typeof sceneSchema>;
export type CrowdSpec = z.output<typeof crowdSchema>;
export type SourceSpec = z.output<typeof sourceSchema>;
export type LayerSpec = CrowdSpec | SourceSpec;

export function mostPeopleIn(layer: LayerSpec): number {
  return layer.type === 'crowd' ? Math.round(highestOf(layer.people)) : 0;
}

export function mostPeopleAmong(layers: LayerSpec[]): number {
  return layers.reduce((sum, layer) => sum + mostPeopleIn(layer), 0);
}
