import type { Album } from '../album/pressed.ts'
import { Dealer } from '../order/dealer.ts'
import { openOutput } from '../sound/howler.ts'
import { Library } from '../sound/library.ts'
import { createLoader } from '../sound/loader.ts'
import { Mixer } from '../sound/mixer.ts'
import { WebAudioStage } from '../sound/web-audio-stage.ts'
import { Player } from './player.ts'
import type { Snapshot } from './snapshot.ts'

export function createBrowserPlayer(album: Album, baseUrl: string, onChange: (snapshot: Snapshot) => void): { player: Player, mixer: Mixer } {
  const mixer = new Mixer(openOutput())
  const player = new Player({
    tempo: album,
    dealer: new Dealer(album.cards),
    stage: new WebAudioStage(mixer.input),
    library: new Library(createLoader(album.probe, baseUrl)),
  }, onChange)
  return { player, mixer }
}
