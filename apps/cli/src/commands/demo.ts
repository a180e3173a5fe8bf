import type { Command } from 'commander';

export function registerDemo(program: Command): void {
  program
    .command('demo')
    .description('a one-screen tour, computed live')
    .action(async () => (await import('../demo/tour.js')).tour());
}
