export type TargetApi = object;
