// What stays out of an album's repository.
import { readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { SOUND_TYPES } from '../../media/types.ts'
import { JOURNAL_FILE, LEDGER_FILE, PRIVATE_FOLDERS, SITE_FOLDER, WORK_FOLDER } from '../layout.ts'
import { LOCK_FILE } from '../../system/disk/lock.ts'

export const IGNORE_FILE = '.gitignore'

const MADE = ['node_modules/', `/${SITE_FOLDER}/`, `${WORK_FOLDER}/`, LOCK_FILE, `${JOURNAL_FILE}*`]
/** `render` and `print` write these under any `--out`. */
const OUTPUTS = ['*.cue', 'tracks.csv', 'faces/', 'backs/', 'deck.pdf', 'box.pdf', 'credits*.pdf', 'credits*.png']

const inAnyCase = (text: string): string => text.replace(/[a-z]/g, letter => `[${letter}${letter.toUpperCase()}]`)
const asPattern = (name: string): string => name.replace(/[\\*?[\]]/g, '\\$&')

const SOUNDS = SOUND_TYPES.map(type => `*.${inAnyCase(type)}`)
const ALBUM_FOLDERS = ['!/[Aa]ssets/**', '!/[Cc]ontent/**']

/** The text of the files in which an album names its media */
function readContent(contentDir: string): string {
  return readdirSync(contentDir, { recursive: true, withFileTypes: true })
    .filter(entry => entry.isFile() && /\.(?:json|md)/i.test(entry.name) && entry.name !== basename(LEDGER_FILE))
    .map(entry => readFileSync(join(entry.parentPath, entry.name), 'utf8'))
    .join('\n')
}

/** A host needs any other file or folder that the album takes a file from. */
function rulesForUsed(root: string, contentDir: string | undefined): string[] {
  if (!contentDir) return []
  // Without its zero bytes, UTF-16 reads as ASCII.
  const content = readContent(contentDir).replaceAll('\0', '').normalize()
  return readdirSync(root, { withFileTypes: true }).flatMap((entry) => {
    const ending = entry.isDirectory() ? '[/\\\\]' : '["\')]'
    const path = new RegExp(`["'(][./\\\\]*${RegExp.escape(entry.name.normalize())}${ending}`, 'i')
    if (/^(?:assets|content)$/i.test(entry.name) || !path.test(content)) return []
    const rule = `!/${asPattern(entry.name)}`
    return entry.isDirectory() ? [`${rule}/`, `${rule}/**`] : [rule]
  })
}

const privateRules = (): string[] => [...PRIVATE_FOLDERS.map(folder => `/${folder}/`), ...SOUNDS, ...OUTPUTS]

export const newIgnoreFile = (root: string, contentDir: string | undefined): string => [
  '# Bounces, rendered tracks and print files, wherever they lie. A host needs none of them.',
  ...privateRules(),
  '',
  '# The album itself. import copies each master that is used into assets/.',
  ...ALBUM_FOLDERS,
  ...rulesForUsed(root, contentDir),
  '',
  '# What npm, Shuffledeck and macOS make',
  ...MADE,
  '.DS_Store',
  '',
  '# Shuffledeck is installed from this, so no other rule may hide it.',
  '!/shuffledeck-*.tgz',
  '',
].join('\n')

const withoutSlashes = (rule: string): string => rule.trim().replace(/^\/|\/$/g, '')

export function adviseOnIgnoreFile(root: string, contentDir: string | undefined, tarball: string): string[] {
  const rules = readFileSync(join(root, IGNORE_FILE), 'utf8').split('\n').map(withoutSlashes)
  const isMissing = (rule: string): boolean => !rules.includes(withoutSlashes(rule))
  const hiding = privateRules().filter(isMissing)
  // Of two rules the later one wins, so those for the album must follow.
  const showing = hiding.length ? [...ALBUM_FOLDERS, ...rulesForUsed(root, contentDir)] : []
  const missing = [...hiding, ...showing, ...MADE.filter(isMissing)]
  const hidesTarball = rules.some(rule => /^[^!#].*\.tgz$/.test(rule)) && !rules.some(rule => /^!.*\.tgz$/.test(rule))
  if (hidesTarball) missing.push(`!/${tarball.replaceAll('\\', '/')}`)
  const lines = missing.map(rule => `  ${rule}`).join('\n')
  return missing.length ? [`Add these lines to the end of ${IGNORE_FILE}:\n${lines}`] : []
}
