import { extname } from 'node:path'

export const SOUND_TYPES = [
  'wav', 'wave', 'aif', 'aiff', 'aifc', 'flac', 'm4a', 'alac', 'caf', 'mp3', 'aac', 'ogg', 'oga', 'opus',
]
export const HEIC_TYPES = ['heic', 'heif', 'hif']
export const IMAGE_TYPES = ['png', 'jpg', 'jpeg', 'jfif', 'webp', 'avif', 'gif', 'tif', 'tiff', 'svg', ...HEIC_TYPES]
export const VIDEO_TYPES = ['mp4', 'm4v', 'mov', 'webm']

/** In lower case, without its dot. */
export const extensionOf = (name: string): string => extname(name).slice(1).toLowerCase()

const isLossy = (type: string): boolean => ['mp3', 'aac', 'ogg', 'oga', 'opus'].includes(type)

export const isWorseFormat = (type: string, than: string): boolean => isLossy(type) && !isLossy(than)
