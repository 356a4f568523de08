import { castVoices, type Choice, chooseSpeakers, type Role } from '../../shared/crowd/casting.ts';
import { mostPeopleIn, type Scene } from '../../shared/scene/schema.ts';
import type { SpeakerSummary } from '../state/library.ts';

export interface Cast extends Choice<SpeakerSummary> {
  /** One per voice. */
  roles: Role[];
}

/** Who the engine will cast in a layer, worked out in the same way from the window's list of speakers. */
export function castOf(scene: Scene, index: number, library: SpeakerSummary[]): Cast {
  const layer = scene.layers.at(index);
  if (layer?.type !== 'crowd') return { speakers: [], caution: undefined, roles: [] };
  const { speakers, caution, problem } = chooseSpeakers(
    library,
    layer.speakers,
    (speaker) => speaker.usableUnits,
  );
  return {
    speakers,
    caution,
    problem,
    roles: speakers.length > 0 ? castVoices(mostPeopleIn(layer), speakers.length, scene.seed, index) : [],
  };
}
