import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import type { RecordingRecord } from '../../electron/backend/server/api.ts';
import { call } from '../api.ts';

export interface SpeakerSummary {
  name: string;
  synthetic: boolean;
  recordings: RecordingRecord[];
  usableUnits: number;
}

const byName = new Intl.Collator('en', { numeric: true });

export const useLibrary = defineStore('library', () => {
  const recordings = shallowRef<RecordingRecord[]>([]);
  let latest = 0;

  /** In the order in which a crowd casts them: recorded first, and then by the bytes of their names. */
  const speakers = computed(() =>
    [...Map.groupBy(recordings.value, ({ synthetic, speaker }) => `${Number(synthetic)}${speaker}`)]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([, own]): SpeakerSummary => ({
        name: own[0].speaker,
        synthetic: own[0].synthetic,
        recordings: own.sort((a, b) => byName.compare(a.name, b.name)),
        usableUnits: own.reduce((sum, recording) => sum + recording.usableUnits, 0),
      })),
  );

  /** Changes whenever the speech that a crowd can use does. */
  const revision = computed(() =>
    speakers.value.map(({ name, usableUnits }) => `${name}:${usableUnits}`).join(),
  );

  async function refresh(): Promise<void> {
    const asked = ++latest;
    const listed = await call('recordings', {});
    if (asked === latest) recordings.value = listed;
  }

  return { recordings, speakers, revision, refresh };
});
