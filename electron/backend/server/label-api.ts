export type LabelApi = object;
