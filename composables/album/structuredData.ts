// schema.org's description of the album, for search engines
import {
  type Album, type Card, cardRoute, type Credit, GALLERY_ROUTE, sectionsOf, spelledLike,
} from '../../core/index.ts'

type HeadScript = { type: 'application/ld+json', textContent: string }

const contributorsOf = (credits?: Credit[]): object[] | undefined => credits?.map(({ role, name }) =>
  ({ '@type': 'Role', 'roleName': role, 'contributor': { '@type': 'Person', name } }))

function describe(album: Album, root: string, route: string): object | undefined {
  const addressOf = (route: string): string => root + spelledLike(album.url!, route).slice(1)
  const byArtist = album.artist ? { '@type': 'MusicGroup', 'name': album.artist } : undefined
  const record = { '@type': 'MusicAlbum', '@id': `${addressOf('/')}#album`, 'name': album.title, 'url': addressOf('/') }
  const recordingOf = (card: Card): object => ({
    '@type': 'MusicRecording',
    'name': card.title,
    'url': addressOf(cardRoute(card)),
    'duration': `PT${Math.max(1, Math.round(card.duration))}S`,
    'isrcCode': card.isrc,
  })

  const card = album.cards.find(card => cardRoute(card) === route)
  if (card) return { ...recordingOf(card), byArtist, inAlbum: record, contributor: contributorsOf(card.credits) }
  if (route !== '/' && route !== GALLERY_ROUTE) return undefined
  const summary = {
    ...record,
    byArtist,
    image: root + album.preview,
    numTracks: album.cards.length,
    datePublished: album.year?.toString(),
  }
  // The table's HTML comes before the first sound, so only the gallery's lists everything.
  if (route === '/') return summary
  return {
    ...summary,
    description: album.description,
    copyrightNotice: album.copyright,
    contributor: contributorsOf(album.credits),
    track: sectionsOf(album.cards, album.lang).flatMap(({ cards }) => cards.map(recordingOf)),
  }
}

/** @param root The whole address of the site. */
export function structuredDataOf(album: Album, root: string, route: string): HeadScript[] {
  const data = describe(album, root, route)
  if (!data) return []
  // No title may end the script.
  const textContent = JSON.stringify({ '@context': 'https://schema.org', ...data }).replaceAll('<', '\\u003c')
  return [{ type: 'application/ld+json', textContent }]
}
