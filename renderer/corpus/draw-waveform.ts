/** Draws a stretch of a recording: a ruler, the waveform, and its units in their emotions' colours. */
import type { UnitRecord } from '../../electron/backend/server/api.ts';
import type { Seconds, TimeRange } from '../../shared/units.ts';
import type { Surface } from '../ui/canvas.ts';
import { emotionColour, themeColour } from '../ui/colours.ts';
import { clock, fixed, roundStep } from '../ui/format.ts';

export interface WaveformPicture {
  visible: TimeRange;
  /** Pairs of extremes over a range of their own, which lags behind `visible` during a zoom. */
  outline: TimeRange & { pairs: number[] };
  units: UnitRecord[];
  selected: number;
  playhead: Seconds | undefined;
}

const RULER = 22;
const LABELS = 20;
/** Units narrower than this on average are too many to mark one by one. */
const NARROWEST_MARKED = 3;

type Scale = (time: Seconds) => number;

function drawRuler({ pen, width }: Surface, { start, end }: TimeRange, xOf: Scale): void {
  const least = ((end - start) * 90) / width;
  const step = least > 20 ? 60 * roundStep(least / 60) : roundStep(least);
  const decimals = Math.max(0, -Math.floor(Math.log10(step)));
  for (let tick = Math.ceil(start / step); tick * step < end; tick++) {
    const [time, x] = [tick * step, Math.round(xOf(tick * step))];
    pen.fillStyle = themeColour('line-strong');
    pen.fillRect(x, 6, 1, RULER - 6);
    pen.fillStyle = themeColour('dim');
    pen.fillText(end > 60 ? clock(time, decimals) : fixed(time, decimals, 's'), x + 5, 15);
  }
  pen.fillStyle = themeColour('line');
  pen.fillRect(0, RULER, width, 1);
}

/** Scaled to its own peak, so that a quiet take fills the view too. */
function outlinePath(
  { height }: Surface,
  { start, end, pairs }: WaveformPicture['outline'],
  xOf: Scale,
): Path2D {
  const middle = (RULER + height - LABELS) / 2;
  const reach =
    (0.92 * (middle - RULER)) / pairs.reduce((peak, value) => Math.max(peak, Math.abs(value)), 1e-3);
  const columns = pairs.length / 2;
  const x = (column: number) => xOf(start + ((end - start) * (column + 0.5)) / columns);
  const path = new Path2D();
  for (let i = 0; i < columns; i++) path.lineTo(x(i), middle - pairs[2 * i + 1] * reach - 0.6);
  for (let i = columns - 1; i >= 0; i--) path.lineTo(x(i), middle - pairs[2 * i] * reach + 0.6);
  return path;
}

function drawUnit(
  { pen, height }: Surface,
  unit: UnitRecord,
  number: number,
  selected: boolean,
  xOf: Scale,
): void {
  const left = Math.round(xOf(unit.start));
  const span = Math.round(xOf(unit.end)) - left;
  const colour = unit.excluded ? themeColour('faint') : emotionColour(unit.emotion);
  pen.fillStyle = selected ? themeColour('accent') : colour;
  pen.globalAlpha = selected ? 0.2 : 0.05 + 0.04 * (number % 2);
  pen.fillRect(left, RULER + 1, span, height);
  pen.globalAlpha = selected ? 1 : 0.35;
  pen.fillRect(left, RULER + 1, 1, height);
  if (selected) pen.fillRect(left + span - 1, RULER + 1, 1, height);
  pen.globalAlpha = selected ? 1 : 0.22;
  pen.fillRect(left + 1, height - LABELS, span - 1, LABELS);
  pen.globalAlpha = 1;
  const label = unit.excluded ? '×' : String(number);
  pen.fillStyle = themeColour(selected ? 'well' : 'text');
  if (pen.measureText(label).width + 4 < span) pen.fillText(label, left + span / 2, height - 6);
}

export function drawWaveform(
  surface: Surface,
  { visible, outline, units, selected, playhead }: WaveformPicture,
): void {
  const { pen, width, height } = surface;
  const xOf: Scale = (time) => ((time - visible.start) / (visible.end - visible.start)) * width;
  const shown = [...units.entries()].filter(
    ([, unit]) => unit.end > visible.start && unit.start < visible.end,
  );
  const marked = shown.length < width / NARROWEST_MARKED;
  drawRuler(surface, visible, xOf);
  pen.textAlign = 'center';
  for (const [i, unit] of shown)
    if (marked || i === selected) drawUnit(surface, unit, i + 1, i === selected, xOf);

  pen.save();
  pen.clip(outlinePath(surface, outline, xOf));
  pen.fillStyle = themeColour('faint');
  pen.fillRect(0, 0, width, height);
  let painted = -1;
  for (const [, unit] of shown) {
    if (unit.excluded || xOf(unit.end) < painted) continue;
    painted = Math.ceil(xOf(unit.end));
    pen.fillStyle = emotionColour(unit.emotion);
    pen.fillRect(Math.floor(xOf(unit.start)), 0, Math.ceil(xOf(unit.end) - xOf(unit.start)) + 1, height);
  }
  pen.restore();

  pen.fillStyle = themeColour('text');
  if (playhead !== undefined) pen.fillRect(xOf(playhead), 0, 1.5, height);
}
