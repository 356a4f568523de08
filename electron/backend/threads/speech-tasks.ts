export const speechTasks = {};
