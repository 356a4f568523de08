export const cleaningTasks = {};
