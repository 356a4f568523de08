export const targetTasks = {};
