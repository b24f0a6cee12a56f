// The notices that bundling strips from the code and the fonts that a site ships.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { mkdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { LICENSES_FILE } from '../../../core/routes.ts'
import { hashValue } from '../../system/hash.ts'

/** An offline copy holds only files whose names have a hash, so the licences lie under such a name too. */
export const HASHED_LICENSES = /^media\/licenses\.\w+\.txt$/

const NOTICE_FILE = /^(?:licen[cs]e|copying|notice)/i
const RULE = '='.repeat(78)

const INTRODUCTION = [
  'The music, the art and the words of this album belong to their makers, and no licence below covers them.',
  'The site\'s player is Shuffledeck, which holds the software and the typefaces that follow.',
].join('\n')

/** LAME is compiled into this package, which does not carry its licence. */
const MP3_ENCODER = '@mediabunny/mp3-encoder'
const LAME = `Copyright (c) The LAME Project. Source: https://lame.sourceforge.io
It is compiled, unchanged, into ${MP3_ENCODER}, whose source says how to build it with another copy of LAME.`

const PACKAGE_FOLDER = /^.*[/\\]node_modules[/\\](?:@[^/\\]+[/\\])?[^.@/\\][^/\\]*/
const BANNER = /\/\*!([^]*?)\*\//

const readText = (...path: string[]): string => readFileSync(join(...path), 'utf8')

/** A package with no licence file, such as GSAP, has its notice at the head of its code. */
function noticeOf(packageDir: string, files: string[]): string {
  const notices = readdirSync(packageDir).filter(name => NOTICE_FILE.test(name))
  if (notices.length) return notices.map(name => readText(packageDir, name)).join('\n')
  const banners = files.filter(existsSync).sort().flatMap(file => BANNER.exec(readText(file))?.[1] ?? [])
  return [...new Set(banners)].join('\n').replace(/^ ?\* ?/gm, '')
}

const section = (heading: string, text: string): string => `${RULE}\n${heading}\n${RULE}\n\n${text.trim()}`.trim()

function describePackage(packageDir: string, files: string[]): string[] {
  const { name, version, license, repository, homepage = '' } = JSON.parse(readText(packageDir, 'package.json'))
  const source = (repository?.url ?? repository ?? homepage)
    .replace(/^git\+|\.git$/g, '')
    .replace(/^(?:github:)?(?=[\w-]+\/)/, 'https://github.com/')
  const heading = `${name} ${version}\nLicence: ${license}${source && `\nSource: ${source}`}`
  const own = section(heading, noticeOf(packageDir, files))
  if (name !== MP3_ENCODER) return [own]
  const lgpl = readText(import.meta.dirname, 'LGPL-2.0.txt')
  return [own, section('LAME\nLicence: LGPL-2.0-or-later', `${LAME}\n\n${lgpl}`)]
}

/** @param bundled The paths of all that went into the site's scripts, styles and fonts. */
export async function writeLicenses(siteDir: string, bundled: string[]): Promise<void> {
  const byPackage = Map.groupBy(bundled, file => PACKAGE_FOLDER.exec(file)?.[0])
  const packages = [...byPackage].flatMap(([folder, files]) => folder ? describePackage(folder, files) : [])
  const own = section('Shuffledeck\nLicence: MIT', readText(import.meta.dirname, '../../../LICENSE'))
  const sections = [...new Set(packages)].sort()
  // With a byte order mark, since many hosts name no encoding for a text file.
  const text = `\uFEFF${[INTRODUCTION, own, ...sections].join('\n\n\n')}\n`
  await writeFile(join(siteDir, LICENSES_FILE), text)
  await mkdir(join(siteDir, 'media'), { recursive: true })
  await writeFile(join(siteDir, `media/licenses.${hashValue(text).slice(0, 10)}.txt`), text)
}
