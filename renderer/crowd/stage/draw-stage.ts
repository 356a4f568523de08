/** Draws a scene from above, with the front at the top. People light up while they speak. */
import { clamp, RADIANS_PER_DEGREE } from '../../../shared/dsp/maths.ts';
import { highestOf, valueAt } from '../../../shared/scene/automation.ts';
import type { LayerSpec, Scene } from '../../../shared/scene/schema.ts';
import { sourcePoint } from '../../../shared/scene/source-layer.ts';
import type { Point } from '../../../shared/space/geometry.ts';
import type { Metres, Seconds } from '../../../shared/units.ts';
import type { Surface } from '../../ui/canvas.ts';
import { themeColour } from '../../ui/colours.ts';
import { roundStep } from '../../ui/format.ts';
import { layerTitle } from '../scene-actions.ts';

export interface StagePicture {
  scene: Scene;
  time: Seconds;
  /** By layer; none for a source. */
  places: Point[][];

  selected: number;
  /** Voices of the selected layer to ring. */
  marked: number[];
  /** From 0 for silent to 1. */
  glowOf: (layer: number, voice: number) => number;
}

const EDGE = 34;
const TURN = 2 * Math.PI;
/** Smaller dots are drawn as squares without a halo, which is many times quicker. */
const SMALLEST_ROUND = 2.6;
const GLOW_STEPS = 4;

interface Stage extends Surface {
  /** Pixels per metre. The pen's origin is the middle. */
  scale: number;
}

function reachOf(layer: LayerSpec): Metres {
  if (layer.type === 'source') return highestOf(layer.distance);
  return layer.placement.type === 'rings' ? Math.max(...layer.placement.radii) : layer.placement.outer;
}

function drawFloor({ pen, width, height, scale }: Stage): void {
  const step = roundStep(46 / scale);
  pen.strokeStyle = themeColour('line');
  for (let ring = 1; ring * step * scale < Math.hypot(width, height) / 2; ring++) {
    const radius = ring * step * scale;
    pen.globalAlpha = radius < Math.min(width, height) / 2 ? 0.9 : 0.4;
    pen.beginPath();
    pen.arc(0, 0, radius, 0, TURN);
    pen.stroke();
    pen.globalAlpha = 1;
    pen.fillStyle = themeColour('dim');
    if (radius < width / 2 - 40) pen.fillText(`${Number((ring * step).toPrecision(6))} m`, radius + 8, 14);
  }
  pen.globalAlpha = 0.6;
  pen.fillStyle = themeColour('line');
  pen.fillRect(-width / 2, 0, width, 1);
  pen.fillRect(0, 24 - height / 2, 1, height);
  pen.globalAlpha = 1;
  pen.fillStyle = themeColour('dim');
  pen.textAlign = 'center';
  pen.fillText('FRONT', 0, 17 - height / 2);
}

function fillDots({ pen, scale }: Stage, points: Point[], radius: number, round: boolean): void {
  for (const [x, y] of points) {
    if (round) {
      pen.beginPath();
      pen.arc(-y * scale, -x * scale, radius, 0, TURN);
      pen.fill();
    } else pen.fillRect(-y * scale - radius, -x * scale - radius, 2 * radius, 2 * radius);
  }
}

/** Returns how many are speaking. */
function drawCrowd(
  stage: Stage,
  picture: StagePicture,
  layer: number,
  people: Point[],
  radius: number,
): number {
  const { pen, scale } = stage;
  const strength = layer === picture.selected ? 1 : 0.5;
  const round = radius >= SMALLEST_ROUND;
  const byGlow = Map.groupBy(people, (_, voice) => Math.ceil(GLOW_STEPS * picture.glowOf(layer, voice)));
  pen.fillStyle = themeColour('faint');
  pen.globalAlpha = strength;
  fillDots(stage, people, radius, round);
  pen.fillStyle = themeColour('accent');
  for (let step = 1; step <= GLOW_STEPS; step++) {
    const [points, glow] = [byGlow.get(step) ?? [], step / GLOW_STEPS];
    pen.globalAlpha = 0.16 * glow * strength;
    if (round) fillDots(stage, points, radius * (1.4 + glow), round);
    pen.globalAlpha = (0.2 + 0.8 * glow) * strength;
    fillDots(stage, points, radius, round);
  }
  pen.globalAlpha = 1;
  pen.strokeStyle = themeColour('text');
  for (const voice of layer === picture.selected ? picture.marked : []) {
    if (voice >= people.length) break;
    pen.beginPath();
    pen.arc(-people[voice][1] * scale, -people[voice][0] * scale, radius + 3, 0, TURN);
    pen.stroke();
  }
  return people.length - (byGlow.get(0)?.length ?? 0);
}

function drawSource({ pen, scale }: Stage, [x, y]: Point, title: string, selected: boolean): void {
  pen.save();
  pen.translate(-y * scale, -x * scale);
  pen.fillStyle = themeColour(selected ? 'accent' : 'dim');
  const label = title.length > 24 ? `${title.slice(0, 23)}…` : title;
  Object.assign(pen, { strokeStyle: themeColour('well'), lineWidth: 6, lineJoin: 'round' });
  pen.strokeText(label, 0, -13);
  pen.fillText(label, 0, -13);
  pen.rotate(TURN / 8);
  pen.fillRect(-5, -5, 10, 10);
  pen.restore();
}

function drawListener({ pen, scale }: Stage, { scene: { listener }, time }: StagePicture): void {
  pen.translate(-listener.position[1] * scale, -listener.position[0] * scale);
  pen.rotate(-valueAt(listener.yaw, time) * RADIANS_PER_DEGREE);
  const gaze = pen.createRadialGradient(0, 0, 0, 0, 0, 90);
  gaze.addColorStop(0, `${themeColour('text')}40`);
  gaze.addColorStop(1, `${themeColour('text')}00`);
  pen.fillStyle = gaze;
  pen.fill(new Path2D('M0 0 L-45 -78 A90 90 0 0 1 45 -78 Z'));
  pen.fillStyle = themeColour('text');
  const parts = [
    'M-8 0 a8 8 0 1 0 16 0 a8 8 0 1 0 -16 0',
    'M-3.5 -6 L0 -13 L3.5 -6',
    'M-11.5 -3.5 h2.5 v7 h-2.5',
    'M9 -3.5 h2.5 v7 h-2.5',
  ];
  for (const part of parts) pen.fill(new Path2D(part));
}

/** Returns how many people are there, and how many of them are speaking. */
export function drawStage(surface: Surface, picture: StagePicture): { people: number; speaking: number } {
  const { scene, time, places } = picture;
  const room = Math.max(1, Math.min(surface.width, surface.height) / 2 - EDGE);
  const stage = {
    ...surface,
    scale: room / Math.max(2, Math.hypot(...scene.listener.position), ...scene.layers.map(reachOf)),
  };
  const count = { people: 0, speaking: 0 };
  stage.pen.translate(Math.round(surface.width / 2), Math.round(surface.height / 2));
  drawFloor(stage);
  for (const [index, layer] of scene.layers.entries()) {
    if (layer.type !== 'crowd') continue;
    const people = places[index].slice(0, Math.round(valueAt(layer.people, time)));
    const radius = clamp(
      (0.2 * reachOf(layer) * stage.scale) / Math.sqrt(people.length + 1),
      people.length > 300 ? 0.8 : 3,
      6,
    );
    count.people += people.length;
    count.speaking += drawCrowd(stage, picture, index, people, radius);
  }
  for (const [index, layer] of scene.layers.entries()) {
    if (layer.type === 'source')
      drawSource(stage, sourcePoint(layer, time), layerTitle(layer), index === picture.selected);
  }
  drawListener(stage, picture);
  return count;
}
