export type ImportApi = object;
