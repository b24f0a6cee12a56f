/** Names compare as macOS and Windows compare them, so that an album builds the same everywhere. */
export const foldName = (name: string): string => name.normalize('NFC').toLowerCase()

/** Also passes over what cannot be seen in a name, and the Greek sigma that changes at the end of a word. */
export const looseName = (name: string): string =>
  foldName(name).replace(/[\u200B\u2060\uFEFF]/g, '').replace(/\s/g, ' ').replaceAll('ς', 'σ').trim()
