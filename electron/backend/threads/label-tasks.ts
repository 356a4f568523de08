export const labelTasks = {};
