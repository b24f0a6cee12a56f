// What the live preview's server and its page say to each other.

export const PREVIEW_PATHS = { album: 'preview/album.json', news: 'preview/news.json', events: 'preview/events' }

export interface PreviewNews {
  /** Changes whenever the album does. Empty until an album has been pressed. */
  edition: string
  /** The slug of the card that this edition added or changed */
  changed?: string
  problems: { level: string, text: string }[]
}
