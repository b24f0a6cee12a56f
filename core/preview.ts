// What the live preview's server and its pages say to each other.

export const PREVIEW_PATHS = {
  album: 'preview/album.json',
  news: 'preview/news.json',
  events: 'preview/events',
  view: 'preview/editor.json',
  forms: 'preview/forms.json',
  command: 'preview/command',
  upload: 'preview/upload',
  waveform: 'preview/waveform',
  art: 'preview/art',
  lyrics: 'preview/lyrics',
}

export const EDIT_ROUTE = '/edit/'

export const isEditorRoute = (route: string): boolean => `${route}/`.startsWith(EDIT_ROUTE)

/** Work that takes a while */
export interface Activity {
  label: string
  done: number
  total: number
}

export interface PreviewNews {
  /** Changes whenever the album does. Empty until an album has been pressed. */
  edition: string
  problems: { level: string, text: string }[]
  /** Of the editor's view */
  revision: number
  activity?: Activity
}
