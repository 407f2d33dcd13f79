import { expose, proxy } from 'comlink';
import { benchApi } from './api/bench.ts';
import { coreApi } from './api/core.ts';
import { debugApi } from './api/debug.ts';
import { viewsApi } from './api/views.ts';
import { wavesApi } from './api/waves.ts';
import { workerClock } from './clock.ts';
import { Host } from './host.ts';

const host = new Host(workerClock());
const api = {
  ...coreApi(host),
  bench: proxy(benchApi(host)),
  waves: proxy(wavesApi(host)),
  debug: proxy(debugApi(host)),
  views: proxy(viewsApi(host)),
};

export type WorkerApi = typeof api;

expose(api);
