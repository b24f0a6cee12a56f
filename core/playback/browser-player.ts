import type { Album, Card } from '../album/pressed.ts'
import { Dealer } from '../order/dealer.ts'
import { openOutput } from '../sound/howler.ts'
import { Library } from '../sound/library.ts'
import { createLoader } from '../sound/loader.ts'
import { Mixer } from '../sound/mixer.ts'
import { WebAudioStage } from '../sound/web-audio-stage.ts'
import { createWitness } from '../sound/witness.ts'
import { Player } from './player.ts'
import type { Snapshot } from './snapshot.ts'

export interface Setting {
  /** Its `cards` may be replaced by a new release's. */
  album: Album
  baseUrl: string
  /** To begin with, in place of a shuffle */
  order?: readonly Card[]
  /** One that a gesture has already started */
  context?: AudioContext
  onChange: (snapshot: Snapshot) => void
  /** A card has failed to load. */
  onFailure: () => void
}

export function createBrowserPlayer({ album, baseUrl, order, context, onChange, onFailure }: Setting): { player: Player, mixer: Mixer } {
  const mixer = new Mixer(openOutput(context))
  const witness = createWitness(album, baseUrl)
  const library = new Library(createLoader(album.probe, baseUrl), (card) => {
    onFailure()
    return witness(card)
  })
  addEventListener('online', () => library.retryNow())
  const player = new Player({ tempo: album, dealer: new Dealer(album.cards), stage: new WebAudioStage(mixer.input), library }, onChange, order)
  return { player, mixer }
}
