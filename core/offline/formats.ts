import { SOUND_FORMATS, type SoundFormat } from '../album/pressed.ts'
import { mayDecode } from '../sound/howler.ts'
import { SAMPLE_RATE } from '../units.ts'
import { fetchFile } from './host.ts'
import type { Formats, Inventory } from './inventory.ts'
import { Trouble } from './trouble.ts'

/** As a card's video offers it */
const MP4_TYPE = 'video/mp4; codecs=avc1.64001f'

async function chooseSound(root: string, { files, probe }: Inventory): Promise<SoundFormat> {
  const decoder = new OfflineAudioContext(1, 1, SAMPLE_RATE)
  for (const format of SOUND_FORMATS.filter(mayDecode)) {
    const file = await fetchFile(root, files.find(({ path }) => path === probe[format])!)
    if (await decoder.decodeAudioData(await file.arrayBuffer()).catch(() => undefined)) return format
  }
  throw new Trouble('unsupported', 'This browser decodes neither Opus nor MP3')
}

/** The formats that the player would choose in this browser */
export async function chooseFormats(root: string, inventory: Inventory): Promise<Formats> {
  return { sound: await chooseSound(root, inventory), video: document.createElement('video').canPlayType(MP4_TYPE) ? 'mp4' : 'webm' }
}
