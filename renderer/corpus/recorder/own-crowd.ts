import { highestOf } from '../../../shared/scene/automation.ts';
import { crowdSchema, type LayerSpec } from '../../../shared/scene/schema.ts';
import { useNotices } from '../../state/notices.ts';
import { useScene } from '../../state/scene.ts';
import { useTransport } from '../../state/transport.ts';
import { useView } from '../../state/view.ts';

/** A round step, so that a layer keeps its automation and its old gain can be read from the new one. */
const STEP_DB = 100;

const isDown = ({ gainDb }: LayerSpec) => highestOf(gainDb) < -STEP_DB / 2;

function shiftGain(layer: LayerSpec, by: number): void {
  const shifted = (level: number) => Math.max(level + by, -200);
  const { gainDb } = layer;
  layer.gainDb =
    typeof gainDb === 'number' ? shifted(gainDb) : gainDb.map(([time, level]) => [time, shifted(level)]);
}

/** Plays a crowd of one speaker, with the scene's other layers turned down, as one step of undo. */
export async function playOwnCrowd(speaker: string): Promise<void> {
  const [scenes, { view }] = [useScene(), useView()];
  const name = `Crowd of ${speaker}`.slice(0, 200);
  const isOwn = (layer: LayerSpec) =>
    layer.type === 'crowd' && layer.name === name && String(layer.speakers) === speaker;
  const others = scenes.scene.layers.filter((layer) => !isOwn(layer) && !isDown(layer)).length;
  scenes.edit('', ({ layers }) => {
    for (const layer of layers) {
      if (isOwn(layer) === isDown(layer)) shiftGain(layer, isOwn(layer) ? STEP_DB : -STEP_DB);
    }
    const placement = { type: 'disc', inner: 2, outer: 12 };
    if (!layers.some(isOwn))
      layers.push(crowdSchema.parse({ type: 'crowd', name, speakers: [speaker], people: 48, placement }));
  });
  const index = scenes.scene.layers.findIndex(isOwn);
  if (index < 0) return;
  Object.assign(view, { layer: index, workspace: 'crowd' });
  if (others > 0)
    useNotices().show(
      'news',
      `The other layers are turned down by ${STEP_DB} dB. Ctrl+Z puts the scene back.`,
    );
  await useTransport().play();
}
