/** The keys of a scene that serve work to picture. They have no effect on its sound. */
export const pictureShape = {};

export const PICTURE_KEYS = {};
