// What stays out of an album's repository.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

export const IGNORE_FILE = '.gitignore'

/** The folders that the docs have a band import from, or print and render to, and the one that import fills */
const HOME_FOLDERS = ['masters', 'replaced', 'deck', 'tracks']

const MADE = ['node_modules/', '/dist/', '.shuffledeck/', '.shuffledeck-lock']

/** The text of the files in which an album names its media */
function readContent(contentDir: string | undefined): string {
  if (!contentDir) return ''
  return readdirSync(contentDir, { recursive: true, withFileTypes: true })
    .filter(entry => entry.isFile() && /\.(?:json|md)/i.test(entry.name) && entry.name !== 'imported.json')
    .map(entry => readFileSync(join(entry.parentPath, entry.name), 'latin1'))
    .join('\n')
}

/** A host needs any folder that a card takes a file from. */
function unusedFolders(contentDir: string | undefined): string[] {
  // Without its zero bytes, UTF-16 reads as ASCII.
  const content = readContent(contentDir).replaceAll('\0', '')
  const isUsed = (folder: string): boolean => new RegExp(`["'(][./\\\\]*${folder}[/\\\\]`, 'i').test(content)
  return HOME_FOLDERS.filter(folder => !isUsed(folder)).map(folder => `/${folder}/`)
}

export const newIgnoreFile = (contentDir: string | undefined): string => [
  '# What npm and Shuffledeck make',
  ...MADE,
  '',
  '# What a host does not need. import copies each master that is used into assets/.',
  ...unusedFolders(contentDir),
  '.DS_Store',
  '',
  '# The host installs Shuffledeck from this, so no other rule may hide it.',
  '!/shuffledeck-*.tgz',
  '',
].join('\n')

const withoutSlashes = (rule: string): string => rule.trim().replace(/^\/|\/$/g, '')

export function adviseOnIgnoreFile(root: string, tarball: string): string[] {
  const rules = readFileSync(join(root, IGNORE_FILE), 'utf8').split('\n').map(withoutSlashes)
  const missing = MADE.filter(rule => !rules.includes(withoutSlashes(rule)))
  const hidesTarball = rules.some(rule => /^[^!#].*\.tgz$/.test(rule)) && !rules.some(rule => /^!.*\.tgz$/.test(rule))
  if (hidesTarball) missing.push(`!/${tarball.replaceAll('\\', '/')}`)
  return missing.length ? [`Add these lines to ${IGNORE_FILE}:\n${missing.map(rule => `  ${rule}`).join('\n')}`] : []
}
