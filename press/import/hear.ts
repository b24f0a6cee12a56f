import { compact, memoize } from 'lodash-es'
import pLimit from 'p-limit'
import type { OnProgress } from '../album.ts'
import { PROCESSES } from '../pool.ts'
import { ArtMatcher } from './art.ts'
import { gatherPieces, type Piece, type Take } from './pieces.ts'
import type { Found } from './scan.ts'
import { orLeaveOut, type Tools } from './tools.ts'

/** The pieces in the sound files, and in those videos that are not the face of one. */
export async function hearPieces({ pool, destination, report }: Tools, found: Found[], onProgress?: OnProgress): Promise<Piece[]> {
  const sounds = found.filter(({ kind }) => kind === 'sound')
  const videos = found.filter(({ kind }) => kind === 'video')
  const total = sounds.length + videos.length
  let done = 0
  onProgress?.(done, total)
  // An album inside the folder holds a copy of each master.
  const listen = memoize((_hash: string, file: Found) => pool.run('listen', file))
  async function takeOf(file: Found): Promise<Take> {
    const hash = await destination.hashOf(file.path)
    return { ...file, hash, ...await listen(hash, file) }
  }
  const hear = async (files: Found[]): Promise<Take[]> => compact(await pLimit(PROCESSES + 1).map(files, file =>
    orLeaveOut(report, file.file, () => takeOf(file)).finally(() => onProgress?.(++done, total))))

  const pieces = gatherPieces(await hear(sounds))
  const matcher = new ArtMatcher(videos, pieces)
  const faces = new Set(pieces.flatMap(piece => matcher.forPiece(piece, 'front')))
  done += faces.size
  const films = gatherPieces(await hear(videos.filter(video => !faces.has(video))))
  onProgress?.(total, total)
  return [...pieces, ...films]
}
