// Files that hold a place for one that is not really there: in the cloud, in git's store, or behind a shortcut.
import { type Fault, fault } from './fault.ts'
import { FileBytes } from './file-bytes.ts'

const IN_CLOUD = 'is not downloaded: it is still in the cloud. Download it, and try again.'
const UNFINISHED = 'is not fully downloaded. Download it again.'
const SHORTCUT = 'is only a shortcut here. Copy in the file that it leads to.'

/** The first group is the name of the file that is meant. */
const NAMES: [RegExp, string][] = [
  [/^\.(.+)\.icloud$/is, IN_CLOUD],
  [/^(.+)\.(?:icloud|cloudf?|nextcloud|owncloud|bts|rsls[az]?)$/is, IN_CLOUD],
  [/^(.+)\.(?:crdownload|part|partial|download|opdownload|!sync|!ut|!qb)$/is, UNFINISHED],
  [/^(.+)\.dvc$/is, 'is not downloaded: DVC holds it. Run "dvc pull".'],
  [/^(.+?)(?: - Shortcut)?\.(?:lnk|url|webloc|gshortcut)$/is, SHORTCUT],
]

const HEAD = 512
/** A file that starts with this many zeros, and ends with them, has had only its room kept. */
const BLANK = 1 << 20

const notTheFile = (what: string, advice: string): string => `This is ${what}, not the file itself. ${advice}`
const COPY_ORIGINAL = 'Copy in the original.'

const CONTENTS: [RegExp, string][] = [
  [/^$/, 'The file is empty. If it is in the cloud, download it first. Otherwise export it again.'],
  [/^version https:\/\/(?:git-lfs|hawser)/, notTheFile('a Git LFS pointer', 'Run "git lfs pull".')],
  [/^(?:\/|(?:\.\.\/)*\.git\/)annex\/objects\//, notTheFile('a git-annex pointer', 'Run "git annex get".')],
  [/^book\0{4}mark/, notTheFile('a Finder alias', COPY_ORIGINAL)],
  [/^(?:L\0{3}..\cB\0{5}\xC0|\[InternetShortcut\])/s, notTheFile('a shortcut', COPY_ORIGINAL)],
  [/^(?:XSym\n|IntxLNK|!<symlink>|(?:\.\.?\/)+[^\0\n]+\.\w{2,5}$)/, notTheFile('the text of a link', COPY_ORIGINAL)],
  [/^(?:\xEF\xBB\xBF)?\s*<(?:!doctype html|html)/i, 'This is a web page, not an image or a sound. Download it again.'],
]
const ONLY_ZEROS = 'The file holds only zeros: it is not downloaded, or its copy never finished. Get it again.'

const absent = (message: string): Fault => fault('absent-file', {}, message)

/** The file that a name such as `.Moon.wav.icloud` stands for, and what to say of it */
export function absenceByName(name: string): { name: string, fault: Fault } | undefined {
  const [pattern, words] = NAMES.find(([pattern]) => pattern.test(name)) ?? []
  const meant = pattern?.exec(name)![1]
  return meant ? { name: meant, fault: absent(`${meant} ${words}`) } : undefined
}

/** What to say of a file whose content is not what its name promises, if it is such a one */
export function absenceByContent(path: string): Fault | undefined {
  using file = new FileBytes(path)
  const head = file.text(0, HEAD)
  const known = CONTENTS.find(([signature]) => signature.test(head))?.[1]
  if (known) return absent(known)
  if (/[^\0]/.test(head)) return undefined
  const isBlank = [0, Math.max(0, file.size - BLANK)].every(at => !file.read(at, BLANK).some(Boolean))
  return isBlank ? absent(ONLY_ZEROS) : undefined
}
