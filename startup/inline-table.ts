// The second script. It lays the table, and travels while the request for the first sound is on its way to the host.
import { withFaces } from '../core/index.ts'
import { Table } from '../table/table.ts'
import { fetchFirstFiles } from './first-files.ts'
import { showUntilJoined } from './first-labels.ts'
import { type Engine, handover, readData, TABLE_DATA_ID, TABLE_ID, type TableData } from './handover.ts'
import { startSession } from './session.ts'

function start(engine: Engine): void {
  const { faces, labels, scripts } = readData<TableData>(TABLE_DATA_ID)
  const { player, baseUrl } = engine
  player.changeAlbum(withFaces(player.snapshot.album, faces))
  const session = handover().session = startSession(engine)
  showUntilJoined(session, labels)
  const table = handover().table = new Table(document.getElementById(TABLE_ID)!, player, baseUrl)
  fetchFirstFiles(session, table, scripts).catch(reportError)
}

const { engine } = handover()
if (engine) start(engine)
