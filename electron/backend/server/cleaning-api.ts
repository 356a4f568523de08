export type CleaningApi = object;
