/** The grain envelopes of Grimaldi (2016), section 4.2. */

export interface Envelope {
  title: string;
  /** From 0 at the grain's edge to 1 where it has risen. The fall is its mirror image. */
  rise: (share: number) => number;
  /** Whether it rises until the middle of the syllable, or only while it overlaps the one before. */
  spansSyllable: boolean;
}

/** The paper gives no width. With the edges two deviations out, the bell is as wide as it can be and still be one. */
const EDGE_DEVIATIONS = 2;
const bell = (share: number) => Math.exp(-0.5 * (EDGE_DEVIATIONS * (1 - share)) ** 2);
const straight = (share: number) => share;

export const ENVELOPES = {
  trapezoid: { title: 'Trapezoid', rise: straight, spansSyllable: false },
  gaussian: {
    title: 'Gaussian',
    rise: (share) => (bell(share) - bell(0)) / (1 - bell(0)),
    spansSyllable: true,
  },
  hann: { title: 'Hann', rise: (share) => Math.sin((Math.PI / 2) * share) ** 2, spansSyllable: true },
  triangle: { title: 'Triangle', rise: straight, spansSyllable: true },
} satisfies Record<string, Envelope>;
