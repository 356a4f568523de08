/**
 * signal += source, less what a one-pole low-pass leaves of it. `state` is that filter's last output, and the new
 * one is returned. Four outputs are found at once, by folding the recursion into two shifted sums.
 */
export function addHighs(signal: usize, source: usize, frames: i32, pole: f32, state: f32): f32 {
  const squared = pole * pole;
  const powers = f32x4(pole, squared, squared * pole, squared * squared);
  const zero = f32x4.splat(0);
  let last = f32x4.splat(state);
  for (let at: usize = 0; at < <usize>frames * 4; at += 16) {
    const input = v128.load(source + at);
    let low = f32x4.mul(input, f32x4.splat(1 - pole));
    low = f32x4.add(low, f32x4.mul(f32x4.splat(pole), f32x4.shuffle(zero, low, 3, 4, 5, 6)));
    low = f32x4.add(low, f32x4.mul(f32x4.splat(squared), f32x4.shuffle(zero, low, 2, 3, 4, 5)));
    low = f32x4.add(low, f32x4.mul(powers, last));
    last = f32x4.shuffle(low, low, 3, 3, 3, 3);
    v128.store(signal + at, f32x4.add(v128.load(signal + at), f32x4.sub(input, low)));
  }
  // Denormal numbers are slow.
  const next = f32x4.extract_lane(last, 0);
  return abs(next) < 1e-12 ? 0 : next;
}
