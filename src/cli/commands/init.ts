import type { Command } from 'commander';

export function register(program: Command): void {
  program
    .command('init')
    .description('write a commented configuration, fleet and order sheet to start from')
    .argument('[folder]', 'where to write them', '.')
    .action(async (folder: string) => {
      const { writeStarterFiles } = await import('../init.js');
      writeStarterFiles(folder);
    });
}
