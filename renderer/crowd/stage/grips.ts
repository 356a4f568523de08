/** Everything on the stage that the pointer can take hold of, apart from people. */
import { valueAt } from '../../../shared/scene/automation.ts';
import type { Scene } from '../../../shared/scene/schema.ts';
import type { Placement } from '../../../shared/space/placement.ts';
import type { Corner } from '../../../shared/space/polygon.ts';
import type { Seconds } from '../../../shared/units.ts';
import { layerTitle } from '../scene-actions.ts';
import type { Spot } from './camera.ts';
import { moveTo, type Mover, pathOf, placeOf, removePathPoint, rounded, withAngle } from './moves.ts';
import { azimuthOf, handlesOf, polar } from './shapes.ts';

export interface Grip {
  /** Stays the same while it is dragged. */
  id: string;
  kind: 'body' | 'gaze' | 'cue' | 'point' | 'handle' | 'side';
  at: Spot;
  title: string;
  /** What taking hold of it selects. */
  mover?: Mover;
  move: (draft: Scene, to: Corner) => void;
  remove?: (draft: Scene) => void;
}

/** In pixels from the listener. */
const GAZE_REACH = 38;

export function bodyGrip(scene: Scene, mover: Mover, time: Seconds): Grip {
  const at = placeOf(scene, mover, time);
  return {
    id: `body ${mover}`,
    kind: 'body',
    at,
    title: mover === 'listener' ? 'Listener' : layerTitle(scene.layers[mover]),
    mover,
    move: (draft, to) => {
      moveTo(draft, mover, time, [...to, at[2]]);
    },
  };
}

function gazeGrip(scene: Scene, time: Seconds, scale: number): Grip {
  const [x, y] = placeOf(scene, 'listener', time);
  const yaw = valueAt(scene.listener.yaw, time);
  const ahead = polar(yaw, GAZE_REACH / scale);
  return {
    id: 'gaze',
    kind: 'gaze',
    at: [x + ahead[0], y + ahead[1]],
    title: `Yaw ${Math.round(yaw)}°`,
    mover: 'listener',
    move: ({ listener }, to) => {
      listener.yaw = withAngle(listener.yaw, time, azimuthOf([to[0] - x, to[1] - y]));
    },
  };
}

const pathGrips = (scene: Scene, mover: Mover): Grip[] =>
  pathOf(scene, mover).map(([time, at], i) => ({
    id: `point ${mover} ${i}`,
    kind: 'point',
    at,
    title: `${Number(time.toFixed(2))} s`,
    mover,
    move: (draft, to) => {
      pathOf(draft, mover)[i][1] = rounded([...to, at[2]]);
    },
    remove: (draft) => {
      removePathPoint(draft, mover, time);
    },
  }));

function shapeGrips(scene: Scene, index: number, time: Seconds): Grip[] {
  const layer = scene.layers[index];
  if (layer.type !== 'crowd') return [];
  const [x, y] = placeOf(scene, index, time);
  const set = (draft: Scene, placement: Placement) => Object.assign(draft.layers[index], { placement });
  return handlesOf(layer.placement).map(({ at, title, adds, moved, removed }, i) => ({
    id: `${adds ? 'side' : 'handle'} ${i}`,
    kind: adds ? 'side' : 'handle',
    at: [x + at[0], y + at[1]],
    title,
    mover: index,
    move: (draft, to) => set(draft, moved([to[0] - x, to[1] - y])),
    remove: removed && ((draft) => set(draft, removed())),
  }));
}

function cueGrips({ cues }: Scene, index: number | null): Grip[] {
  const cue = index === null ? undefined : cues.at(index);
  if (index === null || !cue) return [];
  const move: Grip['move'] = (draft, to) => {
    draft.cues[index].from = rounded([...to, cue.from[2]]);
  };
  return [{ id: 'cue', kind: 'cue', at: cue.from, title: cue.name ?? `Cue: ${cue.reaction}`, move }];
}

/** Of two in one place, the earlier is taken. */
export function gripsOf(
  scene: Scene,
  time: Seconds,
  scale: number,
  layer: number,
  cue: number | null,
): Grip[] {
  const others = [...scene.layers.keys()].filter(
    (index) => index !== layer && scene.layers[index].type === 'source',
  );
  const movers: Mover[] = ['listener', layer];
  return [
    ...cueGrips(scene, cue),
    ...[...movers, ...others].map((mover) => bodyGrip(scene, mover, time)),
    gazeGrip(scene, time, scale),
    ...movers.flatMap((mover) => pathGrips(scene, mover)),
    ...shapeGrips(scene, layer, time),
  ];
}
