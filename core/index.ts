// The library's public names. Each folder's index.ts lists its share; everything else is internal.
export { HalftrackError, type FailureKind } from './errors';
export { encodePng, type IndexedPicture } from './png';
export * from './petscii';
export * from './disk';
export * from './basic';
export * from './contents';
export * from './asm';
export * from './workbench';
export * from './workbench/debug';
export * from './workbench/lab';
