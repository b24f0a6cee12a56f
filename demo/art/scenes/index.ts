import type { Art } from '../kit/svg.ts'
import { aJarOfFireflies } from './embers/a-jar-of-fireflies.ts'
import { crownOfCinders } from './embers/crown-of-cinders.ts'
import { duneNoon } from './embers/dune-noon.ts'
import { firstSpark } from './embers/first-spark.ts'
import { kettleSong } from './embers/kettle-song.ts'
import { midnightEngine } from './embers/midnight-engine.ts'
import { mothAndCandle } from './embers/moth-and-candle.ts'
import { paperLanterns } from './embers/paper-lanterns.ts'
import { phoenixFeather } from './embers/phoenix-feather.ts'
import { salamander } from './embers/salamander.ts'
import { signalFire } from './embers/signal-fire.ts'
import { slowVolcano } from './embers/slow-volcano.ts'
import { theForge } from './embers/the-forge.ts'
import { acornSleep } from './groves/acorn-sleep.ts'
import { antlerVelvet } from './groves/antler-velvet.ts'
import { barleyMoon } from './groves/barley-moon.ts'
import { fernUnfolding } from './groves/fern-unfolding.ts'
import { foxHours } from './groves/fox-hours.ts'
import { heartwood } from './groves/heartwood.ts'
import { mushroomChoir } from './groves/mushroom-choir.ts'
import { standingStones } from './groves/standing-stones.ts'
import { theHive } from './groves/the-hive.ts'
import { theOwlDoor } from './groves/the-owl-door.ts'
import { thePatientSnail } from './groves/the-patient-snail.ts'
import { theWishingWell } from './groves/the-wishing-well.ts'
import { windfall } from './groves/windfall.ts'
import { aurora } from './stars/aurora.ts'
import { cometReturning } from './stars/comet-returning.ts'
import { eclipse } from './stars/eclipse.ts'
import { geeseGoingSouth } from './stars/geese-going-south.ts'
import { kiteWeather } from './stars/kite-weather.ts'
import { ladderToTheMoon } from './stars/ladder-to-the-moon.ts'
import { nightBalloon } from './stars/night-balloon.ts'
import { northStar } from './stars/north-star.ts'
import { ringedPlanet } from './stars/ringed-planet.ts'
import { theHourglass } from './stars/the-hourglass.ts'
import { theLongDawn } from './stars/the-long-dawn.ts'
import { theObservatory } from './stars/the-observatory.ts'
import { theOrrery } from './stars/the-orrery.ts'
import { glassLetter } from './tides/glass-letter.ts'
import { harbourRain } from './tides/harbour-rain.ts'
import { kelpCathedral } from './tides/kelp-cathedral.ts'
import { lowTide } from './tides/low-tide.ts'
import { moonJellies } from './tides/moon-jellies.ts'
import { ninthWave } from './tides/ninth-wave.ts'
import { theAnchor } from './tides/the-anchor.ts'
import { theDrownedBell } from './tides/the-drowned-bell.ts'
import { theLighthouse } from './tides/the-lighthouse.ts'
import { theNightFerry } from './tides/the-night-ferry.ts'
import { thePearl } from './tides/the-pearl.ts'
import { undertow } from './tides/undertow.ts'
import { whaleRoad } from './tides/whale-road.ts'

/** The illustration for each card of the demo deck, by slug. */
export const SCENES: Record<string, () => Art> = {
  'low-tide': lowTide,
  'the-pearl': thePearl,
  'glass-letter': glassLetter,
  'moon-jellies': moonJellies,
  'the-anchor': theAnchor,
  'harbour-rain': harbourRain,
  'kelp-cathedral': kelpCathedral,
  'the-night-ferry': theNightFerry,
  'undertow': undertow,
  'the-drowned-bell': theDrownedBell,
  'the-lighthouse': theLighthouse,
  'whale-road': whaleRoad,
  'ninth-wave': ninthWave,
  'first-spark': firstSpark,
  'moth-and-candle': mothAndCandle,
  'kettle-song': kettleSong,
  'paper-lanterns': paperLanterns,
  'a-jar-of-fireflies': aJarOfFireflies,
  'salamander': salamander,
  'signal-fire': signalFire,
  'dune-noon': duneNoon,
  'the-forge': theForge,
  'midnight-engine': midnightEngine,
  'slow-volcano': slowVolcano,
  'phoenix-feather': phoenixFeather,
  'crown-of-cinders': crownOfCinders,
  'acorn-sleep': acornSleep,
  'fern-unfolding': fernUnfolding,
  'the-patient-snail': thePatientSnail,
  'mushroom-choir': mushroomChoir,
  'the-hive': theHive,
  'the-wishing-well': theWishingWell,
  'barley-moon': barleyMoon,
  'windfall': windfall,
  'standing-stones': standingStones,
  'fox-hours': foxHours,
  'the-owl-door': theOwlDoor,
  'antler-velvet': antlerVelvet,
  'heartwood': heartwood,
  'north-star': northStar,
  'kite-weather': kiteWeather,
  'geese-going-south': geeseGoingSouth,
  'night-balloon': nightBalloon,
  'the-hourglass': theHourglass,
  'comet-returning': cometReturning,
  'the-observatory': theObservatory,
  'ringed-planet': ringedPlanet,
  'aurora': aurora,
  'the-orrery': theOrrery,
  'ladder-to-the-moon': ladderToTheMoon,
  'eclipse': eclipse,
  'the-long-dawn': theLongDawn,
}
