/** The values of the selected layer that have automation lanes. Controls read and write them only through here. */
import { computed, type WritableComputedRef } from 'vue';
import { valueAt } from '../../../shared/scene/automation.ts';
import { useScene } from '../../state/scene.ts';
import { useTransport } from '../../state/transport.ts';

export type LaneName = 'people' | 'excitement' | 'valence' | 'arousal' | 'gainDb';

/** The value at the playhead. Setting valence or arousal gives the layer a mood if it has none. */
export function useLane(name: LaneName): WritableComputedRef<number> {
  const [scenes, transport] = [useScene(), useTransport()];
  return computed({
    get() {
      const { layer } = scenes;
      if (name === 'gainDb' || layer?.type !== 'crowd') return valueAt(layer?.gainDb ?? 0, transport.time);
      return valueAt(
        name === 'valence' || name === 'arousal' ? (layer.mood?.[name] ?? 0) : layer[name],
        transport.time,
      );
    },
    set(value) {
      const mood = scenes.layer?.type === 'crowd' ? scenes.layer.mood : undefined;
      scenes.editLayer(
        name === 'valence' || name === 'arousal' ? { mood: { ...mood, [name]: value } } : { [name]: value },
      );
    },
  });
}
