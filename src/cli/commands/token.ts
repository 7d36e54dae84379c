import { type Command, Option } from 'commander';
import { ROLES } from '../../model/access.js';
import type { CreateFlags, ListFlags } from '../manage-tokens.js';
import { withDatabaseFlags } from '../database-flags.js';
import type { SettingFlags } from '../settings.js';

const load = () => import('../manage-tokens.js');

export function register(program: Command): void {
  const token = program
    .command('token')
    .description('make, list and revoke tokens, also while the daemon runs');

  withDatabaseFlags(token.command('create <name>'))
    .description('make a token and print it, this once')
    .addOption(new Option('--role <role>', 'what it may do').choices(ROLES).makeOptionMandatory())
    .option('--vehicle <id>', 'with --role vehicle, the one that it is for')
    .action(async (name: string, flags: CreateFlags) => (await load()).createToken(name, flags));

  withDatabaseFlags(token.command('list'))
    .description('list the tokens, without their secrets')
    .option('--json', 'print JSON')
    .action(async (flags: ListFlags) => (await load()).listTokens(flags));

  withDatabaseFlags(token.command('revoke <name>'))
    .description('refuse a token from now on, and close its sockets')
    .action(async (name: string, flags: SettingFlags) => (await load()).revokeToken(name, flags));
}
