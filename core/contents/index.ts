export {
  directoryContents,
  readContents,
  sectorRun,
  type ContentOptions,
  type Contents,
  type SectorRun,
} from './contents';
export { CONTENT_KINDS, guessKind, type ContentKind, type Viewable } from './kinds';
export { looseFile } from './loose';
export { unpackDisk } from './project';
export { collectionSearch, type CollectionHit, type CollectionQuery } from './search';
