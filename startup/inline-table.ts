// The second script. It lays the table, and travels while the request for the first sound is on its way to the host.
import { withFaces } from '../core/index.ts'
import { Table } from '../table/table.ts'
import { fetchFirstFiles } from './first-files.ts'
import { showUntilJoined } from './first-labels.ts'
import { guardGestures } from './gesture-guard.ts'
import { handover, readData, type Session, TABLE_DATA_ID, TABLE_ID, type TableData } from './handover.ts'

function start(session: Session): void {
  const { faces, labels, scripts } = readData<TableData>(TABLE_DATA_ID)
  const { player, baseUrl } = session
  player.changeAlbum(withFaces(player.snapshot.album, faces))
  guardGestures()
  showUntilJoined(session, labels)
  const table = handover().table = new Table(document.getElementById(TABLE_ID)!, player, baseUrl)
  fetchFirstFiles(session, table, scripts).catch(reportError)
}

const { session } = handover()
if (session) start(session)
