import type { MetadataTags } from 'mediabunny'
import type { AlbumInfo } from '../album/pressed.ts'
import { safeForFileName } from '../file-name.ts'
import { formatTime } from '../time.ts'
import { toSeconds } from '../units.ts'
import { chapterFrames } from './chapters.ts'
import type { Plan } from './plan.ts'

/** File systems allow 255 bytes, and a browser may add to the name. */
const LONGEST_NAME_BYTES = 200

/** Named by its first card, so that two orders of one album can be told apart. */
const titleOf = (album: AlbumInfo, { tracks }: Plan): string => `${album.title} (${tracks[0]!.card.title} first)`

export function fileNameOf(album: AlbumInfo, plan: Plan): string {
  const name = safeForFileName([album.artist, titleOf(album, plan)].filter(Boolean).join(' - ')).replace(/^[ .]+/, '')
  const { read } = new TextEncoder().encodeInto(name, new Uint8Array(LONGEST_NAME_BYTES))
  return `${name.slice(0, read).trim()}.mp3`
}

/** @param cover A JPEG */
export function tagsOf(album: AlbumInfo, plan: Plan, cover?: Uint8Array): MetadataTags {
  const trackList = plan.tracks.map(({ card, start }) => `${formatTime(toSeconds(start))} ${card.title}`).join('\n')
  return {
    title: titleOf(album, plan),
    album: album.title,
    ...album.artist && { artist: album.artist, albumArtist: album.artist },
    ...cover && { images: [{ kind: 'coverFront', mimeType: 'image/jpeg', data: cover }] },
    // For players that know no chapters. Those on phones show lyrics, and no comment.
    comment: trackList,
    lyrics: trackList,
    raw: chapterFrames(plan),
  }
}
