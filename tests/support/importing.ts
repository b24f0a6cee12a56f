import { importFolder } from '../../press/import/index.ts'

/** The verb, with its folders in the command's order */
export const draftAlbum = (folder, album, options = {}, task = {}) => importFolder(album, { folder, ...options }, task)
