import { toProblem } from './problem.js';
import type { Call, Reply, Work } from './protocol.js';

const modules = import.meta.glob<Record<string, Work<unknown, unknown>>>('../tabs/*/jobs.ts');

const reply = (message: Reply<unknown>): void => postMessage(message);

addEventListener('message', async ({ data: { tab, job, request } }: MessageEvent<Call>) => {
  try {
    const jobs = await modules[`../tabs/${tab}/jobs.ts`]();
    const result = await jobs[job](request, (partial) =>
      reply({ kind: 'partial', result: partial }),
    );
    reply({ kind: 'done', result });
  } catch (error) {
    reply({ kind: 'failed', problem: toProblem(error) });
  }
});
