/** 0, 1, 2, 3: each lane's frame within a group of four. */
export function laneNumbers(): v128 {
  return f32x4(0, 1, 2, 3);
}

/** Lanes 0 and 2 of `a`, then of `b`. */
export function evenLanes(a: v128, b: v128): v128 {
  return f32x4.shuffle(a, b, 0, 2, 4, 6);
}

/** Lanes 1 and 3 of `a`, then of `b`. */
export function oddLanes(a: v128, b: v128): v128 {
  return f32x4.shuffle(a, b, 1, 3, 5, 7);
}

export function sumOfLanes(v: v128): f32 {
  const pairs = f32x4.add(v, f32x4.shuffle(v, v, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}
