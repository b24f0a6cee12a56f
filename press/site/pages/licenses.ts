// The notices that bundling strips from the code and the fonts that a site ships.
import { existsSync } from 'node:fs'
import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { LICENSES_FILE } from '../../../core/routes.ts'
import { hashValue } from '../../system/hash.ts'

/** An offline copy holds only files whose names have a hash, so the licences lie under such a name too. */
export const HASHED_LICENSES = /^media\/licenses\.\w+\.txt$/

const NOTICE_FILE = /^(?:licen[cs]e|copying|notice)/i
const RULE = '='.repeat(78)

const INTRODUCTION = `The music, the art and the words of this album belong to their makers, and no licence below covers them.
The site's player is Shuffledeck, which holds the software and the typefaces that follow.`

/** LAME is compiled into this package, which does not carry its licence. */
const MP3_ENCODER = '@mediabunny/mp3-encoder'
const LAME = `Copyright (c) The LAME Project. Source: https://lame.sourceforge.io
It is compiled, unchanged, into ${MP3_ENCODER}, whose source says how to build it with another copy of LAME.`

const packageDirOf = (file: string): string | undefined => /^.*[/\\]node_modules[/\\](?:@[^/\\]+[/\\])?[^.@/\\][^/\\]*/.exec(file)?.[0]

/** A package with no licence file, such as GSAP, has its notice at the head of its code. */
async function noticeOf(packageDir: string, files: string[]): Promise<string> {
  const read = (paths: string[]): Promise<string[]> => Promise.all(paths.filter(existsSync).map(path => readFile(path, 'utf8')))
  const own = await read((await readdir(packageDir)).filter(name => NOTICE_FILE.test(name)).map(name => join(packageDir, name)))
  if (own.length) return own.join('\n')
  const banners = (await read(files)).flatMap(code => /\/\*!([^]*?)\*\//.exec(code)?.[1]?.replace(/^ ?\* ?/gm, '') ?? [])
  return [...new Set(banners)].join('\n')
}

const section = (heading: string, text: string): string => `${RULE}\n${heading}\n${RULE}\n\n${text.trim()}`.trim()

async function describePackage(packageDir: string, files: string[]): Promise<string[]> {
  const { name, version, license, repository, homepage } = JSON.parse(await readFile(join(packageDir, 'package.json'), 'utf8'))
  const source = (repository?.url ?? repository ?? homepage ?? '').replace(/^git\+|\.git$/g, '').replace(/^(?:github:)?(?=[\w-]+\/)/, 'https://github.com/')
  const own = section(`${name} ${version}\nLicence: ${license}${source && `\nSource: ${source}`}`, await noticeOf(packageDir, files))
  if (name !== MP3_ENCODER) return [own]
  return [own, section('LAME\nLicence: LGPL-2.0-or-later', `${LAME}\n\n${await readFile(join(import.meta.dirname, 'LGPL-2.0.txt'), 'utf8')}`)]
}

/** @param bundled The paths of all that went into the site's scripts, styles and fonts. */
export async function writeLicenses(siteDir: string, bundled: string[]): Promise<void> {
  const packages = [...Map.groupBy(bundled, packageDirOf)].flatMap(([folder, files]) => folder ? describePackage(folder, files) : [])
  const own = section('Shuffledeck\nLicence: MIT', await readFile(join(import.meta.dirname, '../../../LICENSE'), 'utf8'))
  const sections = [...new Set((await Promise.all(packages)).flat())].sort()
  // With a byte order mark, since many hosts name no encoding for a text file.
  const text = `\uFEFF${[INTRODUCTION, own, ...sections].join('\n\n\n')}\n`
  await writeFile(join(siteDir, LICENSES_FILE), text)
  await mkdir(join(siteDir, 'media'), { recursive: true })
  await writeFile(join(siteDir, `media/licenses.${hashValue(text).slice(0, 10)}.txt`), text)
}
