import type { Album } from '../album/pressed.ts'
import type { Output } from '../audio/output.ts'
import type { SoundBuffer } from '../buffer/buffer.ts'
import type { Dealer } from '../order/dealer.ts'

/** What playback works with */
export interface Parts {
  /** Only the player's `changeAlbum` replaces it. */
  album: Album
  dealer: Dealer
  buffer: SoundBuffer
  output: Output
}
