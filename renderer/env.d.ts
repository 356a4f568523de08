// For typed ESLint, which cannot look into components. vue-tsc uses their real types.
declare module '*.vue' {
  const component: import('vue').Component;
  export default component;
}

interface Window {
  hubbubShell?: import('../electron/backend/server/api.ts').Shell;
}
