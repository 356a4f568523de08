/** What the capture worklet and the window agree on. */
export const CAPTURE = 'capture';

export interface Piece {
  /** The mean of the input's channels. */
  samples: Float32Array;
  /** Of any one channel, since the mean hides a channel that clips. */
  peak: number;
}
