import { Command } from 'commander'
import { DEFAULT_HOST, parseBase, parsePort } from './options.ts'
import { run } from './run.ts'
import { build } from './verbs/build.ts'
import { serve } from './verbs/serve.ts'

// npm runs a script in the package's folder, but the paths were typed in the caller's.
if (process.env.npm_lifecycle_event === 'deck' && process.env.INIT_CWD) process.chdir(process.env.INIT_CWD)

const program = new Command('shuffledeck')
  .description('Turns a folder of cards, masters and art into a site that plays them in any order without a seam.')
  .showHelpAfterError()
  .exitOverride()

program.command('build')
  .description('write the static site')
  .argument('[album]', 'the album\'s folder', '.')
  .option('--out <dir>', 'where to write the site (default: dist in the album\'s folder)')
  .option('--base <path>', 'the site\'s folder on its host', parseBase, '/')
  .action(async (album, options) => void await build(album, options))

program.command('serve')
  .description('serve a built site')
  .argument('<dir>', 'the site\'s folder')
  .option('--port <number>', 'the port (default: 3000, or a free one)', parsePort)
  .option('--host <address>', 'the address to listen on', DEFAULT_HOST)
  .action(serve)

await run(() => program.parseAsync())
