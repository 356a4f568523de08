/** From the backend's utility process to the main one, once. Any message the other way stops the backend. */
export type BackendMessage = { url: string } | { error: string };

export const CHOOSE_FOLDER = 'choose-folder';
