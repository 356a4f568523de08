const AUDIO_ENDING = /\.(wave?|bwf|rf64|w64|aif[fc]?|au|snd|caf|flac|mp3|og[ga]|opus|m4a|aac|wma)$/i;

/** Hidden entries are passed over, such as the "._take.wav" companions that macOS leaves on other disks. */
export const isHiddenName = (name: string): boolean => name.startsWith('.') || name === '__MACOSX';

/** Whether a file in a folder is meant as audio. Kinds that cannot be read count too, so that they are reported. */
export const isAudioName = (name: string): boolean => AUDIO_ENDING.test(name) && !isHiddenName(name);

/** The last part of a path, with either kind of slash. */
export const fileNameOf = (path: string): string => path.replace(/^.*[\\/]/s, '');
