import type { SoundFormat } from '../album/pressed.ts'
import { createDecoder } from '../buffer/decoder.ts'
import { fetchFile } from './host.ts'
import type { Formats, Inventory } from './inventory.ts'
import { CopyError } from './errors.ts'

/** As a card's video offers it */
const MP4_TYPE = 'video/mp4; codecs=avc1.64001f'

async function chooseSound(root: string, { files, probe }: Inventory): Promise<SoundFormat> {
  const decoder = createDecoder((format) => {
    const file = files.find(({ path }) => path === probe[format])
    return file ? fetchFile(root, file) : Promise.reject(new CopyError('wrong-file', 'The inventory lacks a probe'))
  })
  for (const format of decoder.formats()) {
    try {
      await decoder.probe(format)
      return format
    }
    catch (error) {
      if (error instanceof CopyError) throw error
    }
  }
  throw new CopyError('unsupported', 'This browser decodes neither Opus nor MP3')
}

/** The formats that the player would choose in this browser, on a good link */
export async function chooseFormats(root: string, inventory: Inventory): Promise<Formats> {
  const video = document.createElement('video').canPlayType(MP4_TYPE) ? 'mp4' : 'webm'
  return { sound: await chooseSound(root, inventory), video }
}
