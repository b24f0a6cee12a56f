import type { Player } from '../core/index.ts'

/** Play in one tab or embed of an album pauses the others. One host may hold several albums. */
export function takeTurnsWithOtherTabs(player: Player, baseUrl: string): void {
  const channel = new BroadcastChannel(`shuffledeck:play:${baseUrl}`)
  let wasPlaying = false
  channel.onmessage = () => player.pause()
  player.subscribe(({ status }) => {
    if (status === 'playing' && !wasPlaying) channel.postMessage('play')
    wasPlaying = status === 'playing'
  })
}
