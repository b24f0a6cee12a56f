// Sees to it that each file of the folder is either used or named.
import { extensionOf } from '../../media/types.ts'
import { allTakesOf, type Piece } from '../pieces/pieces.ts'
import { type Found, isInAssets } from './scan.ts'
import type { Tools } from '../tools.ts'

/** A Mac shows such a folder as one file. The recordings in it are no masters. */
const PACKAGES = ['logicx', 'logic', 'band', 'luna', 'fcpbundle', 'imovielibrary', 'pages', 'rtfd', 'app']

/** These only give better advice. A file of any other type is named too. */
const ADVICE: [types: string[], reason: string][] = [
  [['zip', 'rar', '7z', 'tar', 'gz', 'tgz', 'bz2', 'xz', 'zst', 'sit', 'sitx', 'dmg', 'iso'],
    'It is an archive, and is not opened. Unpack it, and add what it holds.'],
  [['cue', 'toc'], 'It is a cue sheet, and masters are not cut by it. Export each piece as a file of its own.'],
  [['m3u', 'm3u8', 'pls', 'xspf', 'wpl'], 'It is a playlist. Add the files that it names, if they are not here.'],
  [['als', 'alp', 'logicx', 'logic', 'band', 'luna', 'flp', 'rpp', 'ptx', 'ptf', 'cpr', 'npr', 'song', 'bwproject',
    'aup', 'aup3', 'reason', 'sesx', 'ardour', 'mmpz', 'xrns', 'aaf', 'omf'],
  'It is a project. Export its mix as WAV, and add that.'],
  [['mid', 'midi'], 'It holds notes, and no sound. Export it as WAV, and add that.'],
  [['pdf', 'ai', 'eps', 'indd', 'xcf', 'kra', 'afdesign', 'afphoto', 'procreate', 'dng', 'cr2', 'cr3', 'nef', 'arw'],
    'Its format cannot be used. Save a picture as PNG or JPEG, and lyrics as plain text, under the master\'s name.'],
]

export const isPackage = (name: string): boolean => PACKAGES.includes(extensionOf(name))

/** For a file that no piece has a use for */
export function whyOfNoUse(name: string, otherwise: string = 'It is not a master, a picture or lyrics.'): string {
  return ADVICE.find(([types]) => types.includes(extensionOf(name)))?.[1] ?? otherwise
}

/**
 * Names each found file that was not used, and that no note or warning has named.
 * @param reasons What is known of why.
 */
export function nameTheRest(tools: Tools, found: Found[], pieces: Piece[], reasons: Map<Found, string>): void {
  const { used, unused, report } = tools
  const settled = new Set([...used, ...[...unused, ...report.problems].map(({ file }) => file)])
  const pairs = pieces.flatMap(allTakesOf).filter(({ file }) => settled.has(file))
  for (const half of pairs.flatMap(({ halves = [] }) => halves)) settled.add(half)
  for (const spare of found) {
    // An album that lies in the folder has files of its own.
    if (settled.has(spare.file) || isInAssets(spare.origin)) continue
    unused.push({ file: spare.file, reason: reasons.get(spare) ?? 'The album has no need of it.' })
  }
}
