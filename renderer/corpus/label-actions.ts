/** Labelling, excluding and deleting. They apply to the selected units, or with none to the selected recordings. */
import type { EditOf } from '../../shared/corpus/edits.ts';
import { useNotices } from '../state/notices.ts';
import { useView } from '../state/view.ts';
import { stepRecording, stepUnit } from './editor/hearing.ts';
import { useEdits } from './edits.ts';
import { useSelection } from './selection.ts';

/** The map shows no recording, and a range or a cursor shows that a part is meant. */
export function meansRecordings(): boolean {
  const { picked, range, cursor } = useSelection();
  return picked.size === 0 && !range && cursor === null && useView().view.corpus.mode === 'recordings';
}

const unitIds = () => [...useSelection().picked.keys()];
const recordingIds = () => useSelection().recordings.map(({ id }) => id);

export async function label(labels: Omit<EditOf<'label'>, 'kind'>): Promise<void> {
  await useEdits().apply({
    kind: 'label',
    ...labels,
    ...(meansRecordings() ? { recordings: recordingIds() } : { units: unitIds() }),
  });
}

/** Goes on to the next unit or recording without waiting, when one is being worked on at a time. */
function moveOn(): Promise<void> | undefined {
  const [{ picked, range, recordings }, { mode, panel }] = [useSelection(), useView().view.corpus];
  if (mode !== 'recordings' || panel !== 'units' || range) return undefined;
  if (picked.size === 1) return stepUnit(1);
  return meansRecordings() && recordings.length === 1 ? stepRecording(1) : undefined;
}

export const labelAndMoveOn = (emotion: string | null) => Promise.all([label({ emotion }), moveOn()]);

/** Restores them if they are all excluded. */
export async function toggleExcluded(): Promise<void> {
  const { chosen } = useSelection();
  if (chosen.length > 0)
    await useEdits().apply({
      kind: chosen.every(({ excluded }) => excluded) ? 'keep' : 'exclude',
      units: unitIds(),
    });
}

export async function deleteUnits(): Promise<void> {
  const selection = useSelection();
  const [units, last] = [unitIds(), selection.chosen.at(-1)];
  if (!last) return;
  const next = units.length === 1 ? selection.units.find(({ start }) => start > last.start) : undefined;
  selection.select(next ? [next] : []);
  await useEdits().apply({ kind: 'deleteUnits', units });
}

export async function deleteRecordings(): Promise<void> {
  const selection = useSelection();
  const recordings = recordingIds();
  const at = selection.listed.findIndex(({ id }) => recordings.includes(id));
  const rest = selection.listed.filter(({ id }) => !recordings.includes(id));
  selection.open((rest.at(at) ?? rest.at(-1))?.id ?? 0);
  const step = await useEdits().apply({ kind: 'deleteRecordings', recordings });
  if (step)
    useNotices().show('news', `${step.title.replace('Delete', 'Deleted')}. Ctrl+Z undoes it.`, [], 'history');
}
