import { pressAlbum } from '../../press/album.ts'

await pressAlbum(process.argv[2]!)
