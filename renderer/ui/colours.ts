/** Hues from Okabe and Ito's palette, which colour-blind eyes can tell apart. A name always stands beside one. */
const EMOTION_COLOURS = new Map([
  ['anger', '#e8703a'],
  ['happiness', '#ddd35f'],
  ['sadness', '#3f93d6'],
  ['fear', '#cc79a7'],
  ['disgust', '#1fb088'],
  ['boredom', '#8fd0f5'],
  ['neutral', '#b4bcc7'],
  ['quiet', '#8fd0f5'],
  ['excited', '#e8703a'],
]);
const UNLABELLED = '#8b98a9';

export function emotionColour(emotion: string | null): string {
  return EMOTION_COLOURS.get(emotion?.toLowerCase() ?? '') ?? UNLABELLED;
}

const themeColours = new Map<string, string>();

/** A colour of theme.css, for drawing on a canvas. */
export function themeColour(
  name: 'well' | 'line' | 'line-strong' | 'text' | 'dim' | 'faint' | 'accent',
): string {
  const colour =
    themeColours.get(name) ?? getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
  themeColours.set(name, colour);
  return colour;
}
