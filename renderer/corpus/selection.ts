import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { UnitRecord } from '../../electron/backend/server/api.ts';
import { clamp, dbToGain } from '../../shared/dsp/maths.ts';
import type { Seconds, TimeRange } from '../../shared/units.ts';
import { call } from '../api.ts';
import { Audition } from '../audio/audition.ts';
import { useLibrary } from '../state/library.ts';
import { useView } from '../state/view.ts';

const NARROWEST: Seconds = 0.1;

/** What the Corpus workspace is looking at and listening to. */
export const useSelection = defineStore('selection', () => {
  const [library, views] = [useLibrary(), useView()];
  const filter = ref('');
  const units = shallowRef<UnitRecord[]>([]);
  const unitIndex = ref(-1);
  const visible = shallowRef<TimeRange>({ start: 0, end: 1 });
  const audition = shallowRef<Audition | null>(null);

  /** The speakers, with only those recordings that match every word of the filter. */
  const groups = computed(() => {
    const words = filter.value.toLowerCase().split(/\s+/);
    return library.speakers
      .map((speaker) => ({
        ...speaker,
        recordings: speaker.recordings.filter(({ name, emotion }) =>
          words.every((word) => `${name} ${speaker.name} ${emotion ?? ''}`.toLowerCase().includes(word)),
        ),
      }))
      .filter((speaker) => speaker.recordings.length > 0);
  });
  const listed = computed(() => groups.value.flatMap((speaker) => speaker.recordings));
  const recording = computed(
    () => library.recordings.find(({ id }) => id === views.view.recording) ?? listed.value.at(0),
  );
  const unit = computed(() => (unitIndex.value < 0 ? undefined : units.value.at(unitIndex.value)));

  function silence(): void {
    audition.value?.stop();
    audition.value = null;
  }

  async function hear(range: TimeRange): Promise<void> {
    silence();
    if (!recording.value) return;
    const playing = (audition.value = new Audition(recording.value.id, range, dbToGain(views.view.volumeDb)));
    await playing.ended.finally(() => {
      if (audition.value === playing) audition.value = null;
    });
  }

  function show(start: Seconds, span: Seconds): void {
    const duration = recording.value?.duration ?? 1;
    const width = Math.min(Math.max(span, NARROWEST), duration);
    const first = clamp(start, 0, duration - width);
    visible.value = { start: first, end: first + width };
  }

  /** `anchor` stays where it is on the screen: by default the selected unit, else the middle. */
  function zoom(factor: number, anchor?: Seconds): void {
    const { start, end } = visible.value;
    const fixed = clamp(anchor ?? unit.value?.start ?? (start + end) / 2, start, end);
    const scale = Math.max(factor, NARROWEST / (end - start));
    show(fixed - (fixed - start) * scale, (end - start) * scale);
  }

  async function pickUnit(index: number): Promise<void> {
    unitIndex.value = Math.min(Math.max(index, 0), units.value.length - 1);
    if (!unit.value) return;
    const { start, end } = visible.value;
    if (unit.value.end < start || unit.value.start > end)
      show(unit.value.start - (end - start) / 3, end - start);
    await hear(unit.value);
  }

  function moveRecording(by: number): void {
    const at = listed.value.findIndex(({ id }) => id === recording.value?.id);
    views.view.recording =
      listed.value.at(clamp(at + by, 0, listed.value.length - 1))?.id ?? views.view.recording;
  }

  async function toggleRecording(): Promise<void> {
    if (audition.value) silence();
    else await hear({ start: visible.value.start, end: recording.value?.duration ?? 0 });
  }

  watch(
    () => recording.value?.id,
    async (id) => {
      silence();
      show(0, Infinity);
      unitIndex.value = -1;
      units.value = [];
      const loaded = id === undefined ? [] : await call('units', { recording: id });
      if (id === recording.value?.id) units.value = loaded;
    },
    { immediate: true },
  );

  const moveUnit = (by: number) => pickUnit(unitIndex.value + by);
  return {
    ...{ filter, groups, recording, units, unitIndex, unit, visible, audition },
    ...{ silence, show, zoom, pickUnit, moveUnit, moveRecording, toggleRecording },
  };
});
