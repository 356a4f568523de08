/** The EmoDB speakers that the default cutter learns from. `npm run eval` holds the others to its target. */
export const TRAINING_SPEAKERS = ['03', '08', '11', '13'];
