import type { Endpoint } from 'comlink';
import nodeEndpoint from 'comlink/dist/umd/node-adapter.js';

/** Lets Comlink talk over a Node worker or its parent port. */
export const endpointOf = (port: object): Endpoint =>
  nodeEndpoint(port as Parameters<typeof nodeEndpoint>[0]);
