export const USAGE = `Usage: stoppress [command]

  start                     Serve the site. This is the default.
  admin <email>             Create an admin, or reset their password. Asks for the
                            password, or reads it from standard input.
  send <message>            Send an alert, and print it as JSON.
    --channel <channel>     visitors, members, or a type such as members:weather. Repeat it, or use commas.
    --severity <severity>   info, breaking (the default) or critical
    --color <colour>        #rrggbb or a CSS name
    --url <link>
    --expires-at <time>     ISO 8601 with an offset. The default is an hour after sending.
    --send-at <time>        Schedule it.
  backup <file>             Write a backup. The server may be running.
  restore <file>            Restore a backup into an empty database, with the server stopped.
    --force                 Replace the site that is there.

  -h, --help
  -v, --version

Settings come from the environment or a .env file in this folder: see docs/settings.md.
The exit code is 0 when it worked, 1 when it failed, and 2 when the command was not understood.`;

export class UsageError extends Error {}
