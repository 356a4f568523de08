import { sumOfLanes } from './lanes';

/**
 * Polyphase filtering. Output i is centred (remainder + i * down) / up samples into `source`, which begins with
 * the filter's lead-in. `table` has `phases` rows of `taps` floats; `taps` is a multiple of 8, `count` anything.
 */
export function resample(
  target: usize,
  source: usize,
  count: i32,
  table: usize,
  taps: i32,
  phases: i32,
  up: i32,
  down: i32,
  remainder: i32,
): void {
  const rowBytes = <usize>taps * 4;
  const wholeStep = <usize>(down / up) * 4;
  const partStep = down % up;
  for (let i = 0; i < count; i++) {
    const phase = phases === up ? remainder : <i32>((<i64>remainder * phases) / up);
    const row = table + <usize>phase * rowBytes;
    let a = f32x4.splat(0);
    let b = f32x4.splat(0);
    for (let at: usize = 0; at < rowBytes; at += 32) {
      a = f32x4.add(a, f32x4.mul(v128.load(source + at), v128.load(row + at)));
      b = f32x4.add(b, f32x4.mul(v128.load(source + at, 16), v128.load(row + at, 16)));
    }
    store<f32>(target + <usize>i * 4, sumOfLanes(f32x4.add(a, b)));
    source += wholeStep;
    remainder += partStep;
    if (remainder >= up) {
      remainder -= up;
      source += 4;
    }
  }
}
