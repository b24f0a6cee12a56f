import { Command, Option } from 'commander'
import { CARD_SIZES } from '../core/album/paper.ts'
import { PAPERS } from '../press/print/papers.ts'
import { prepareDemo } from './demo.ts'
import { DEFAULT_HOST, parseBase, parsePort } from './options.ts'
import { run } from './run.ts'

// npm runs a script in the package's folder, but the paths were typed in the caller's.
if (process.env.npm_lifecycle_event === 'deck' && process.env.INIT_CWD) process.chdir(process.env.INIT_CWD)

const ALBUM = 'the album\'s folder'
const PORT = 'the port (default: 3000, or a free one)'

// Each verb is loaded only when it is called, so that none waits for another's libraries.
const program = new Command('shuffledeck')
  .description('Turns a folder of cards, masters and art into a site that plays them in any order without a seam.')
  .addHelpText('after', '\nExit status: 0 done, 1 the album has errors, 2 the call is wrong.')
  .showHelpAfterError()
  .exitOverride()

program.hook('preAction', async (_, verb) => {
  if (['build', 'check', 'dev', 'render', 'print', 'publish'].includes(verb.name())) {
    await prepareDemo(verb.processedArgs[0])
  }
})

program.command('init')
  .summary('make a folder into an album project')
  .description('Sets a folder up for Shuffledeck, with a packed copy of it. "publish" then sends only the site. '
    + 'It never overwrites, so it works on an existing album too.')
  .argument('[album]', `${ALBUM}, made if need be`, '.')
  .option('--on-push <netlify|github>', 'have that host build on every push, which sends it the masters and drafts too')
  .addHelpText('after', '\nExample:\n  shuffledeck init my-album')
  .action(async (album, options) => (await import('./verbs/init.ts')).init(album, options))

program.command('import')
  .summary('draft an album from a folder of masters and art')
  .description('Drafts an album from a folder of masters and art. It copies your files as they are. '
    + 'Run again, it adds new pieces and takes new mixes, art and lyrics. What it replaces is kept in replaced/.')
  .argument('<folder>', 'the masters and art, in any sub-folders')
  .argument('[album]', `${ALBUM}, made if need be`, '.')
  .option('--bpm <number>', 'the tempo, by which pickups and bars are heard (default: the files\', or the album\'s)')
  .option('--beats-per-bar <number>', 'the beats in a bar (default: the album\'s, or 4)')
  .option('--dry-run', 'show what it would do, and write nothing')
  .option('--restore', 'bring back deleted cards whose masters are in the folder')
  .addHelpText('after', '\nExample:\n  shuffledeck import bounces my-album --bpm 120')
  .action(async (folder, album, options) => (await import('./verbs/import.ts')).runImport(folder, album, options))

program.command('check')
  .summary('list every problem in an album and its joins')
  .description('Lists every problem in an album, and names the worst joins between its cards. '
    + 'An error stops a build, and a warning is a musical fault. '
    + 'It changes nothing, except to take back a change that a kill has cut.')
  .argument('[album]', ALBUM, '.')
  .option('--json', 'print { "cards": […], "problems": […] } and nothing else')
  .addHelpText('after', '\nThe exit status is 1 if there are errors, and 0 if there are only warnings.')
  .action(async (album, options) => (await import('./verbs/check.ts')).check(album, options))

program.command('dev')
  .summary('edit an album in your browser, with a live preview')
  .description('Serves an editor and a live preview, to this computer only. It works in an empty folder too. '
    + 'Both follow the changes that you make to the files by hand.')
  .argument('[album]', ALBUM, '.')
  .option('--port <number>', PORT, parsePort)
  .action(async (album, { port }) => void await (await import('./verbs/dev.ts')).dev(album, { port }))

program.command('build')
  .summary('write the static site')
  .description('Writes the static site, ready for any web host. A failed build leaves the last site whole.')
  .argument('[album]', ALBUM, '.')
  .option('--out <dir>', 'where to write the site (default: dist in the album\'s folder)')
  .option('--base <path>', 'the site\'s folder on its host (default: it works in any)', parseBase)
  .option('--date <YYYY-MM-DD>', 'build the site as it will be on that day (default: today)')
  .addHelpText('after', '\nExample:\n  shuffledeck build my-album --base sea-songs')
  .action(async (album, options) => void await (await import('./verbs/build.ts')).build(album, options))

program.command('publish')
  .summary('build the site and push it to a git branch')
  .description('Builds the site and pushes it, and nothing else of the album, with your own git and its sign-in. '
    + 'It keeps CNAME, never forces, and refuses a branch that holds something else.')
  .argument('[album]', ALBUM, '.')
  .requiredOption('--to <git-url>', 'the repository\'s address or path')
  .option('--branch <name>', 'the branch that holds the site', 'gh-pages')
  .addHelpText('after', '\nExample:\n  shuffledeck publish my-album --to git@github.com:the-band/sea-songs.git')
  .action(async (album, options) => (await import('./verbs/publish.ts')).publish(album, options))

program.command('render')
  .summary('write one order as WAV or FLAC, from the masters')
  .description('Writes a named order or a shared link as one file with a cue sheet, or as tracks for a distributor. '
    + 'It overwrites only what it has written itself.')
  .argument('[album]', ALBUM, '.')
  .requiredOption('--order <slug-or-link>', 'the slug of one of the album\'s "orders", or a link from Share')
  .requiredOption('--out <file>', 'a file that ends in .wav or .flac, or with --split a folder')
  .option('--split', 'write a gapless track for each card, and tracks.csv')
  .option('--standalone', 'as --split, but each track is whole, with nothing of its neighbours')
  .option('--format <wav|flac>', 'the type of the tracks (default: flac, or wav for 32 bits)')
  .option('--rate <hz>', 'the sample rate, such as 44100 (default: the masters\')')
  .option('--bits <number>', '16, 24 or 32, with dither if the depth falls (default: the masters\')')
  .option('--stereo', 'write two channels even if the masters are mono')
  .option('--no-tags', 'put no tags and no cover in the sound files')
  .addHelpText('after', '\nExamples:\n  shuffledeck render my-album --order side-a --out side-a.wav\n'
  + '  shuffledeck render my-album --order side-a --out tracks --split --format wav --rate 44100 --bits 16 --stereo')
  .action(async (album, options) => (await import('./verbs/render.ts')).render(album, options))

program.command('print')
  .summary('write the deck for a card printer, and for printing at home')
  .description('Writes a PNG of each face and back at 300 dpi with bleed, a PDF with crop marks, '
    + 'a credits card and a tuck box. It overwrites only what it has written itself.')
  .argument('[album]', ALBUM, '.')
  .requiredOption('--out <dir>', 'where to write faces/, backs/, deck.pdf, box.pdf and the credits card')
  .addOption(new Option('--size <name>', 'the size of a card').choices(Object.keys(CARD_SIZES)).default('tarot'))
  .addOption(new Option('--paper <name>', 'the paper of the PDFs').choices(Object.keys(PAPERS)).default('a4'))
  .option('--qr', 'put a code on each face that opens its page')
  .option('--drafts', 'also print the cards that are drafts')
  .addHelpText('after', '\nExample:\n  shuffledeck print my-album --out deck --size poker')
  .action(async (album, options) => (await import('./verbs/print.ts')).print(album, options))

program.command('serve')
  .summary('serve a built site')
  .description('Serves a built site, to this computer only unless --host says otherwise.')
  .argument('<dir>', 'the site\'s folder')
  .option('--port <number>', PORT, parsePort)
  .option('--host <address>', 'the address to listen on', DEFAULT_HOST)
  .addHelpText('after', '\nExample:\n  shuffledeck serve my-album/dist')
  .action(async (dir, options) => (await import('./verbs/serve.ts')).serve(dir, options))

await run(() => program.parseAsync())
